import type { Data } from 'plotly.js';
import type { Figure, Label } from '../../charts/figure.ts';
import { axis, baseLayout, type Look, withAlpha } from '../../charts/theme.ts';
import type { SpectrumSample } from './job.ts';

export function spectrumFigure(look: Look, sample: SpectrumSample | undefined): Figure {
  const { singularValues: values = [1], ranks = [], gain = 1 } = sample ?? {};
  const { accent } = look.colors;
  const line = {
    ...{ type: 'scatter', mode: values.length < 40 ? 'lines+markers' : 'lines', name: 'Singular values' },
    ...{ x: ranks, y: values, fill: 'tozeroy', fillcolor: withAlpha(accent, 0.1), cliponaxis: false },
    line: { color: accent, width: look.stroke },
    marker: { color: accent, size: 3 * look.stroke },
    hovertemplate: 's<sub>%{x}</sub> = %{y:.4g}<extra></extra>',
  } as Data;
  const [largest, smallest] = [values[0], values[values.length - 1]].map(Math.log10);
  const middle = Math.round(Math.log10(gain));
  const range = [Math.min(middle - 1, Math.floor(smallest - 0.2)), Math.max(middle + 1, Math.ceil(largest + 0.2))];
  const end = (id: string, i: number): Label => ({
    ...{ id, color: accent, on: { x: [ranks[i]], y: [values[i]] }, legend: null },
    text: `<b>s<sub>${ranks[i]}</sub> = ${Number(values[i].toPrecision(3))}</b>`,
  });
  return {
    data: [line],
    layout: {
      ...baseLayout(look),
      xaxis: axis(look, 'Index j, from the largest', { range: [0, 1.02 * (ranks.at(-1) ?? 1)], tickformat: 'd' }),
      yaxis: axis(look, 'Singular value s<sub>j</sub>', { type: 'log', range }),
    },
    labels: ranks.length > 1 ? [end('largest', 0), end('smallest', ranks.length - 1)] : [],
  };
}
