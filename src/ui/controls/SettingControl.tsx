import { Dices } from 'lucide-react';
import type { ReactElement } from 'react';
import { whyIgnored, withFile } from '../../run/spec.ts';
import { fitted, keysFor } from '../../run/settings/ranges.ts';
import type { SettingName } from '../../run/settings/settings.ts';
import { PRIORS } from '../../model/priors/registry.ts';
import { type LabState, setSettings, useLab } from '../state/store.ts';
import { Control } from './Control.tsx';
import type { Span } from './stops.ts';

function idleReason(name: SettingName, { settings, curves, file }: LabState): string | null {
  const reasons = curves.map(
    ({ solver, overrides }) =>
      whyIgnored(name, { solver, settings: { ...settings, ...overrides }, file }) ??
      (name in overrides ? 'override' : null),
  );
  if (reasons.includes('file')) return 'Fixed by the problem file';
  if (name === 'field' && PRIORS[settings.prior].needsComplex)
    return `${PRIORS[settings.prior].label} is always complex`;
  if (reasons.includes(null)) return null;
  if (reasons.includes('override')) return 'The curves that read this set their own';
  if (reasons.includes('problem'))
    return name === 'mu' ? 'This prior has no density to set' : 'This matrix or spectrum does not read it';
  return 'No chosen solver reads this';
}

function shownValue(name: SettingName, { settings, file }: LabState): unknown {
  const value = withFile(fitted(settings), file)[name];
  if (name === 'field' && !file && PRIORS[settings.prior].needsComplex) return 'complex';
  return file && typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(6)) : value;
}

export function SettingControl({ name, range }: { name: SettingName; range?: Span }): ReactElement {
  const value = useLab((state) => shownValue(name, state));
  const idle = useLab((state) => idleReason(name, state));
  const matrix = useLab(({ settings }) => settings.matrix);
  const hasValues = useLab(({ settings }) => settings.values.length > 0);
  const fixed = useLab(({ file }) => Boolean(file)) && idle === 'Fixed by the problem file';
  const nextSeed = (
    <button
      type="button"
      className="button small h-6!"
      aria-label="Next seed"
      title="Next seed"
      onClick={() => setSettings({ seed: ((value as number) + 1) % 2 ** 32 })}
    >
      <Dices aria-hidden />
    </button>
  );
  return (
    <div className="px-1.5 py-0.5">
      <fieldset disabled={fixed} className="min-w-0">
        <Control
          definition={keysFor(matrix)[name]}
          value={value}
          idle={idle}
          range={range}
          without={hasValues ? [] : ['custom']}
          extra={name === 'seed' && nextSeed}
          onChange={(next) =>
            setSettings({ [name]: next }, typeof next === 'number' || name === 'precision' ? name : null)
          }
        />
      </fieldset>
    </div>
  );
}
