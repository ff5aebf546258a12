import { type ReactElement, useMemo } from 'react';
import { powerText } from '../../../run/text.ts';
import { hueColor } from '../../charts/curve-style.ts';
import type { Figure, Line } from '../../charts/figure.ts';
import { type Theme, useTheme } from '../../charts/theme.ts';
import { useInspection, useProblemJob } from '../../state/use-focus-result.ts';
import { type Growth, growthJob } from '../overflow/job.ts';
import { CaptionedPlot, Toolbar, Waiting } from '../PanelParts.tsx';
import type { ViewProps } from '../registry.ts';

/** The weights are the run's own, oldest first. Each ϑ_k is the weight over w_k, so it includes their normalisation. */
function factorsFigure(theme: Theme, weights: Float32Array, { points }: Growth): Figure {
  const p = Array.from(weights, (weight) => Math.log10(Math.abs(weight))).reverse();
  const w = p.map((_, k) => points[k]?.log10W);
  const lines = [
    { name: 'w<sub>k</sub>, huge', hue: 'vermilion', y: w },
    { name: 'their product, the weight p<sub>k</sub>', hue: 'rose', y: p },
    { name: 'ϑ<sub>k</sub>, tiny', hue: 'green', y: p.map((size, k) => size - w[k]) },
  ] as const;
  const marks = lines.map(({ name, hue, y }): Line => {
    const hover = (k: number): string => `${powerText(y[k])} at k = ${k}`;
    return { kind: 'line', role: 'curve', name, y, color: hueColor(hue, theme.dark), hover };
  });
  const reach = 1.1 * Math.max(1, ...lines.flatMap(({ y }) => y.filter(Number.isFinite).map(Math.abs)));
  return {
    theme,
    axes: {
      x: { title: 'Age k of the estimate, in iterations', range: [0, Math.max(1, p.length - 1)], format: 'integer' },
      y: { title: 'Size', range: [-reach, reach], format: 'exponent' },
    },
    marks,
    labels: marks.map((on) => ({ text: `<b>${on.name}</b>`, color: on.color, on, along: 0.7 })),
  };
}

export default function FactorsPanel({ focus }: ViewProps): ReactElement {
  const theme = useTheme();
  const { state, t, frame } = useInspection(focus);
  const growth = useProblemJob(growthJob, focus).value;
  const weights = frame?.memoryWeights;
  const figure = useMemo(() => weights && growth && factorsFigure(theme, weights, growth), [theme, weights, growth]);
  if (!figure) return <Waiting state={state} />;
  const caption = `At iteration ${t}, the estimate from k iterations ago has the weight p_k = ϑ_k × w_k. Weights below 10⁻⁴⁵ are not drawn.`;
  return (
    <>
      <Toolbar focus={focus} />
      <CaptionedPlot name="Factors of a weight" state={state} figure={figure} caption={caption} />
    </>
  );
}
