import { decimalText } from '../../numerics/formats/decimal.ts';
import { log10Digits } from '../../numerics/formats/names.ts';
import { getFormat } from '../../numerics/formats/registry.ts';
import type { CurveResult } from '../../run/results.ts';
import { countText, fixed, powerText } from '../../run/text.ts';
import { subtract, type Subtraction } from '../../theory/subtraction.ts';
import type { Evidence } from '../evidence.ts';
import type { Moment } from '../scene.ts';
import { digitsText, exhaustedAt, exhaustion, formatOf, NO_RUN, polynomialIn, worstLoss } from './digits.ts';
import { fate, itemAt, scoreOf, scoreText, TYPICAL } from './findings.ts';
import { lesson, openingOf } from './lesson.ts';

const RUN = `solvers=wscg-r&${TYPICAL}&kappa=150&T=60`;
const RIDDLE = `${NO_RUN}&tab=subtraction&minuend=10000000000000001&subtrahend=10000000000000000`;

function subtractionIn({ results: [{ spec }] }: Evidence, { view }: Moment): Subtraction {
  return subtract(view.minuend, view.subtrahend, getFormat(spec.settings.precision));
}

function subtractionText(evidence: Evidence, moment: Moment): string {
  const [run] = evidence.results;
  const { computed, cancelled, right } = subtractionIn(evidence, moment);
  if (!computed) return `${formatOf(run).label} cannot hold numbers so large: they overflow.`;
  const lost = cancelled === Infinity ? 'every digit cancels' : `${cancelled} cancel${cancelled === 1 ? 's' : ''}`;
  const left =
    right === Infinity
      ? `the result, ${decimalText(computed)}, is exact`
      : `the result has ${right === 0 ? 'no right digit' : countText(right, 'right digit')}`;
  return `${formatOf(run).label} keeps about ${digitsText(run)}. Here ${lost}, and ${left}.`;
}

function polynomialText({ results: [run] }: Evidence, { view }: Moment): string {
  const { largestTerm, largestValue, log10Error } = polynomialIn(run, view.degree, 'power');
  return `Terms as large as ${powerText(Math.log10(largestTerm))} sum to at most ${fixed(largestValue, 1)}. ${formatOf(run).label} is off by ${powerText(log10Error)}.`;
}

function isSwamped(run: CurveResult, degree: number): boolean {
  return polynomialIn(run, degree, 'power').error > 1;
}

const bestIteration = ({ mse }: CurveResult): number => mse.indexOf(Math.min(...mse)) + 1;

export const cancellation = lesson('cancellation', 'Catastrophic cancellation', [
  {
    number: 1,
    title: 'A small difference of large numbers',
    text: 'Overflow spent the exponent. Now for the other budget: a format keeps only a number’s leading digits, and rounds the rest away.',
    formula: String.raw`(10^{16} + 1) - 10^{16} = \;?`,
    notes: [
      'FP64 keeps 53 bits, and 10¹⁶ + 1 needs 54. The subtraction itself is exact: the harm was done when the first number was stored. Try double-double, or type numbers of your own.',
    ],
    link: RIDDLE,
    panels: [{ show: 'subtraction' }],
    controls: ['precision'],
    ranges: { precision: [24, 106] },
    prediction: {
      question: 'What is (10¹⁶ + 1) − 10¹⁶ in FP64, the ordinary 64-bit format?',
      options: ['0', 'Exactly 1', 'Nearly 1'],
      answer(evidence) {
        const { computed, right } = subtractionIn(evidence, openingOf(RIDDLE));
        return computed?.integer === 0n ? 0 : right === Infinity ? 1 : 2;
      },
    },
    says: subtractionText,
    holds: (evidence, moment) => subtractionIn(evidence, moment).computed?.integer === 0n,
  },
  {
    number: 5,
    title: 'The good digits cancel',
    text: 'Subtract two close numbers, here 355/113 and π. Their leading digits cancel, so fewer good ones are left before the rounding error starts. A longer format does help here.',
    formula: String.raw`\text{digits left} \approx \text{kept} - \text{cancelled}`,
    notes: ['Type any two numbers. In FP32 these two have hardly a digit to tell them apart.'],
    link: `${NO_RUN}&tab=subtraction`,
    panels: [{ show: 'subtraction' }],
    controls: ['precision'],
    ranges: { precision: [11, 106] },
    says: subtractionText,
    holds(evidence, moment) {
      const { cancelled, right } = subtractionIn(evidence, moment);
      return cancelled > 5 && Math.abs(log10Digits(formatOf(evidence.results[0])) - cancelled - right) < 2;
    },
  },
  {
    number: 6,
    title: 'A tame curve from wild terms',
    text: 'This polynomial stays near 1. But written in powers of λ, it is a sum of huge terms of both signs, which must cancel. Each degree makes them larger, and costs more digits.',
    formula: String.raw`f(\lambda) = c_1\lambda + c_2\lambda^2 + c_3\lambda^3 + \cdots`,
    notes: [
      'The polynomial is λ times an approximation of 1/λ, which is what an iterative solver builds in place of an inverse. There λ is an eigenvalue of AAᴴ. Each degree makes its largest coefficient nearly six times larger.',
    ],
    link: `${NO_RUN}&tab=polynomial&sides=power&degree=23`,
    panels: [{ show: 'polynomial' }],
    controls: ['degree', 'precision'],
    ranges: { degree: [2, 60], precision: [24, 106] },
    says: polynomialText,
    holds({ results: [run] }, { view }) {
      const { largestTerm, largestValue, error } = polynomialIn(run, view.degree, 'power');
      return largestTerm > 1e14 && largestValue < 2 && error > 0.01;
    },
  },
  {
    number: 7,
    title: 'The picture comes, and goes',
    text: 'WS-CG-VAMP is a memory AMP with smarter, conjugate-gradient (CG) steps. They approximate OAMP’s inverse by such a polynomial in AAᴴ, one degree higher each round. Press play.',
    formula: String.raw`\text{inverse} \approx \textstyle\sum_j d_j\,(AA^{\mathsf H})^j`,
    notes: [
      'The name stands for warm-started conjugate-gradient vector AMP, and (r) marks the paper’s reformulation, which takes fewer matvecs. Conjugate gradients approach the inverse in fewer steps than gradient descent does. Nothing overflows here, and nothing warns that the weights have gone wrong.',
    ],
    link: 'solvers=wscg-r&n=16384&kappa=150&T=50&signal=phantom&tab=signal',
    panels: [{ show: 'signal', curves: [0] }],
    controls: ['photograph'],
    timeline: true,
    says({ results: [run] }, moment) {
      const [{ t }, best] = [itemAt(run.mse, moment.t), bestIteration(run)];
      const past = t > best ? ` At t = ${best} it scored ${scoreText(run, best)}.` : '';
      return `At t = ${t} the picture scores ${scoreText(run, t)}.${past} Higher is sharper.`;
    },
    holds: ({ results: [run] }, { t }) =>
      scoreOf(run, Math.min(...run.mse)) > scoreOf(run, itemAt(run.mse, t).item) + 5,
  },
  {
    number: 3,
    title: 'Open one sum',
    text: 'Here an old estimate’s weight p is called ω. It has one term for each power of AAᴴ: a coefficient d, times that power’s trace. The positive terms total S⁺, and the negative S⁻. Press play.',
    notes: [
      '$\\omega_{t,k}$ is the weight of estimate k in iteration t. It is $\\sum_j d_j \\lambda_{j+1}$: the polynomial’s coefficients d, times the moments λ, which are traces of powers of AAᴴ over N. Each round raises the degree, and more digits of S⁺ and S⁻ agree and cancel.',
    ],
    link: `solvers=wscg-r&${TYPICAL}&kappa=150&T=35&tab=cancellation&at=22&k=1`,
    panels: [{ show: 'sum' }],
    controls: ['precision'],
    ranges: { precision: [24, 106] },
    timeline: true,
    needs: ['cancellation'],
    says({ results: [run], cancellation: [rows] }, moment) {
      const { t, item } = itemAt(rows, moment.t);
      const { factor } = item[run.spec.settings.basis];
      const lost = factor[Math.min(Math.max(1, moment.view.k), t) - 1];
      return `At t = ${t} this sum cancels ${Number.isFinite(lost) ? fixed(lost, 0) : 'all its'} digits, and ${formatOf(run).label} has ${digitsText(run)}.`;
    },
    holds({ results: [run], cancellation: [rows] }, { t }) {
      const { factor, error } = itemAt(rows, t).item[run.spec.settings.basis];
      const digits = log10Digits(formatOf(run));
      return factor[0] > digits / 2 && Math.abs(digits - factor[0] + error[0]) < 2;
    },
  },
  {
    number: 2,
    title: 'A solver built on such sums',
    text: 'Each cell is one weight ω, coloured by how much its sum cancels. A factor C of 10¹⁶ costs 16 digits. The older the estimate, the higher the degree, and the more is lost.',
    formula: String.raw`C = \dfrac{\text{size of the terms}}{\text{size of their sum}}`,
    notes: [
      'C is the condition number of the sum, $\\sum_j |d_j \\lambda_{j+1}| / |\\omega|$. It belongs to the formula, and would be the same in any format.',
    ],
    link: `${RUN}&tab=cancellation`,
    panels: [{ show: 'cancellation' }],
    controls: ['kappa'],
    ranges: { kappa: [2, 1000] },
    needs: ['cancellation'],
    says: ({ results: [run], cancellation: [rows] }) =>
      `The worst C is ${powerText(worstLoss(rows, run.spec.settings.basis))}, and ${exhaustion(run, rows)}.`,
    holds: ({ results: [run], cancellation: [rows] }) =>
      worstLoss(rows, run.spec.settings.basis) > log10Digits(formatOf(run)) && run.status === 'diverged',
  },
  {
    number: 4,
    title: 'No digit left',
    text: 'Once a sum cancels more digits than the format has, that weight is pure rounding error. Its echo is no longer cancelled, and the MSE turns back up.',
    notes: [
      'The heatmap shows the measured relative error of each ω. It is roughly C times the format’s rounding unit, which is $2^{-53}$ in FP64. The turn comes a few iterations later, because the first weights to go wrong are old and faint.',
    ],
    link: `${RUN}&tab=cancellation&heat=error`,
    panels: [
      { show: 'cancellation', title: 'The cause' },
      { show: 'mse', title: 'The effect' },
    ],
    controls: ['precision'],
    ranges: { precision: [24, 106] },
    needs: ['cancellation'],
    says: ({ results: [run], cancellation: [rows] }) => `${exhaustion(run, rows)}, and ${fate(run, 'the run')}.`,
    holds({ results: [run], cancellation: [rows] }) {
      const [exhausted, turn] = [exhaustedAt(run, rows), bestIteration(run)];
      return exhausted > 0 && exhausted <= turn && turn < 1.5 * exhausted && run.status === 'diverged';
    },
  },
  {
    number: 8,
    title: 'Break FP32',
    text: 'Back to the polynomial, in FP32, which keeps about 7 digits. How large can the terms get?',
    link: `${NO_RUN}&precision=fp32&tab=polynomial&sides=power&degree=6`,
    panels: [{ show: 'polynomial' }],
    controls: ['degree'],
    ranges: { degree: [2, 24] },
    says: polynomialText,
    holds: ({ results: [run] }, { view }) => !isSwamped(run, view.degree),
    task: {
      goal: 'Find the first degree at which it is off by more than 1.',
      check({ results: [run] }, { view: { degree } }) {
        if (!isSwamped(run, degree)) return { text: 'It still holds up.', holds: false };
        const holds = degree === 1 || !isSwamped(run, degree - 1);
        return { text: holds ? `It gives way at degree ${degree}.` : 'It broke earlier.', holds };
      },
    },
  },
]);
