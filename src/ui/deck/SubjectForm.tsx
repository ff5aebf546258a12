import { Plus, X } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { parseLink } from '../../io/links/link.ts';
import { curveLabel } from '../../run/curve-text.ts';
import type { Curve } from '../../run/spec.ts';
import { MAX_LENGTH, SUBJECTS } from '../../teaching/deck/deck.ts';
import { originOf } from '../../teaching/deck/origin.ts';
import { MAX_PANELS, type Panel } from '../../teaching/scene.ts';
import { Button } from '../widgets/Button.tsx';
import { Select } from '../widgets/Select.tsx';
import { Checkbox } from './Checkbox.tsx';
import { editScene } from './edits.ts';
import { type FormProps, TextField } from './WordsForm.tsx';

interface PanelFormProps {
  readonly name: string;
  readonly panel: Panel;
  readonly curves: readonly Curve[];
  readonly subjects: Partial<typeof SUBJECTS>;
  onChange(panel: Panel, typed?: boolean): void;
  readonly onRemove?: () => void;
}

function PanelForm({ name, panel, curves, subjects, onChange, onRemove }: PanelFormProps): ReactElement {
  const isMse = panel.show === 'mse';
  const all = [...curves.keys()];
  const chosen = panel.curves ?? (isMse ? all : []);
  function toggle(curve: number): void {
    const next = all.filter((i) => (i === curve ? !chosen.includes(i) : isMse && chosen.includes(i)));
    onChange({ ...panel, curves: next.length % all.length === 0 ? undefined : next });
  }
  return (
    <div role="group" aria-label={name} className="flex flex-col gap-1.5 rounded-lg border border-line p-2">
      <div className="flex gap-1">
        <Select
          name={name}
          className="h-8 flex-1 font-semibold"
          labels={subjects}
          value={panel.show}
          onChange={(show) => onChange({ show, tools: panel.tools })}
        />
        {onRemove && <Button icon={X} label={`Remove the ${name.toLowerCase()}`} onClick={onRemove} />}
      </div>
      {curves.length > 1 && panel.show !== 'sum' && (
        <div role="group" aria-label="Its curves" className="flex flex-wrap items-center gap-1">
          <span className="mr-1 text-[0.8125rem] text-soft">{isMse ? 'Draws' : 'Explains'}</span>
          {curves.map((curve, i) => (
            <Button
              key={i}
              className="small outlined max-w-full"
              aria-pressed={chosen.includes(i)}
              onClick={() => toggle(i)}
            >
              <span className="truncate">{curveLabel(curve)}</span>
            </Button>
          ))}
        </div>
      )}
      <Checkbox on={Boolean(panel.tools)} onChange={(on) => onChange({ ...panel, tools: on || undefined })}>
        With its own switches{isMse ? '' : ' and caption'}
      </Checkbox>
      <TextField
        name="Heading"
        placeholder="Optional, such as κ = {{kappa}}"
        value={panel.title ?? ''}
        maxLength={MAX_LENGTH.title}
        onChange={(title) => onChange({ ...panel, title: title || undefined }, true)}
      />
    </div>
  );
}

export function SubjectForm({ scene, index }: FormProps): ReactElement {
  const { panels } = scene;
  const { curves, view } = useMemo(() => parseLink(scene.link), [scene.link]);
  const { sum, ...always } = SUBJECTS;
  const subjects = view.k > 0 || panels.some(({ show }) => show === 'sum') ? { ...always, sum } : always;
  const setPanels = (next: readonly Panel[], typed?: boolean): void =>
    editScene(index, 'subject', { panels: next }, typed);
  return (
    <>
      {panels.map((panel, i) => (
        <PanelForm
          key={i}
          name={i === 0 ? 'First panel' : 'Second panel'}
          panel={panel}
          curves={curves}
          subjects={subjects}
          onChange={(next, typed) => setPanels(panels.with(i, next), typed)}
          onRemove={panels.length > 1 ? () => setPanels(panels.toSpliced(i, 1)) : undefined}
        />
      ))}
      {panels.length < MAX_PANELS && (
        <Button
          icon={Plus}
          className="outlined"
          onClick={() => setPanels([...panels, { show: panels[0].show === 'mse' ? view.tab : 'mse' }])}
        >
          A second panel
        </Button>
      )}
      <Checkbox on={!scene.quiet} onChange={(on) => editScene(index, 'sentence', { quiet: !on || undefined })}>
        {originOf(scene)
          ? 'The original’s sentence on the run, and its question or task'
          : 'A sentence on what the run found'}
      </Checkbox>
    </>
  );
}
