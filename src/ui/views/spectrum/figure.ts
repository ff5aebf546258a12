import { type Figure, type Label, type Line, regionBetween } from '../../charts/figure.ts';
import { type Theme, withAlpha } from '../../charts/theme.ts';
import type { SpectrumSample } from './job.ts';

export function spectrumFigure(theme: Theme, sample: SpectrumSample | undefined): Figure {
  const { singularValues: values = [1], ranks = [], gain = 1 } = sample ?? {};
  const { accent } = theme.colors;
  const line: Line = {
    kind: 'line',
    name: 'Singular values',
    x: ranks,
    y: values,
    color: accent,
    marker: values.length < 40 ? { color: accent } : undefined,
    unclipped: true,
    hover: (i) => `s<sub>${ranks[i]}</sub> = ${values[i].toPrecision(4)}`,
  };
  const [largest, smallest] = [values[0], values[values.length - 1]].map(Math.log10);
  const middle = Math.round(Math.log10(gain));
  const range = [Math.min(middle - 1, Math.floor(smallest - 0.2)), Math.max(middle + 1, Math.ceil(largest + 0.2))];
  const end = (id: string, i: number): Label => ({
    id,
    color: accent,
    on: { x: [ranks[i]], y: [values[i]] },
    legend: null,
    text: `<b>s<sub>${ranks[i]}</sub> = ${Number(values[i].toPrecision(3))}</b>`,
  });
  return {
    theme,
    axes: {
      x: { title: 'Index j, from the largest', range: [0, 1.02 * (ranks.at(-1) ?? 1)], format: 'integer' },
      y: { title: 'Singular value s<sub>j</sub>', log: true, range: range.map((exponent) => 10 ** exponent) },
    },
    marks: [line, { ...regionBetween(ranks, 10 ** range[0], values), color: withAlpha(accent, 0.1) }],
    labels: ranks.length > 1 ? [end('largest', 0), end('smallest', ranks.length - 1)] : [],
  };
}
