import type { Data } from 'plotly.js';
import type { Figure } from '../../charts/figure.ts';
import { axis, baseLayout, type Look } from '../../charts/theme.ts';

export interface MemoryPlot {
  readonly look: Look;
  /** Those of iteration t, oldest first. */
  readonly weights: Float32Array;
  readonly t: number;
  readonly T: number;
  readonly symbol: string;
}

/** The exponent at the foot of the axis. */
const FOOT = -8;

export function memoryFigure({ look, weights, t, T, symbol }: MemoryPlot): Figure {
  const { colors, stroke } = look;
  const x0 = t - weights.length + 1;
  const parts = [
    { name: 'Positive', sign: 1, color: colors.accent },
    { name: 'Negative', sign: -1, color: colors.bad },
  ].map((part) => ({
    ...part,
    y: [...weights].map((weight) => (Math.sign(weight) === part.sign ? Math.abs(weight) : null)),
  }));
  const dots = parts.map(({ name, sign, color, y }) => ({
    ...{
      type: 'scatter',
      mode: 'markers',
      name,
      x0,
      dx: 1,
      y,
      marker: { color, size: (T > 100 ? 2.2 : 3.2) * stroke },
    },
    hovertemplate: `${sign < 0 ? '−' : ''}%{y:.3g} for estimate %{x}<extra></extra>`,
  })) as Data[];
  const range = [FOOT, Math.max(0, Math.ceil(Math.log10(Math.max(...weights.map(Math.abs))))) + 0.7];
  return {
    data: dots,
    layout: {
      ...baseLayout(look),
      xaxis: axis(look, 'Index i of the estimate', { range: [0, 1.02 * T + 1], tickformat: 'd' }),
      yaxis: axis(look, `Memory weight |${symbol}<sub>t,i</sub>| / ε<sub>t</sub>`, { type: 'log', range }),
    },
    labels: parts.map(({ name, color }, i) => ({
      text: `<b>${name.toLowerCase()}</b>`,
      color,
      on: dots[i],
      along: 1 - i / 2,
    })),
  };
}
