import { Plus, X } from 'lucide-react';
import { type ReactElement, type ReactNode, useMemo } from 'react';
import { parseLink } from '../../io/links/link.ts';
import { VIEW } from '../../io/links/view-keys.ts';
import { type SettingName, SETTINGS } from '../../run/settings/settings.ts';
import { type Curve, curveLabel } from '../../run/spec.ts';
import { CONTROL_NAMES, MAX_LENGTH, SUBJECTS } from '../../teaching/deck/deck.ts';
import { originOf } from '../../teaching/deck/origin.ts';
import { type ControlName, MAX_CONTROLS, MAX_PANELS, type Panel } from '../../teaching/scene.ts';
import { usageOf } from '../controls/usage.ts';
import { type LabState, useLab } from '../state/store.ts';
import { Select } from '../widgets/Select.tsx';
import { controlLabel } from './control-text.ts';
import { editScene } from './edits.ts';
import { type FormProps, TextField } from './WordsForm.tsx';

const GROUPS = ['Of the run', 'Of a view', 'Unused by this run'] as const;

function groupOf(name: ControlName, state: LabState): (typeof GROUPS)[number] {
  if (name in VIEW) return GROUPS[1];
  return name in SETTINGS && !usageOf(name as SettingName, state).used ? GROUPS[2] : GROUPS[0];
}

function Check({
  on,
  children,
  onChange,
}: {
  on: boolean;
  children: ReactNode;
  onChange(on: boolean): void;
}): ReactElement {
  return (
    <label className="flex min-h-6 cursor-pointer items-center gap-2 text-[0.8125rem]">
      <input
        type="checkbox"
        className="size-4 shrink-0 accent-accent"
        checked={on}
        onChange={({ target }) => onChange(target.checked)}
      />
      {children}
    </label>
  );
}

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
        {onRemove && (
          <button type="button" className="button" aria-label={`Remove the ${name.toLowerCase()}`} onClick={onRemove}>
            <X aria-hidden />
          </button>
        )}
      </div>
      {curves.length > 1 && panel.show !== 'sum' && (
        <div role="group" aria-label="Its curves" className="flex flex-wrap gap-1">
          {curves.map((curve, i) => (
            <button
              key={i}
              type="button"
              className="button small outlined max-w-full"
              aria-pressed={chosen.includes(i)}
              onClick={() => toggle(i)}
            >
              <span className="truncate">{curveLabel(curve)}</span>
            </button>
          ))}
        </div>
      )}
      <Check on={Boolean(panel.tools)} onChange={(on) => onChange({ ...panel, tools: on || undefined })}>
        With its own switches{isMse ? '' : ' and caption'}
      </Check>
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
          {...{ panel, curves, subjects }}
          onChange={(next, typed) =>
            setPanels(
              panels.map((other, j) => (j === i ? next : other)),
              typed,
            )
          }
          onRemove={panels.length > 1 ? () => setPanels(panels.filter((_, j) => j !== i)) : undefined}
        />
      ))}
      {panels.length < MAX_PANELS && (
        <button
          type="button"
          className="button outlined"
          onClick={() => setPanels([...panels, { show: panels[0].show === 'mse' ? view.tab : 'mse' }])}
        >
          <Plus aria-hidden /> A second panel
        </button>
      )}
      <Check on={!scene.quiet} onChange={(on) => editScene(index, 'sentence', { quiet: !on || undefined })}>
        {originOf(scene)
          ? 'The original’s sentence on the run, and its question or task'
          : 'A sentence on what the run found'}
      </Check>
    </>
  );
}

export function ControlsForm({ scene, index }: FormProps): ReactElement {
  const state = useLab();
  const { controls } = scene;
  function setControls(next: readonly ControlName[]): void {
    const ranges = Object.entries(scene.ranges ?? {}).filter(([name]) => next.includes(name as ControlName));
    editScene(index, 'controls', { controls: next, ranges: ranges.length ? Object.fromEntries(ranges) : undefined });
  }
  return (
    <>
      <p className="text-[0.8125rem] text-soft">Up to {MAX_CONTROLS}. One is often enough.</p>
      {[...controls, ''].slice(0, MAX_CONTROLS).map((current, i) => (
        <select
          key={i}
          aria-label={`Control ${i + 1}`}
          className={`field h-8 shrink-0 normal-nums ${current ? 'font-semibold' : 'border-dashed text-soft'}`}
          value={current}
          onChange={({ target: { value } }) =>
            setControls([...controls.slice(0, i), ...(value ? [value as ControlName] : []), ...controls.slice(i + 1)])
          }
        >
          <option value="">{current ? 'None' : 'Add a control…'}</option>
          {GROUPS.map((group) => (
            <optgroup key={group} label={group}>
              {CONTROL_NAMES.filter((name) => groupOf(name, state) === group).map((name) => (
                <option key={name} value={name} disabled={name !== current && controls.includes(name)}>
                  {controlLabel(name)}
                </option>
              ))}
            </optgroup>
          ))}
        </select>
      ))}
      <Check on={Boolean(scene.timeline)} onChange={(timeline) => editScene(index, 'time line', { timeline })}>
        The time line
      </Check>
    </>
  );
}
