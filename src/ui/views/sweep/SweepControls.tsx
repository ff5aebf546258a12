import { type ReactElement, useState } from 'react';
import { InputError } from '../../../run/input-error.ts';
import { fitted } from '../../../run/settings/ranges.ts';
import { type Parameter, SWEEP_KEYS } from '../../../run/sweep/keys.ts';
import { usualValues } from '../../../run/sweep/values.ts';
import { whyIgnored } from '../../../run/spec.ts';
import { TypedField } from '../../controls/TypedField.tsx';
import { setView, useExperiment, useLab } from '../../state/store.ts';
import { Select } from '../../widgets/Select.tsx';
import { Toolbar } from '../PanelParts.tsx';
import type { Plan } from './use-sweep.ts';

const { auto, ...MEASURE_LABELS } = SWEEP_KEYS.sweepshow.labels;
/** In the field the values are plain text, not part of an address. */
const VALUES = { ...SWEEP_KEYS.sweepat, write: (text: string): string => text };

/** They read as a sentence: this against that, at these values, in so many trials. */
export function SweepControls({ plan }: { plan: Plan | InputError }): ReactElement {
  const { sweep, sweepat, sweepshow, sweeptrials } = useLab(({ view }) => view);
  const { settings, curves, ...own } = useExperiment();
  const [fault, setFault] = useState<string | null>(null);
  const planned = plan instanceof InputError ? null : plan;
  const measure = planned?.measure ?? sweepshow;
  const read = (name: Parameter): boolean =>
    curves.some(
      ({ solver, overrides }) => !whyIgnored(name, { ...own, solver, settings: { ...settings, ...overrides } }),
    );
  const offered = Object.entries(SWEEP_KEYS.sweep.labels).filter(([name]) => name === sweep || read(name as Parameter));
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
          labels={Object.fromEntries(offered) as Partial<Record<Parameter, string>>}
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
