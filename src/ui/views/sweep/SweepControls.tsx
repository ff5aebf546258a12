import { type ReactElement, useMemo, useState } from 'react';
import { InputError } from '../../../run/input-error.ts';
import { fitted } from '../../../run/settings/ranges.ts';
import { type Parameter, PARAMETERS, SWEEP_KEYS } from '../../../run/sweep/keys.ts';
import { usualValues, valuesOf } from '../../../run/sweep/values.ts';
import { whyNotAnAxis } from '../../../run/sweep/axis.ts';
import { TypedField } from '../../controls/TypedField.tsx';
import { useAtRest } from '../../state/use-latest.ts';
import { setView, useExperiment, useLab } from '../../state/store.ts';
import { Select } from '../../widgets/Select.tsx';
import { Toolbar } from '../PanelParts.tsx';
import type { Plan } from './use-sweep.ts';

const { auto, ...MEASURE_LABELS } = SWEEP_KEYS.sweepshow.labels;
/** In the field the values are plain text, not part of an address. */
const VALUES = { ...SWEEP_KEYS.sweepat, write: (text: string): string => text };

/** The controls read as a sentence: a measure against a setting, at some values, over a number of trials. */
export function SweepControls({ plan }: { plan: Plan | InputError }): ReactElement {
  const { sweep, sweepat, sweepshow, sweeptrials } = useLab(({ view }) => view);
  const experiment = useAtRest(useExperiment());
  const settings = useLab((state) => state.settings);
  const [fault, setFault] = useState<string | null>(null);
  const planned = plan instanceof InputError ? null : plan;
  const measure = planned?.measure ?? sweepshow;
  const offered = useMemo((): Partial<Record<Parameter, string>> => {
    const usable = (name: Parameter): boolean =>
      !whyNotAnAxis(name, experiment, valuesOf(name, '', fitted(experiment.settings)));
    return Object.fromEntries(PARAMETERS.filter(usable).map((name) => [name, SWEEP_KEYS.sweep.labels[name]]));
  }, [experiment]);
  return (
    <Toolbar>
      <span className="flex min-w-0 items-center gap-1.5">
        <Select
          name={SWEEP_KEYS.sweepshow.name}
          className="min-w-0 text-xs!"
          labels={measure === 'auto' ? { auto, ...MEASURE_LABELS } : MEASURE_LABELS}
          value={measure}
          onChange={(value) => setView({ sweepshow: value })}
        />
        against
        <Select
          name={SWEEP_KEYS.sweep.name}
          className="max-w-40 min-w-0 text-xs!"
          labels={sweep in offered ? offered : { [sweep]: 'Choose a setting…', ...offered }}
          value={sweep}
          onChange={(value) => setView({ sweep: value, sweepat: '' })}
        />
      </span>
      <span className="flex items-center gap-1.5 [&>input:first-of-type]:w-32 [&>input:first-of-type]:text-left">
        at
        <TypedField
          definition={VALUES}
          value={sweepat || usualValues(sweep, fitted(settings))}
          onChange={(value) => setView({ sweepat: value })}
          onFault={setFault}
        />
        over
        <TypedField
          definition={SWEEP_KEYS.sweeptrials}
          value={planned?.sweep.trials ?? sweeptrials}
          onChange={(value) => setView({ sweeptrials: value })}
          onFault={setFault}
        />
        {(planned?.sweep.trials ?? sweeptrials) === 1 ? 'trial' : 'trials'}
      </span>
      {fault && (
        <span role="alert" className="w-full wrap-anywhere text-bad">
          {fault}
        </span>
      )}
    </Toolbar>
  );
}
