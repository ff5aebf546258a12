import { type ReactElement, useMemo } from 'react';
import type { Growth } from '../../../run/jobs/theory-jobs.ts';
import { fixed, powerText } from '../../../run/text.ts';
import type { FormatInfo } from '../../../numerics/formats/format.ts';
import { formatInfo } from '../../../numerics/formats/names.ts';
import { type SolverId, SOLVERS } from '../../../solvers/registry.ts';
import { solverStyle } from '../../charts/curve-style.ts';
import { Legend } from '../../charts/Legend.tsx';
import { Plot } from '../../charts/Plot.tsx';
import { useLook } from '../../charts/theme.ts';
import { isStreaming } from '../../engine/use-curves.ts';
import { type Focus, useFocus } from '../../state/focus.ts';
import { useResults } from '../../state/results.tsx';
import { useLab } from '../../state/store.ts';
import { growthFigure, type Overflow } from './figure.ts';
import { Caption, waitingText } from '../PanelParts.tsx';
import { useLatest } from '../../engine/use-latest.ts';
import { useProblemJob } from '../../engine/use-panel-job.ts';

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

export function OverflowPanel({ focus: anyFocus }: { focus: Focus }): ReactElement {
  const look = useLook();
  const results = useResults();
  const at = useLab(({ view }) => view.at);
  const shared = useLab(({ settings }) => settings.precision);
  const raw = useFocus(storesRawTraces);
  const focus = raw ?? anyFocus;
  const state = useProblemJob('growth', focus);
  const { value: growth, stale } = useLatest(state.result);
  const precision = SOLVERS[focus.spec.solver].reads.includes('precision') ? focus.spec.settings.precision : shared;
  const { kappa, delta } = focus.spec.settings;
  const reported = results
    .filter(({ spec: { settings } }) => settings.kappa === kappa && settings.delta === delta)
    .flatMap(({ failure, spec }) =>
      failure?.index === undefined ? [] : `${failure.index} ${failure.iteration} ${spec.settings.precision}`,
    );
  const signature = [...new Set(reported)].join();

  const [figure, sentence] = useMemo(() => {
    const format = formatInfo(precision) as FormatInfo;
    const overflows = signature
      .split(',')
      .filter(Boolean)
      .map((entry): Overflow => {
        const [index, iteration, id] = entry.split(' ');
        return { index: Number(index), iteration: Number(iteration), format: formatInfo(id) as FormatInfo };
      });
    return [
      growthFigure({ look, growth, format, overflows, cursor: Math.max(0, 2 * at - 1) }),
      growth ? captionOf(growth, format) : '',
    ] as const;
  }, [look, growth, precision, signature, at]);

  const caption = stale ? waitingText(state) : sentence;
  const [red, blue] = (['gd', 'oa'] as const).map((solver) => solverStyle(solver, look.dark).color);
  return (
    <>
      <Legend
        entries={[
          { label: 'w_k of GD-MAMP', stroke: { color: red } },
          { label: 'χ_k of OA-GD-MAMP', stroke: { color: blue } },
          { label: 'Bound on χ_k', stroke: { color: blue, dash: 'dash', weight: 0.5 } },
        ]}
      />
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

function storesRawTraces(solver: SolverId): boolean {
  return SOLVERS[solver].traces === 'w';
}
