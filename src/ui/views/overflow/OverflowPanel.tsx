import { type ReactElement, useMemo } from 'react';
import { type Growth, growthJob } from './job.ts';
import { keyOf } from '../../../run/key.ts';
import { fixed, powerText } from '../../../run/text.ts';
import type { FormatInfo } from '../../../numerics/formats/format.ts';
import { formatInfo } from '../../../numerics/formats/names.ts';
import { SOLVERS } from '../../../solvers/registry.ts';
import { Plot } from '../../charts/Plot.tsx';
import { useLook } from '../../charts/theme.ts';
import { isStreaming } from '../../engine/use-curves.ts';
import { type Focus, type Suits, useFocus } from '../../state/focus.ts';
import { useResults } from '../../state/results.tsx';
import { useLab } from '../../state/store.ts';
import { growthFigure, type Overflow } from './figure.ts';
import { Caption, waitingText, type Panel } from '../PanelParts.tsx';
import { useLatest, useStable } from '../../engine/use-latest.ts';
import { useProblemJob } from '../../engine/use-panel-job.ts';

const storesRawTraces: Suits = (solver) => SOLVERS[solver].traces === 'w';

function captionOf({ points, log10ChiBound }: Growth, format: FormatInfo): string {
  const last = points.findLastIndex(({ log10W }) => Number.isFinite(log10W));
  if (last < 1) return 'All eigenvalues are equal, so B = 0 and every w_k after w_0 is zero: nothing can overflow.';
  const rate = 10 ** (points[last].log10W / last);
  const beyond = points.findIndex(({ log10W }) => log10W > format.log10Max);
  const trend = rate > 1 ? `grows about ${fixed(rate, 1)}-fold with each k` : 'does not grow here';
  const fate =
    beyond >= 0
      ? `its exact value passes ${format.label} at k = ${beyond}`
      : `${format.label} holds all that this run needs`;
  const largest = Math.max(...points.map(({ log10Chi }) => log10Chi));
  return `w_k ${trend}, and ${fate}. The rescaled χ_k never exceeds ${powerText(largest)}; its bound is ${powerText(log10ChiBound)}.`;
}

function OverflowPanel({ focus: anyFocus }: { focus: Focus }): ReactElement {
  const look = useLook();
  const results = useResults();
  const at = useLab(({ view }) => view.at);
  const shared = useLab(({ settings }) => settings.precision);
  const raw = useFocus(storesRawTraces);
  const focus = raw ?? anyFocus;
  const state = useProblemJob(growthJob, focus);
  const { value: growth, stale } = useLatest(state.result);
  const precision = SOLVERS[focus.spec.solver].reads.includes('precision') ? focus.spec.settings.precision : shared;
  const { kappa, delta } = focus.spec.settings;
  const reported = results.flatMap(({ failure, spec: { settings } }): Overflow[] =>
    failure?.index === undefined || settings.kappa !== kappa || settings.delta !== delta
      ? []
      : [{ index: failure.index, iteration: failure.iteration, format: formatInfo(settings.precision) as FormatInfo }],
  );
  const overflows = useStable([...new Map(reported.map((each) => [keyOf(each), each])).values()]);
  const format = useStable(formatInfo(precision) as FormatInfo);
  const figure = useMemo(
    () => growthFigure({ look, growth, format, overflows, cursor: Math.max(0, 2 * at - 1) }),
    [look, growth, format, overflows, at],
  );
  const caption = state.result ? captionOf(state.result, format) : waitingText(state);
  return (
    <>
      <Plot
        name="Growth of w"
        summary={caption}
        figure={figure}
        stale={stale}
        live={stale || results.some(isStreaming)}
      />
      <Caption>{caption}</Caption>
    </>
  );
}

export default { Content: OverflowPanel, detail: 'w grows until the format runs out' } satisfies Panel;
