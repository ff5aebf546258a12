import { PRIORS } from '../../../model/priors/registry.ts';
import { goalOf, type RunSpec, trialsOf } from '../../../run/spec.ts';
import { REFERENCE, SOLVERS, solvesLasso } from '../../../solvers/registry.ts';
import { type ReactElement, useMemo } from 'react';
import type { ViewProps } from '../registry.ts';
import { transferJob } from './job.ts';
import type { Point } from '../../../run/points.ts';
import { levelText } from '../../../run/text.ts';
import { useTheme } from '../../charts/theme.ts';
import { trajectoryOf, transferFigure } from './figure.ts';
import { useIteration, useResults, useResultsPlot } from '../../state/results.tsx';
import { CaptionedPlot, Placeholder, Toolbar, waitingText } from '../PanelParts.tsx';
import { problemSpec, useFocusResult } from '../../state/use-focus-result.ts';

const NO_POINTS: readonly Point[] = [];

function TransferChart({ focus }: ViewProps): ReactElement {
  const theme = useTheme();
  const state = useFocusResult(focus, (spec) => ({
    kind: transferJob,
    // Soft thresholding's curve depends on the solver's own threshold.
    input: solvesLasso(spec.solver) ? trialsOf(spec)[0] : problemSpec(spec),
  }));
  const [chart, stale] = [state.value, state.plot.stale];
  const points = useResults()[focus.index]?.trials[0]?.points ?? NO_POINTS;
  const plot = useResultsPlot();
  const t = useIteration(points.length);
  const figure = useMemo(
    () => transferFigure(theme, chart, stale, trajectoryOf(points).slice(0, 2 * t)),
    [theme, chart, stale, points, t],
  );
  const end = state.result?.staircase.at(-1);
  const subject =
    goalOf(focus.spec.solver) === REFERENCE
      ? 'OAMP’s state evolution'
      : `On an IID Gaussian matrix, ${SOLVERS[focus.spec.solver].label}’s state evolution`;
  const now = t > 0 ? ` At t = ${t} this run’s τ² is ${levelText(points[t - 1].inputVariance)}.` : '';
  const caption =
    state.result && end
      ? `${subject} stops where the curves cross, at τ² = ${levelText(end[1])} and an MSE of ${levelText(state.result.mse)}.${now}`
      : waitingText(state);
  return <CaptionedPlot name="Transfer curves" state={state} figure={figure} caption={caption} {...plot} />;
}

function whyNoStateEvolution({ solver, settings }: RunSpec): string | null {
  if (solvesLasso(solver) && !SOLVERS[solver].transfer)
    return `${SOLVERS[solver].label} has no Onsager term, so no recursion of one variance predicts its error.`;
  return PRIORS[settings.prior].learns
    ? 'A learned prior changes at every iteration, so it has no MMSE curve and no state evolution to draw.'
    : null;
}

export default function TransferPanel({ focus }: ViewProps): ReactElement {
  const reason = whyNoStateEvolution(focus.spec);
  return (
    <>
      <Toolbar focus={focus} />
      {reason ? <Placeholder>{reason}</Placeholder> : <TransferChart focus={focus} />}
    </>
  );
}
