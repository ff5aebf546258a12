import { Dices, RotateCcw } from 'lucide-react';
import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { sizesOf } from '../../model/recipe.ts';
import { fromDecibels } from '../../numerics/decibels.ts';
import { alphaOf, lambdaOf } from '../../run/lasso-tuning.ts';
import { ownDataOf } from '../../run/own/user-data.ts';
import { whyIgnored } from '../../run/spec.ts';
import { shownKeys } from '../../run/settings/ranges.ts';
import type { SettingName } from '../../run/settings/settings.ts';
import { meaningOfSetting } from '../../teaching/glossary.ts';
import { type LabState, setSettings, useLab } from '../state/store.ts';
import { Button } from '../widgets/Button.tsx';
import { Control } from './Control.tsx';
import type { Span } from './stops.ts';
import { specsOf, usageOf } from './usage.ts';

interface SettingControlProps {
  readonly name: SettingName;
  readonly range?: Span;
  /** An optional control appears only while some run uses its setting. */
  readonly optional?: boolean;
}

function precisionHint(state: LabState): string {
  const rounded = specsOf(state).some(({ settings }) => settings.vectors !== 'fp64');
  return `Of the coefficients; ${rounded ? 'matvecs round too' : 'vectors stay in FP64'}`;
}

/** The number that `auto` stands for, in the first run that reads it. It is unknown while the noise is still to be learned. */
function automaticValue(name: SettingName, state: LabState): number | undefined {
  if ((name !== 'alpha' && name !== 'lambda') || state.settings[name] !== 'auto') return undefined;
  const spec = specsOf(state).find((each) => !whyIgnored(name, each));
  const own = ownDataOf(spec?.file);
  if (!spec || (name === 'lambda' && own.y && !own.noiseVariance)) return undefined;
  const problem = { ...sizesOf(spec.settings), noiseVariance: fromDecibels(-spec.settings.snr) };
  return Number((name === 'alpha' ? alphaOf : lambdaOf)(spec.settings, problem).toPrecision(3));
}

export function SettingControl({ name, range, optional }: SettingControlProps): ReactElement | null {
  const { value, used, fixed, idle } = useLab(useShallow((state) => usageOf(name, state)));
  const definition = useLab(({ settings }) => shownKeys(settings)[name]);
  const hasValues = useLab(({ settings }) => settings.values.length > 0);
  const hint = useLab((state) => (name === 'precision' ? precisionHint(state) : undefined));
  const automatic = useLab((state) => automaticValue(name, state));
  if (optional && !used) return null;
  const nextSeed = (
    <Button
      icon={Dices}
      className="small h-6!"
      label="Next seed"
      onClick={() => setSettings({ seed: ((value as number) + 1) % 2 ** 32 })}
    />
  );
  const backToAuto = definition.default === 'auto' && typeof value === 'number' && !range && (
    <Button
      icon={RotateCcw}
      className="small h-6! px-1!"
      title="Choose it automatically"
      label={`${definition.name}: automatic`}
      onClick={() => setSettings({ [name]: 'auto' })}
    />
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
          automatic={automatic}
          extra={name === 'seed' ? nextSeed : backToAuto}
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
