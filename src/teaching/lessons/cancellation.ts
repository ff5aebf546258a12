import { decimalText } from '../../numerics/formats/decimal.ts';
import { log10Digits } from '../../numerics/formats/names.ts';
import { getFormat } from '../../numerics/formats/registry.ts';
import type { CurveResult } from '../../run/results.ts';
import { countText, fixed, powerText } from '../../run/text.ts';
import { subtract, type Subtraction } from '../../theory/subtraction.ts';
import type { Evidence } from '../evidence.ts';
import type { Moment } from '../scene.ts';
import {
  bestIteration,
  digitsText,
  exhaustedAt,
  exhaustion,
  formatOf,
  NO_RUN,
  openedSum,
  polynomialIn,
  worstLoss,
} from './digits.ts';
import { describeEnd, itemAt, scoreOf, scoreText, TYPICAL } from './findings.ts';
import { lesson, openingOf } from './lesson.ts';

const tex = String.raw;

const RUN = `solvers=wscg-r&${TYPICAL}&kappa=150&T=60&goal=off`;
const RIDDLE = `${NO_RUN}&tab=subtraction&minuend=10000000000000001&subtrahend=10000000000000000`;

function subtractionIn({ results: [{ spec }] }: Evidence, { view }: Moment): Subtraction {
  return subtract(view.minuend, view.subtrahend, getFormat(spec.settings.precision));
}

function subtractionText(evidence: Evidence, moment: Moment): string {
  const [run] = evidence.results;
  const { computed, cancelled, right } = subtractionIn(evidence, moment);
  if (!computed) return `${formatOf(run).label} cannot hold numbers so large: they overflow.`;
  const lost =
    cancelled === Infinity
      ? 'every digit cancels'
      : `${countText(cancelled, 'digit')} cancel${cancelled === 1 ? 's' : ''}`;
  const left =
    right === Infinity
      ? `the result, ${decimalText(computed)}, is exact`
      : `the result has ${right === 0 ? 'no correct digit' : countText(right, 'correct digit')}`;
  return `${formatOf(run).label} keeps about ${digitsText(run)}. Here ${lost}, and ${left}.`;
}

function polynomialText({ results: [run] }: Evidence, { view }: Moment): string {
  const { largestTerm, largestValue, log10Error } = polynomialIn(run, view.degree, 'power');
  return `Terms as large as ${powerText(Math.log10(largestTerm))} add up to at most ${fixed(largestValue, 1)}. In ${formatOf(run).label} the largest error is ${powerText(log10Error)}.`;
}

function isSwamped(run: CurveResult, degree: number): boolean {
  return polynomialIn(run, degree, 'power').error > 1;
}

export const cancellation = lesson(
  'cancellation',
  'Catastrophic cancellation',
  [
    {
      number: 1,
      title: 'A small difference of large numbers',
      text: 'Overflow was a shortage of exponent bits. This lesson is about a shortage of fraction bits: a format keeps only the leading digits of a number, and rounds the rest away. The panel does one subtraction twice, exactly on paper and then in the format.',
      brief: 'A format keeps only the leading digits of each number that it subtracts.',
      formula: tex`(10^{16} + 1) - 10^{16} = \;?`,
      notes: [
        'The significand of FP64 has 53 bits, and 10¹⁶ + 1 needs 54. The subtraction itself is exact: the error was made when the first number was stored, and the subtraction exposes it. Try double-double, or type numbers of your own.',
      ],
      link: RIDDLE,
      panels: [{ show: 'subtraction' }],
      controls: ['precision'],
      ranges: { precision: [24, 106] },
      prediction: {
        question: 'FP64 gets (10⁶ + 1) − 10⁶ right. What does it give for (10¹⁶ + 1) − 10¹⁶?',
        options: ['0', 'Exactly 1', 'Nearly 1'],
        setup: { link: 'minuend=1000001&subtrahend=1000000' },
        why: () => 'Near 10¹⁶ the numbers of FP64 are 2 apart, so 10¹⁶ + 1 is stored as 10¹⁶.',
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
      title: 'The correct digits cancel',
      text: 'Here we subtract π from 355/113. Their leading digits cancel, so fewer correct digits are left before the rounding error starts. When few or none are left, this is called **catastrophic cancellation**. The **cancellation factor** C measures the loss for any sum: about log₁₀ C digits cancel. Here C is 2.4 × 10⁷.',
      brief: 'A sum loses about log₁₀ C digits, where C compares the size of its terms with the size of the result.',
      formula: tex`C = \dfrac{\sum_j |a_j|}{\big|\sum_j a_j\big|}, \qquad \text{relative error} \lesssim C\,u`,
      symbols: [
        ['a_j', 'the terms of the sum: here 355/113 and −π'],
        ['u', 'the unit roundoff of the format, about 10⁻¹⁶ in FP64'],
        [tex`\lesssim`, 'is at most about'],
      ],
      notes: [
        'Storing $a_j$ changes it by at most $u\\,|a_j|$, so the sum changes by at most $u \\sum_j |a_j|$. Dividing by the size of the sum gives the bound Cu. In FP32 these two numbers have hardly a digit to tell them apart.',
      ],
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
      title: 'A small polynomial with huge terms',
      text: 'This polynomial stays between 0 and 2. But written in powers of λ, the **power basis**, it is a sum of huge terms of alternating sign, which must cancel. The bars show those terms at λ = 1. Once they reach 1/u times the size of f, the computed curve has no correct digit there. Solvers use such polynomials: f is roughly 1, so q(λ) = f(λ)/λ is roughly 1/λ, and q of a matrix is roughly its inverse.',
      brief: 'Written in powers of λ, a small polynomial can be a sum of huge terms that cancel.',
      formula: tex`f(\lambda) = d_0\lambda + d_1\lambda^2 + d_2\lambda^3 + \cdots`,
      symbols: [
        ['f,\\ d_j', 'the polynomial, and its coefficients'],
        [tex`\lambda`, 'its variable, which stands for an eigenvalue of the matrix'],
      ],
      notes: [
        'The polynomial f(λ)/λ is what a classical solver, Chebyshev iteration, makes of 1/(λ + 1/1024) on the interval from 0 to 1. Each further degree makes the largest coefficient nearly six times larger, which costs three quarters of a digit.',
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
      text: 'WS-CG-VAMP is another iterative solver for y ≈ Ax, and here x is a picture. In place of a matrix inverse it builds such a polynomial in AAᴴ, one degree higher at each iteration t, by a method called conjugate gradients. Press play. The picture sharpens, and is then destroyed, although nothing overflows.',
      brief: 'This solver builds a polynomial of ever higher degree, and its picture is destroyed with no overflow.',
      symbols: [
        [
          tex`\text{WS-CG-VAMP}`,
          'warm-started conjugate-gradient vector approximate message passing; (r) marks a cheaper, equivalent form',
        ],
        [tex`\text{Least norm}`, 'for comparison, the shortest x that fits y'],
        [tex`\text{PSNR}`, 'peak signal-to-noise ratio: the picture’s accuracy in decibels (dB); higher is better'],
      ],
      notes: [
        '“Warm-started” means that each iteration continues the conjugate-gradient method from where the last one stopped. So its result depends on every earlier estimate, through a polynomial whose degree grows with that estimate’s age. The next step opens one of them.',
      ],
      link: 'solvers=wscg-r&n=16384&kappa=150&T=50&signal=phantom&tab=signal',
      panels: [{ show: 'signal', curves: [0] }],
      controls: ['photograph'],
      timeline: true,
      says({ results: [run] }, moment) {
        const [{ t }, best] = [itemAt(run.mse, moment.t), bestIteration(run)];
        const past = t > best ? ` It was best at t = ${best}, with ${scoreText(run, best)}.` : '';
        return `At t = ${t} the picture’s PSNR is ${scoreText(run, t)}.${past}`;
      },
      holds: ({ results: [run] }, { t }) =>
        scoreOf(run, Math.min(...run.mse)) > scoreOf(run, itemAt(run.mse, t).item) + 5,
    },
    {
      number: 3,
      title: 'Open one sum',
      text: 'Like GD-MAMP, this solver weights its earlier estimates. At iteration t, the weight ω of the estimate from iteration k sums such a polynomial f over the eigenvalues λ_i of AAᴴ. These are costly to find, but sums of their powers, the **moments** m_j, are cheap. So ω is computed one power at a time, like the one-pass variance. The panel calls C the sum’s condition number; the next lesson explains that name and its two errors. Press play.',
      brief: 'Each weight ω is a dot product of a polynomial’s coefficients with moments, and its terms cancel.',
      formula: tex`\begin{gathered} \omega_{t,k} = \tfrac1N \sum_i f(\lambda_i) = \sum_j d_j m_j \\ m_j = \tfrac1N \sum_i \lambda_i^{\,j+1} \end{gathered}`,
      symbols: [
        ['S^+,\\ S^-', 'the total sizes of the positive and of the negative terms'],
        ['N', 'the number of unknowns in x'],
      ],
      notes: [
        'The polynomial of estimate k has t − k + 1 terms, and a recursion updates its coefficients at every iteration. The paper writes $\\lambda_{j+1}$ for the moment m_j. The solver needs these weights to keep its error uncorrelated with the errors of its earlier estimates.',
      ],
      link: `solvers=wscg-r&${TYPICAL}&kappa=150&T=35&tab=cancellation&at=22&k=1`,
      panels: [{ show: 'sum' }],
      controls: ['precision'],
      ranges: { precision: [24, 106] },
      timeline: true,
      needs: ['cancellation'],
      says(evidence, moment) {
        const [[run], { t, factor }] = [evidence.results, openedSum(evidence, moment)];
        return `At t = ${t} this sum cancels ${Number.isFinite(factor) ? fixed(factor, 0) : 'all its'} digits, and ${formatOf(run).label} has ${digitsText(run)}.`;
      },
      holds(evidence, moment) {
        const [digits, { factor, error }] = [log10Digits(formatOf(evidence.results[0])), openedSum(evidence, moment)];
        return factor > digits / 2 && Math.abs(digits - factor + error) < 2;
      },
    },
    {
      number: 2,
      title: 'A solver built on such sums',
      text: 'Each cell is one weight ω: that of estimate k at iteration t. Its colour is the cancellation factor C of its sum. An older estimate has a polynomial of higher degree, so C grows towards the lower right. Where C exceeds 1/u, which is about 10¹⁶ in FP64, the sum cancels more digits than the format has.',
      brief: 'The older an estimate is, the more digits the sum for its weight cancels.',
      formula: tex`C = \dfrac{\sum_j |d_j m_j|}{|\omega_{t,k}|} = \dfrac{S^+ + S^-}{|S^+ - S^-|}`,
      symbols: [[tex`\kappa`, 'the condition number of the matrix A, which spreads the eigenvalues']],
      notes: [
        'C belongs to the exact terms of the sum, and does not depend on the format. It is computed here from a value of ω that has enough digits to be trusted.',
      ],
      link: `${RUN}&tab=cancellation`,
      panels: [{ show: 'cancellation' }],
      controls: ['kappa'],
      ranges: { kappa: [2, 1000] },
      needs: ['cancellation'],
      says: ({ results: [run], cancellation: [rows] }) =>
        `The largest C is ${powerText(worstLoss(rows, run.spec.settings.basis))}, and ${exhaustion(run, rows)}.`,
      holds: ({ results: [run], cancellation: [rows] }) =>
        worstLoss(rows, run.spec.settings.basis) > log10Digits(formatOf(run)) && run.status === 'diverged',
    },
    {
      number: 4,
      title: 'No digit left',
      text: 'The heatmap now shows the measured relative error of each ω, which is roughly C times u. Once that reaches 1, the weight is nothing but rounding error. A few iterations later the wrong weights matter, and the solver’s mean squared error (MSE), in the second chart, turns upwards: it diverges, and the run is stopped.',
      brief: 'When C reaches 1/u a weight has no correct digit, and soon afterwards the solver diverges.',
      formula: tex`\dfrac{|\text{computed } \omega - \omega|}{|\omega|} \lesssim C\,u`,
      notes: [
        'The paper proves the bound $C\\,nu/(1 - nu)$ for a dot product of n exact coefficients and moments. The errors in those inputs are magnified by C as well. The turn comes late because the first weights to go wrong belong to old estimates, and are small.',
      ],
      link: `${RUN}&tab=cancellation&heat=error`,
      panels: [{ show: 'cancellation' }, { show: 'mse' }],
      controls: ['precision'],
      ranges: { precision: [24, 106] },
      needs: ['cancellation'],
      says: ({ results: [run], cancellation: [rows] }) =>
        `Here ${exhaustion(run, rows)}, and ${describeEnd(run, 'the solver')}.`,
      holds({ results: [run], cancellation: [rows] }) {
        const [exhausted, turn] = [exhaustedAt(run, rows), bestIteration(run)];
        return exhausted > 0 && exhausted <= turn && turn < 1.5 * exhausted && run.status === 'diverged';
      },
    },
    {
      number: 8,
      title: 'Break FP32',
      text: 'We return to the polynomial, now in FP32, whose unit roundoff u is 6 × 10⁻⁸. The error of the sum is roughly u times its largest term. Use the bars to predict the degree at which the computed curve becomes useless, and then test it.',
      brief: 'The error is roughly u times the largest term, so you can predict where FP32 fails.',
      link: `${NO_RUN}&precision=fp32&tab=polynomial&sides=power&degree=6`,
      panels: [{ show: 'polynomial' }],
      controls: ['degree'],
      ranges: { degree: [2, 24] },
      says: polynomialText,
      holds: ({ results: [run] }, { view }) => !isSwamped(run, view.degree),
      task: {
        goal: 'Find the first degree at which the largest error exceeds 1.',
        check({ results: [run] }, { view: { degree } }) {
          if (!isSwamped(run, degree)) return { text: 'The error is still below 1.', holds: false };
          const holds = degree === 1 || !isSwamped(run, degree - 1);
          return { text: holds ? `That is degree ${degree}.` : 'A lower degree already fails.', holds };
        },
      },
    },
  ],
  {
    recap: [
      'A sum with the cancellation factor C loses about log₁₀ C digits. The rounding errors are made in its terms, and the cancellation exposes them.',
      'A polynomial that stays small can have huge coefficients in powers of λ.',
      'WS-CG-VAMP computes each weight ω as a dot product of such coefficients with moments. C grows exponentially with the degree, and the solver diverges soon after C passes 1/u.',
    ],
    exercises: [
      {
        question: 'Find C for the sum 1.0001 − 1. About how many correct digits can you expect in FP32?',
        answer:
          'C = 2.0001/0.0001, which is about $2 \\times 10^4$. With $u = 6 \\times 10^{-8}$ the relative error is at most about Cu, or $10^{-3}$, which leaves three digits.',
      },
      {
        question:
          'Expand $(1 - \\lambda)^n$ in powers of λ. What is C at λ = 1/2, and from which degree n does it exceed $1/u = 2^{53}$?',
        answer:
          'The sizes of the terms add up to $(1 + \\lambda)^n$, so $C = (3/2)^n / (1/2)^n = 3^n$. That exceeds $2^{53}$ from n = 34. Cu is only a bound: at exactly λ = 1/2 the terms happen to be stored without error, so try λ = 0.49 to see the loss. The unexpanded form has no such loss.',
      },
    ],
    sources: ['huang-liu-kurkoski', 'higham-2002', 'goldberg-1991'],
  },
);
