import type { Data } from 'plotly.js';
import type { FormatInfo } from '../../../numerics/formats/format.ts';
import { formatInfo, log10Digits } from '../../../numerics/formats/names.ts';
import type { ResultOf } from '../../../run/jobs/job.ts';
import { FORMULAS } from '../../../theory/formulas.ts';
import { hueColor } from '../../charts/curve-style.ts';
import type { Figure, Label } from '../../charts/figure.ts';
import { axis, baseLayout, type Look, rule } from '../../charts/theme.ts';
import type { formulasJob } from './job.ts';

export type Measured = ResultOf<typeof formulasJob>;

/** Each method's relative error against the input, both as powers of ten. An exact result has no place on it. */
export function formulasFigure(look: Look, { id, precision, inputs, errors }: Measured): Figure {
  const { colors, stroke, scale, dark } = look;
  const format = formatInfo(precision) as FormatInfo;
  const digits = log10Digits(format);
  const names = Object.keys(FORMULAS[id].methods);
  // The first method is the naive one, and keeps its colour from one formula to the next.
  const hues = ([['blue'], ['vermilion', 'blue'], ['vermilion', 'amber', 'blue']] as const)[names.length - 1];
  // Results that overflow are marked in a row above all the others.
  const overflowRow =
    Math.max(errors.flat().includes(Infinity) ? 0 : -0.7 * digits, ...errors.flat().filter(Number.isFinite)) +
    0.1 * digits +
    0.2;
  const dots = (
    name: string,
    color: string,
    y: (number | null)[],
    symbol = 'circle',
  ): { trace: Data; label: Label } => {
    const trace = {
      type: 'scatter',
      mode: 'markers',
      name,
      x: inputs,
      y,
      marker: { color, symbol, size: 2.6 * stroke },
      hovertemplate: `${name}: log₁₀ error = %{y:.1f}<extra></extra>`,
    } as Data;
    return { trace, label: { text: `<b>${name}</b>`, color, on: trace, along: 0.6 } };
  };
  const series = names.flatMap((name, i) => {
    const color = hueColor(hues[i], dark);
    const finite = dots(
      name,
      color,
      errors.map((row) => (Number.isFinite(row[i]) ? row[i] : null)),
    );
    const overflowed = errors.map((row) => (row[i] === Infinity ? overflowRow + 0.03 * digits * i : null));
    return overflowed.some((y) => y !== null) ? [finite, dots(`${name} overflows`, color, overflowed, 'x')] : [finite];
  });
  // The input of this formula is the condition number, which is the forward error over the backward error.
  if (id === 'cancelling-sum')
    series.push(
      dots(
        'Backward error of Kahan',
        hueColor('green', dark),
        errors.map(([, , kahan], j) => (Number.isFinite(kahan) ? kahan - inputs[j] : null)),
        'diamond',
      ),
    );
  const span = [inputs[0], inputs[inputs.length - 1]];
  const levels = [
    { y: 0, text: 'no correct digit' },
    { y: -digits, text: `unit roundoff u of ${format.label}` },
  ].filter(({ y }) => y < overflowRow);
  return {
    data: series.map(({ trace }) => trace),
    layout: {
      ...baseLayout(look),
      xaxis: axis(look, FORMULAS[id].input, { range: span, exponents: true }),
      yaxis: axis(look, id === 'cancelling-sum' ? 'Forward error, and backward error' : 'Relative error', {
        range: [-1.1 * digits - 1.8, overflowRow + 0.14 * digits],
        exponents: true,
      }),
      shapes: levels.map(({ y }) => rule('across', y, colors.soft, 1.3 * scale)),
    },
    labels: [
      ...series.map(({ label }) => label),
      ...levels.map(({ y, text }) => ({
        text,
        color: colors.soft,
        on: { x: span, y: [y, y] },
        along: y ? 0.9 : 0.3,
        legend: null,
      })),
    ],
  };
}
