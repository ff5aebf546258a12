import { PRIORS } from '../../../model/priors/registry.ts';
import { goalOf } from '../../../run/spec.ts';
import { REFERENCE } from '../../../solvers/registry.ts';
import { type ReactElement, useMemo } from 'react';
import { transferJob } from './job.ts';
import type { Point } from '../../../run/points.ts';
import { levelText } from '../../../run/text.ts';
import { Plot } from '../../charts/Plot.tsx';
import { useLook } from '../../charts/theme.ts';
import { trajectoryOf, transferFigure } from './figure.ts';
import type { Focus } from '../../state/focus.ts';
import { useIteration, useResults, useResultsPlot } from '../../state/results.tsx';
import { Caption, Placeholder, Toolbar, waitingText } from '../PanelParts.tsx';
import { useProblemJob } from '../../state/use-focus-result.ts';

const NO_POINTS: readonly Point[] = [];

function TransferPanel({ focus }: { focus: Focus }): ReactElement {
  const look = useLook();
  const state = useProblemJob(transferJob, focus);
  const [chart, stale] = [state.value, state.plot.stale];
  const points = useResults()[focus.index]?.trials[0]?.points ?? NO_POINTS;
  const plot = useResultsPlot();
  const t = useIteration(points.length);
  const figure = useMemo(
    () => transferFigure(look, chart, stale, trajectoryOf(points).slice(0, 2 * t)),
    [look, chart, stale, points, t],
  );
  const end = state.result?.staircase.at(-1);
  const subject =
    goalOf(focus.spec.solver) === REFERENCE
      ? 'OAMP’s state evolution'
      : 'On an IID Gaussian matrix, AMP’s state evolution';
  const now = t > 0 ? ` At t = ${t} this run’s τ² is ${levelText(points[t - 1].inputVariance)}.` : '';
  const caption =
    state.result && end
      ? `${subject} stops where the curves cross, at τ² = ${levelText(end[1])} and an MSE of ${levelText(state.result.mse)}.${now}`
      : waitingText(state);
  return (
    <>
      <Toolbar focus={focus} />
      <Plot name="Transfer curves" summary={caption} figure={figure} {...plot} />
      <Caption>{caption}</Caption>
    </>
  );
}

export default function TransferView({ focus }: { focus: Focus }): ReactElement {
  if (!PRIORS[focus.spec.settings.prior].learns) return <TransferPanel focus={focus} />;
  return (
    <>
      <Toolbar focus={focus} />
      <Placeholder>
        A learned prior changes at every iteration, so it has no MMSE curve and no state evolution to draw.
      </Placeholder>
    </>
  );
}
