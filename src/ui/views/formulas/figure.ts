import type { FormatInfo } from '../../../numerics/formats/format.ts';
import { formatInfo, log10Digits } from '../../../numerics/formats/names.ts';
import type { ResultOf } from '../../../run/jobs/job.ts';
import { powerText } from '../../../run/text.ts';
import { FORMULAS } from '../../../theory/formulas.ts';
import { hueColor } from '../../charts/curve-style.ts';
import type { Figure, MarkerSymbol, Points, Rule } from '../../charts/figure.ts';
import type { Theme } from '../../charts/theme.ts';
import type { formulasJob } from './job.ts';

export type Measured = ResultOf<typeof formulasJob>;

/** The hues for a chart of one, two or three methods. The first of several methods is the naive one. */
const HUES = [['blue'], ['vermilion', 'blue'], ['vermilion', 'amber', 'blue']] as const;

/** Each method's relative error against the input, both as powers of ten. An exact result has no place on it. */
export function formulasFigure(theme: Theme, { id, precision, inputs, errors }: Measured): Figure {
  const format = formatInfo(precision) as FormatInfo;
  const digits = log10Digits(format);
  const names = Object.keys(FORMULAS[id].methods);
  const all = errors.flat();
  // Results that overflow are marked in a row above all the others.
  const top = Math.max(all.includes(Infinity) ? 0 : -0.7 * digits, ...all.filter(Number.isFinite)) + 0.1 * digits + 0.2;
  const dots = (name: string, color: string, values: number[], symbol: MarkerSymbol): Points & { color: string } => {
    const y = values.map((value) => (Number.isFinite(value) ? value : null));
    const hover = (i: number): string =>
      `${name}${symbol === 'x' ? '' : `: ${powerText(values[i])}`} at ${powerText(inputs[i])}`;
    return { kind: 'points', name, x: inputs, y, color, symbol, size: 2.6, hover };
  };
  const series = names.flatMap((name, i) => {
    const color = hueColor(HUES[names.length - 1][i], theme.dark);
    const own = errors.map((row) => row[i]);
    const overflows = own.map((error) => (error === Infinity ? top + 0.03 * digits * i : NaN));
    const crosses = own.includes(Infinity) ? [dots(`${name} overflows`, color, overflows, 'x')] : [];
    return [dots(name, color, own, 'circle'), ...crosses];
  });
  // The input of this formula is the condition number, which is the forward error over the backward error.
  const backward = id === 'cancelling-sum' && errors.map(([, , kahan], i) => kahan - inputs[i]);
  if (backward) series.push(dots('Backward error of Kahan', hueColor('green', theme.dark), backward, 'diamond'));
  const span = [inputs[0], inputs[inputs.length - 1]];
  const color = theme.colors.soft;
  const levels = [
    { y: 0, text: 'no correct digit', along: 0.3 },
    { y: -digits, text: `unit roundoff u of ${format.label}`, along: 0.9 },
  ].filter(({ y }) => y < top);
  const title = backward ? 'Forward error (dots), backward (diamonds)' : 'Relative error';
  return {
    theme,
    axes: {
      x: { title: FORMULAS[id].input, range: span, format: 'exponent' },
      y: { title, range: [-1.1 * digits - 1.8, top + 0.14 * digits], format: 'exponent' },
    },
    marks: [...series, ...levels.map(({ y }): Rule => ({ kind: 'rule', y, color, weight: 0.6, dash: 'dot' }))],
    labels: [
      ...series.map((on) => ({ text: `<b>${on.name}</b>`, color: on.color, on, inLegend: on.symbol !== 'x' })),
      ...levels.map(({ y, ...words }) => ({ ...words, color, on: { x: span, y: [y, y] }, legend: null })),
    ],
  };
}
