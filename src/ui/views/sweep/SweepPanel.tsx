import { least } from 'd3-array';
import { type ReactElement, useEffect, useMemo } from 'react';
import { writeLink } from '../../../io/links/link.ts';
import { InputError } from '../../../run/input-error.ts';
import { fitted } from '../../../run/settings/ranges.ts';
import { Plot } from '../../charts/Plot.tsx';
import { useTheme } from '../../charts/theme.ts';
import { useLatest } from '../../state/use-latest.ts';
import { setSettings, useLab } from '../../state/store.ts';
import { Caption, Placeholder, troubleOf } from '../PanelParts.tsx';
import { findingOf, methodOf } from './caption.ts';
import { sweepFigure } from './figure.ts';
import { parameterScale } from './scales.ts';
import { SweepControls } from './SweepControls.tsx';
import { type Plan, usePlan, useShownSweep, useSweep } from './use-sweep.ts';

function SweepChart({ plan, outdated }: { plan: Plan; outdated: boolean }): ReactElement {
  const theme = useTheme();
  const curves = useLab((state) => state.curves);
  const live = useSweep(plan);
  const { parameter, values } = live.sweep;
  const here = useLab(({ settings }) => fitted(settings)[parameter]);
  const query = useLab(writeLink);
  const fresh = useMemo(() => sweepFigure(theme, live, curves, here), [theme, live, curves, here]);
  // The last sweep stays, faded, until this one has a point.
  const figure = useLatest(live.done > 0 || !live.running ? fresh : undefined).value ?? fresh;
  useEffect(() => {
    useShownSweep.setState({ sweep: live });
    return () => useShownSweep.setState({ sweep: null });
  }, [live]);

  function open(x: number): void {
    const { place } = parameterScale(live.sweep);
    setSettings({ [parameter]: least(values, (value) => Math.abs((place(value) ?? NaN) - x)) });
  }

  const share = `${Math.floor(100 * live.done)}% of the trials are done.`;
  const state = live.trouble ? `${troubleOf(live.trouble)} ${share}` : live.running ? share : '';
  const caption = [state, findingOf(live), !live.running && methodOf(live)].filter(Boolean).join(' ');
  return (
    <>
      <Plot
        name="Sweep"
        zoomKey={`Sweep ${live.measure} ${parameter}`}
        summary={caption}
        figure={figure}
        live={live.running}
        stale={outdated || figure !== fresh}
        drawn={outdated || live.running || live.trouble ? undefined : query}
        onPick={({ x }) => open(x)}
      />
      <Caption>{caption}</Caption>
    </>
  );
}

export default function SweepPanel(): ReactElement {
  const { plan, outdated } = usePlan();
  return (
    <>
      <SweepControls plan={plan} />
      {plan instanceof InputError ? (
        <Placeholder>
          <p role="alert" className="max-w-sm wrap-anywhere">
            {plan.message}
          </p>
        </Placeholder>
      ) : (
        <SweepChart plan={plan} outdated={outdated} />
      )}
    </>
  );
}
