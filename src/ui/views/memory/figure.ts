import type { Figure, Points } from '../../charts/figure.ts';
import type { Theme } from '../../charts/theme.ts';

export interface MemoryPlot {
  readonly theme: Theme;
  /** The memory weights of iteration t, oldest first. */
  readonly weights: Float32Array;
  readonly t: number;
  readonly T: number;
  readonly symbol: string;
}

/** The exponent at the foot of the axis. */
const FOOT = -8;

export function memoryFigure({ theme, weights, t, T, symbol }: MemoryPlot): Figure {
  const { colors } = theme;
  const x = Array.from(weights, (_, i) => t - weights.length + 1 + i);
  const parts = [
    { name: 'Positive', sign: 1, color: colors.accent },
    { name: 'Negative', sign: -1, color: colors.bad },
  ];
  const dots = parts.map(({ name, sign, color }): Points => {
    const y = Array.from(weights, (weight) => (Math.sign(weight) === sign ? Math.abs(weight) : null));
    const hover = (i: number): string => `${weights[i].toPrecision(3).replaceAll('-', '−')} for estimate ${x[i]}`;
    return { kind: 'points', name, x, y, color, size: T > 100 ? 2.2 : 3.2, hover };
  });
  const top = Math.max(0, Math.ceil(Math.log10(Math.max(...weights.map(Math.abs))))) + 0.7;
  return {
    theme,
    axes: {
      x: { title: 'Index i of the estimate', range: [0, 1.02 * T + 1], format: 'integer' },
      y: {
        title: `Memory weight |${symbol}<sub>t,i</sub>| / ε<sub>t</sub>`,
        log: true,
        range: [10 ** FOOT, 10 ** top],
      },
    },
    marks: dots,
    labels: parts.map(({ name, color }, i) => ({
      text: `<b>${name.toLowerCase()}</b>`,
      color,
      on: dots[i],
      along: 1 - i / 2,
    })),
  };
}
