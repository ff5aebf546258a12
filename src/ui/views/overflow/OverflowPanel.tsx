import { type ReactElement, useMemo } from 'react';
import type { ViewProps } from '../registry.ts';
import { type Growth, growthJob, type Overflow } from './job.ts';
import { keyOf } from '../../../run/cache-key.ts';
import type { Job } from '../../../run/jobs/job.ts';
import { type Experiment, specOf } from '../../../run/spec.ts';
import { fixed, powerText } from '../../../run/text.ts';
import type { FormatInfo } from '../../../numerics/formats/format.ts';
import { formatInfo } from '../../../numerics/formats/names.ts';
import { SOLVERS } from '../../../solvers/registry.ts';
import { useTheme } from '../../charts/theme.ts';
import { type SolverFilter, useFocus } from '../../state/focus.ts';
import { useFullResults, useResultsPlot } from '../../state/results.tsx';
import { useLab } from '../../state/store.ts';
import { growthFigure } from './figure.ts';
import { useShowsChi } from './use-shows-chi.ts';
import { CaptionedPlot, waitingText } from '../PanelParts.tsx';
import { useStable } from '../../state/use-latest.ts';
import { useResult } from '../../state/use-result.ts';
import { problemSpec } from '../../state/use-focus-result.ts';

const storesRawTraces: SolverFilter = (solver) => SOLVERS[solver].traces === 'w';

/** The growth of w_k on one curve's problem, with the overflow in each format that a curve on that matrix uses. */
function growthJobAt(experiment: Experiment, index: number): Job<typeof growthJob> {
  const specs = experiment.curves.map((curve) => specOf(experiment, curve));
  const { kappa, delta } = specs[index].settings;
  const formats = specs.flatMap(({ solver, settings }) =>
    storesRawTraces(solver) && settings.eig === 'known' && settings.kappa === kappa && settings.delta === delta
      ? settings.precision
      : [],
  );
  return { kind: growthJob, input: { ...problemSpec(specs[index]), formats: [...new Set(formats)] } };
}

function captionOf({ points, overflows, log10ChiBound }: Growth, format: FormatInfo): string {
  const last = points.findLastIndex(({ log10W }) => Number.isFinite(log10W));
  if (last < 1) return 'All eigenvalues are equal, so B = 0 and every w_k after w_0 is zero: nothing can overflow.';
  const rate = 10 ** (points[last].log10W / last);
  // A solver's running sum can overflow a step before the exact value would.
  const beyond =
    overflows.find((each) => each.format.id === format.id)?.index ??
    points.findIndex(({ log10W }) => log10W > format.log10Max);
  const trend = rate > 1 ? `grows by a factor of about ${fixed(rate, 1)} with each k` : 'does not grow here';
  const outcome =
    beyond >= 0
      ? `overflows ${format.label} at k = ${beyond}`
      : `stays within the range of ${format.label} in this run`;
  const largest = Math.max(...points.map(({ log10Chi }) => log10Chi));
  return `w_k ${trend}, and ${outcome}. The rescaled χ_k never exceeds ${powerText(largest)}; its bound is ${powerText(log10ChiBound)}.`;
}

export default function OverflowPanel({ focus: anyFocus, only }: ViewProps): ReactElement {
  const showsChi = useShowsChi(only);
  const theme = useTheme();
  const results = useFullResults();
  const at = useLab(({ view }) => view.at);
  const shared = useLab(({ settings }) => settings.precision);
  const raw = useFocus(storesRawTraces);
  const focus = raw ?? anyFocus;
  const { kappa, delta } = focus.spec.settings;
  const here = results.filter(({ spec: { settings } }) => settings.kappa === kappa && settings.delta === delta);
  const state = useResult((experiment) => growthJobAt(experiment, focus.index));
  const growth = state.value;
  const precision = SOLVERS[focus.spec.solver].reads.includes('precision') ? focus.spec.settings.precision : shared;
  const reported = here.flatMap(({ failure, spec: { settings } }): Overflow[] =>
    failure?.index === undefined
      ? []
      : [{ index: failure.index, iteration: failure.iteration, format: formatInfo(settings.precision) as FormatInfo }],
  );
  // The runs are slower than this chart, so until they have ended it marks what they will meet.
  const { live } = useResultsPlot();
  const met = ({ iteration }: Overflow): boolean =>
    here.some(({ status, failure }) => status === 'overflow' && failure?.iteration === iteration);
  const marks = [...(live ? [] : reported), ...(growth?.overflows.filter((each) => live || met(each)) ?? [])];
  const overflows = useStable([...new Map(marks.map((each) => [keyOf(each), each])).values()]);
  const format = useStable(formatInfo(precision) as FormatInfo);
  const figure = useMemo(
    () => growthFigure({ theme, growth, format, overflows, showsChi, cursor: Math.max(0, 2 * at - 1) }),
    [theme, growth, format, overflows, showsChi, at],
  );
  const caption = state.result ? captionOf(state.result, format) : waitingText(state);
  return (
    <CaptionedPlot name="Growth of w" state={state} figure={figure} caption={caption} live={live || state.plot.live} />
  );
}
