import { max } from 'd3-array';
import type { Gains } from '../../../run/jobs/gain.ts';
import { hueColor } from '../../charts/curve-style.ts';
import type { Figure, Label, Line } from '../../charts/figure.ts';
import type { Theme } from '../../charts/theme.ts';

/** The exponent at the foot of the vertical axis. */
const FOOT = -3;

/** The gains at iteration t, on axes that fit the whole run. `name` is null for a solver whose gain is the LMMSE's. */
export function gainFigure(theme: Theme, run: readonly Gains[], t: number, name: string | null): Figure {
  const { colors } = theme;
  const { grid, own, lmmse, matched, clusters } = run[t - 1];
  const sizes = (values: ArrayLike<number>): number[] => Array.from(values, (value) => Math.log10(Math.abs(value)));
  const largest = max(run, (each) => max(each.own, Math.abs)) ?? 1;
  const top = Math.min(30, Math.max(2, Math.ceil(Math.log10(largest) + 0.5)));
  const bottom = FOOT - 0.07 * (top - FOOT);
  const line = (
    name: string,
    x: number[],
    y: number[],
    color: string,
    weight: number,
    along: number,
  ): Label & { on: Line } => ({
    text: `<b>${name}</b>`,
    color,
    along,
    on: { kind: 'line', name, x, y, color, weight },
  });
  const x = sizes(grid);
  const pad = 0.02 * Math.max(1, x[x.length - 1] - x[0]);
  const lines = [
    ...(name ? [line(name, x, sizes(own), colors.accent, 1.6, 0.55)] : []),
    line('LMMSE filter', x, sizes(lmmse.curve), colors.ink, name ? 0.7 : 1.3, 0.15),
    line('matched filter', x, sizes(matched.curve), hueColor('amber', theme.dark), 0.8, 0.4),
    ...clusters.map(({ from, to, count }) =>
      line(
        `${count} eigenvalues lie here`,
        [Math.log10(from) - pad, Math.log10(to) + pad],
        [FOOT, FOOT],
        colors.soft,
        4,
        0.7,
      ),
    ),
  ];
  return {
    theme,
    axes: {
      x: { title: 'Eigenvalue λ of AᴴA', range: [x[0] - 2 * pad, x[x.length - 1] + 2 * pad], format: 'exponent' },
      y: { title: 'Gain |g(λ)|', range: [bottom, top], format: 'exponent' },
    },
    marks: lines.map(({ on }) => on),
    labels: lines.map((each, i) => ({ ...each, id: String(i) })),
  };
}
