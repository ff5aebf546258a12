import { Dices } from 'lucide-react';
import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { shownKeys } from '../../run/settings/ranges.ts';
import type { SettingName } from '../../run/settings/settings.ts';
import { meaningOfSetting } from '../../teaching/glossary.ts';
import { type LabState, setSettings, useLab } from '../state/store.ts';
import { Control } from './Control.tsx';
import type { Span } from './stops.ts';
import { specsOf, usageOf } from './usage.ts';

interface SettingControlProps {
  readonly name: SettingName;
  readonly range?: Span;
  /** It appears only while a run uses it. */
  readonly optional?: boolean;
}

function precisionHint(state: LabState): string {
  const rounded = specsOf(state).some(({ settings }) => settings.vectors !== 'fp64');
  return `Of the coefficients; ${rounded ? 'matvecs round too' : 'vectors stay in FP64'}`;
}

export function SettingControl({ name, range, optional }: SettingControlProps): ReactElement | null {
  const { value, used, fixed, idle } = useLab(useShallow((state) => usageOf(name, state)));
  const definition = useLab(({ settings }) => shownKeys(settings)[name]);
  const hasValues = useLab(({ settings }) => settings.values.length > 0);
  const hint = useLab((state) => (name === 'precision' ? precisionHint(state) : undefined));
  if (optional && !used) return null;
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
    <div data-target={name} className="px-1.5 py-0.5">
      <fieldset disabled={fixed} className="min-w-0">
        <Control
          definition={definition}
          setting={name}
          meaning={meaningOfSetting(name)}
          unused={!used}
          value={value}
          idle={idle}
          hint={hint}
          range={range}
          without={hasValues ? [] : ['custom']}
          extra={name === 'seed' && nextSeed}
          onChange={(next) =>
            setSettings(
              { [name]: next },
              typeof next === 'number' || name === 'precision' || name === 'vectors' ? name : null,
            )
          }
        />
      </fieldset>
    </div>
  );
}
