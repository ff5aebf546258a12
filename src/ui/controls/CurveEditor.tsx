import { Copy, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { type Curve, whyIgnored, withoutOverrides } from '../../run/spec.ts';
import { labelsOf } from '../../run/settings/keys.ts';
import { fitted, keysFor } from '../../run/settings/ranges.ts';
import { menuLabel, SETTING_NAMES, type SettingName, SETTINGS } from '../../run/settings/settings.ts';
import { MAX_CURVES } from '../../io/links/view-keys.ts';
import { PRIORS } from '../../model/priors/registry.ts';
import { SOLVERS } from '../../solvers/registry.ts';
import { setCurves, useExperiment } from '../state/store.ts';
import { Button } from '../widgets/Button.tsx';
import { Dialog, DoneButton } from '../widgets/Dialog.tsx';
import { Select } from '../widgets/Select.tsx';
import { Control } from './Control.tsx';

interface CurveEditorProps {
  readonly index: number;
  /** Moves on to another curve, or closes with null. */
  onSwitch(index: number | null): void;
}

export function CurveEditor({ index, onSwitch }: CurveEditorProps): ReactElement | null {
  const { settings, curves, file } = useExperiment();
  const curve = curves[index];
  if (!curve) return null;
  const { solver, overrides } = curve;
  const merged = fitted({ ...fitted(settings), ...overrides });
  const ignored = (name: SettingName): boolean => whyIgnored(name, { solver, settings: merged, file }) !== null;
  const replace = (next: Curve, gesture: string | null = null): void => setCurves(curves.with(index, next), gesture);
  function override(name: SettingName, value: unknown): void {
    const next = { ...overrides, [name]: value };
    if (next.field && PRIORS[next.prior ?? settings.prior].needsComplex) next.field = 'complex';
    replace({ solver, overrides: next }, `curve ${index} ${name}`);
  }
  const offered = SETTING_NAMES.filter((name) => name !== 'values' && !(name in overrides) && !ignored(name));
  const names = Object.fromEntries(offered.map((name) => [name, menuLabel(name)]));

  return (
    <Dialog title={`Curve ${index + 1}`} onClose={() => onSwitch(null)}>
      <div>
        <Select
          name="Solver"
          className="h-8! w-full"
          labels={labelsOf(SOLVERS)}
          value={solver}
          onChange={(id) => replace({ solver: id, overrides })}
        />
        <p className="mt-1 text-xs text-soft">{SOLVERS[solver].summary}</p>
      </div>
      {(Object.keys(overrides) as SettingName[]).map((name) => (
        <div key={name} className="flex items-start gap-1">
          <div className="min-w-0 flex-1">
            <Control
              definition={keysFor(merged.matrix)[name]}
              value={merged[name]}
              idle={ignored(name) ? 'This curve does not read it' : null}
              unused={ignored(name)}
              without={settings.values.length > 0 ? [] : ['custom']}
              onChange={(value) => override(name, value)}
            />
          </div>
          <Button
            icon={X}
            className="small h-6!"
            label={`Use the shared ${SETTINGS[name].name}`}
            onClick={() => replace(withoutOverrides(curve, (other) => other === name))}
          />
        </div>
      ))}
      <Select
        name="Add an override"
        className="h-8! w-full"
        labels={{ '': 'Give this curve its own…', ...names } as Record<string, string>}
        value={'' as string}
        onChange={(name) => override(name as SettingName, merged[name as SettingName])}
      />
      <div className="flex justify-between">
        <Button
          icon={Copy}
          className="outlined"
          disabled={curves.length >= MAX_CURVES}
          onClick={() => {
            setCurves([...curves, curve]);
            onSwitch(curves.length);
          }}
        >
          Duplicate
        </Button>
        <DoneButton />
      </div>
    </Dialog>
  );
}
