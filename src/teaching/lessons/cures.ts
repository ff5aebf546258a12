import { converges, type CurveResult, finalMse } from '../../run/results.ts';
import { fixed, powerText } from '../../run/text.ts';
import type { CancellationRow } from '../../theory/cancellation.ts';
import {
  bestIteration,
  errorsIn,
  errorsText,
  exhaustedAt,
  exhaustion,
  formatOf,
  formulaView,
  NO_RUN,
  openedSum,
  polynomialIn,
  worstLoss,
} from './digits.ts';
import {
  agreement,
  coincide,
  decibelsApart,
  describeEnd,
  itemAt,
  matvecsToConverge,
  describeCosts,
  scoreOf,
  scoreText,
  TYPICAL,
} from './findings.ts';
import { lesson } from './lesson.ts';

const tex = String.raw;

/** A draw on which OAMP ends where state evolution says. Its line is left out, since this course has not met it. */
const RUN = 'n=2048&kappa=150&seed=20&goal=off';
/** The significands of the formats on the precision slider, in the step that asks for the shortest. */
const SLIDER_BITS = [24, 53, 106, 160, 256];
const TIE = 0.05;

function bitsLost({ spec }: CurveResult, rows: readonly CancellationRow[]): number {
  return worstLoss(rows, spec.settings.basis) / Math.log10(2);
}

export const cures = lesson(
  'cures',
  'Two cures, and one that fails',
  [
    {
      number: 1,
      title: 'More digits buy time',
      text: 'The solver WS-CG-VAMP diverges because the sums for its weights ω cancel more digits than the format has. Each iteration t raises the degree of its polynomials, and cancels about half a digit more. On a new random problem, we try a longer format: double-double (dd) has 32 digits, where FP64 has 16.',
      brief: 'Each iteration cancels about half a digit more, so we try a format with more digits.',
      formula: tex`\omega = \sum_j d_j m_j, \qquad C = \dfrac{\sum_j |d_j m_j|}{|\omega|}`,
      symbols: [
        ['d_j,\\ m_j', 'a polynomial’s coefficients, and the moments of the eigenvalues'],
        ['C', 'the cancellation factor: about log₁₀ C digits are lost'],
        [tex`\text{MSE}`, 'the solver’s mean squared error; lower is better'],
      ],
      notes: [
        'The coefficients, the moments and the weights ω are computed in the chosen format, with every operation rounded. The vectors and the products with A stay in FP64.',
        'The first weights to lose every digit belong to old estimates, and are small. Once the solver has converged they are smaller still, so the double-double run lasts well past its dotted line.',
      ],
      link: `solvers=wscg-r:precision=fp64,wscg-r&${RUN}&T=100&precision=dd&tab=cancellation&focus=2`,
      panels: [{ show: 'mse' }],
      controls: ['precision'],
      ranges: { precision: [24, 160] },
      needs: ['cancellation'],
      prediction: {
        question: 'This is the run in FP64. What do twice as many digits do for it?',
        options: ['Nothing', 'It fails about twice as late', 'It no longer fails'],
        setup: { link: 'solvers=wscg-r:precision=fp64&focus=1' },
        why: () => 'The number of digits that cancel grows in proportion to t, so twice the digits last twice as long.',
        answer: ({ results: [plain, wide] }) => (!wide.failure ? 2 : wide.mse.length > 1.5 * plain.mse.length ? 1 : 0),
      },
      says({ results: [plain, wide], cancellation: [plainRows, wideRows] }) {
        const delayed = wide.failure && exhaustedAt(wide, wideRows) > exhaustedAt(plain, plainRows);
        return `Here ${exhaustion(plain, plainRows)}, and ${exhaustion(wide, wideRows)}.${delayed ? ' The failure is delayed, not cured.' : ''}`;
      },
      holds: ({ results: [plain, wide], cancellation: [plainRows, wideRows] }) =>
        wide.status === 'diverged' && Math.abs(exhaustedAt(wide, wideRows) / exhaustedAt(plain, plainRows) - 2) < 0.3,
    },
    {
      number: 2,
      title: 'The first cure: enough bits',
      text: 'A format with more bits than the worst sum cancels gets through this run. A decimal digit is worth 3.3 bits, and the multiple-precision format mp256 has a significand of 256 bits. This cure is slow, because such formats are computed in software, and a longer run needs a longer format.',
      brief: 'Enough bits get through this run, but they are slow, and a longer run needs more.',
      formula: tex`\text{bits cancelled} = \log_2 C`,
      notes: [
        'Somewhat fewer bits can be enough, because the first weights to go wrong belong to old estimates, and are small.',
      ],
      link: `solvers=wscg-r&${RUN}&T=80&precision=mp256&tab=cancellation`,
      panels: [{ show: 'mse' }],
      controls: ['precision'],
      ranges: { precision: [24, 256] },
      needs: ['cancellation'],
      says({ results: [run], cancellation: [rows] }) {
        const lost = bitsLost(run, rows);
        return `The worst sum cancels ${Number.isFinite(lost) ? fixed(lost, 0) : 'all its'} bits, and the format has ${formatOf(run).significandBits}. ${describeEnd(run, 'The solver')}.`;
      },
      holds: ({ results: [run], cancellation: [rows] }) => converges(run) && bitsLost(run, rows) > 106,
      task: {
        goal: 'Find the shortest format on the slider with which the solver converges.',
        check({ results: [run], cancellation: [rows] }) {
          if (!converges(run)) return { text: 'It does not converge in this format.', holds: false };
          // A run that converges has measured the true loss, so it tells which stop is the first to cover that.
          const holds = formatOf(run).significandBits === SLIDER_BITS.find((bits) => bits > bitsLost(run, rows));
          return {
            text: holds ? 'It has few bits to spare.' : 'It converges, but it is not the slider’s shortest that does.',
            holds,
          };
        },
      },
    },
    {
      number: 7,
      title: 'Compensated summation',
      text: 'Perhaps the terms could be added more carefully. Here 0.1 is added n times. Adding in sequence rounds the running total n − 1 times, and those errors pile up. **Pairwise** summation halves the list repeatedly, so a term meets only log₂ n additions. **Kahan’s compensated summation** computes e, which is 0 on paper and the rounding error in a computer, and takes it off the next term.',
      brief: 'On a long sum of positive terms, Kahan’s method keeps the error near the unit roundoff.',
      formula: tex`\begin{gathered} b \leftarrow a_j - e, \qquad \hat S_j \leftarrow \hat S_{j-1} + b, \\ e \leftarrow (\hat S_j - \hat S_{j-1}) - b \end{gathered}`,
      symbols: [
        ['a_j,\\ \\hat S_j', 'the j-th term, and the computed total up to it'],
        ['b,\\ e', 'the corrected term, and the error of the last addition, which starts at 0'],
        [tex`\leftarrow`, 'is set to'],
      ],
      assumptions: 'The true value is the sum of the terms as they are stored, and n × u is well below 1.',
      notes: [
        'To first order in u, the relative error is at most $(n - 1)\\,uC$ in sequence, $\\lceil \\log_2 n \\rceil\\, uC$ in pairs, and $2uC$ by Kahan’s method. Positive terms have C = 1.',
      ],
      ...formulaView('long-sum', 'fp32'),
      says: ({ results: [run] }) => `With 10,000 terms, ${errorsText(run, 'long-sum', 4)}.`,
      holds({ results: [run] }) {
        const [sequential, , kahan] = errorsIn(run, 'long-sum', 4);
        return kahan < sequential - 2;
      },
    },
    {
      number: 8,
      title: 'Will Kahan’s sum cure the solver?',
      text: 'We go back to FP64, and change only how the terms d_j m_j of each weight ω are added. One run adds them in sequence, and one by Kahan’s method. A third is the limit of any such method: it multiplies and adds exactly, and rounds only the result. In all three, d_j and m_j are FP64 numbers.',
      brief: 'Only the way in which the terms of each ω are added changes.',
      link: `solvers=wscg-r:sum=sequential,wscg-r:sum=kahan,wscg-r:sum=exact&${RUN}&T=60&tab=cancellation`,
      panels: [{ show: 'mse' }],
      controls: ['kappa'],
      ranges: { kappa: [50, 1000] },
      prediction: {
        question: 'This run adds in sequence. What will Kahan’s compensated summation do for it?',
        options: ['It cures it', 'It fails about twice as late', 'It fails at about the same time'],
        setup: { link: 'solvers=wscg-r:sum=sequential' },
        answer: ({ results: [plain, kahan] }) =>
          !kahan.failure ? 0 : bestIteration(kahan) > 1.5 * bestIteration(plain) ? 1 : 2,
        why: () => 'The terms carry rounding errors before they are added, and no way of adding can remove those.',
      },
      says: ({ results: [plain, kahan, exact] }) =>
        `Adding in sequence, ${describeEnd(plain, 'the solver')}. With Kahan’s sum ${describeEnd(kahan, 'it')}, and with the exact sum ${describeEnd(exact, 'it')}.`,
      holds: ({ results }) =>
        results.every(
          (run) => run.status === 'diverged' && Math.abs(bestIteration(run) - bestIteration(results[0])) <= 3,
        ),
    },
    {
      number: 9,
      title: 'Forward and backward error',
      text: 'Here 32 terms are rounded and then added. The **forward error** is the relative error of the result. The **backward error** is the least relative change in the terms that would make that result exact, and it stays near u or below. The factor C links the two, so it is the sum’s **condition number**. Rounding the terms already costs up to Cu, however they are added.',
      brief:
        'Forward error = condition number × backward error, and rounding the terms already makes the backward error near u.',
      formula: tex`\begin{gathered} \underbrace{\frac{|\hat S - S|}{|S|}}_{\text{forward error}} = \underbrace{\frac{\sum_j |a_j|}{|S|}}_{C} \times \underbrace{\frac{|\hat S - S|}{\sum_j |a_j|}}_{\text{backward error}} \end{gathered}`,
      symbols: [['S,\\ \\hat S', 'the true sum of the terms a_j, and the computed one']],
      notes: [
        'Changing each term by a relative amount of at most ε moves the sum by at most $\\varepsilon \\sum_j |a_j|$, and suitable signs reach that bound. So the backward error is the last factor of the formula.',
        'Kahan’s method keeps the errors of the additions from growing with the number of terms, which matters in a long sum. This sum is short, and the errors that matter were in its terms before any addition.',
      ],
      ...formulaView('cancelling-sum', 'fp64'),
      says: ({ results: [run] }) =>
        `At C = 10¹², ${errorsText(run, 'cancelling-sum', 12)}. Which is least varies from sum to sum.`,
      holds: ({ results: [run] }) => errorsIn(run, 'cancelling-sum', 12).every((error) => error > -7 && error < -3),
    },
    {
      number: 10,
      title: 'An ill-conditioned sum, not an unstable summation',
      text: 'This is one of the solver’s own sums. Its backward error is tiny by every method, so the summation is **backward stable**. The problem that it is given is **ill-conditioned**: C is huge. A better algorithm for an ill-conditioned problem cannot undo errors in its data. The fault lies in choosing these terms to compute ω, so we need other terms.',
      brief: 'The summation is stable and the sum is ill-conditioned, so only other terms can help.',
      formula: tex`\begin{gathered} \text{forward error} = C \times \text{backward error} \end{gathered}`,
      symbols: [['S^+,\\ S^-', 'the total sizes of the positive and of the negative terms']],
      notes: [
        'Conditioning is a property of a problem, and stability is a property of an algorithm. An algorithm is unstable if it makes errors much larger than the conditioning of its problem explains. So the summation is stable, although the whole route to ω through powers is not: it passes through an ill-conditioned problem that another route avoids.',
      ],
      link: `solvers=wscg-r&${RUN}&T=35&sum=kahan&tab=cancellation&at=26&k=1`,
      panels: [{ show: 'sum' }],
      controls: ['sum'],
      timeline: true,
      needs: ['cancellation'],
      says(evidence, moment) {
        const { t, factor, error } = openedSum(evidence, moment);
        return `At t = ${t}, C is ${powerText(factor)} and the forward error is ${powerText(error)}. Choose another summation, and compare.`;
      },
      holds(evidence, moment) {
        const { factor, error } = openedSum(evidence, moment);
        return error > -4 && error - factor < -15;
      },
    },
    {
      number: 5,
      title: 'The second cure: another basis',
      text: 'The powers of λ all look alike between 0 and 1, so only huge coefficients of opposite signs can combine them into this curve. The **Chebyshev polynomials** T_j oscillate between −1 and 1, each at its own frequency. Written in that basis, the same polynomial f has only small terms, so almost nothing cancels.',
      brief: 'In the Chebyshev basis the same polynomial has only small terms.',
      formula: tex`\begin{gathered} f(\lambda) = \lambda \sum_j d_j \lambda^j = \lambda \sum_j c_j\, T_j(2\lambda - 1) \end{gathered}`,
      symbols: [
        ['T_j', 'the polynomial of degree j with $T_j(\\cos\\varphi) = \\cos j\\varphi$ for every angle φ'],
        ['c_j', 'the coefficients in the Chebyshev basis'],
      ],
      notes: [
        'The coefficients c_j are built directly by the solver’s recursion, in which multiplying by the argument becomes $2s\\,T_j(s) = T_{j+1}(s) + T_{j-1}(s)$ for j ≥ 1, and $s\\,T_0(s) = T_1(s)$. Converting them from rounded d_j would bring the cancellation back.',
      ],
      link: `${NO_RUN}&tab=polynomial&sides=both`,
      panels: [{ show: 'polynomial' }],
      controls: ['degree'],
      ranges: { degree: [2, 60] },
      says({ results: [run] }, { view }) {
        const [power, chebyshev] = (['power', 'chebyshev'] as const).map((basis) =>
          powerText(polynomialIn(run, view.degree, basis).log10Error),
        );
        return `In ${formatOf(run).label} the largest error is ${power} in the power basis, and ${chebyshev} in the Chebyshev basis.`;
      },
      holds: ({ results: [run] }, { view }) =>
        polynomialIn(run, view.degree, 'power').error > 0.1 &&
        polynomialIn(run, view.degree, 'chebyshev').error < 1e-12,
    },
    {
      number: 3,
      title: 'Change the solver’s basis',
      text: 'Now the solver holds its polynomials in the Chebyshev basis, and pairs the coefficients c_j with **modified moments**. As with the two-pass variance, the value is the same in exact arithmetic, and only the formula changes. We run it in plain FP64, beside the power basis in 192 bits.',
      brief: 'The same weights are computed in the Chebyshev basis, in plain FP64.',
      formula: tex`\begin{gathered} \omega = \sum_j c_j \tilde m_j, \quad \tilde m_j = \tfrac1N \sum_i \lambda_i\, T_j(s_i) \end{gathered}`,
      symbols: [
        ['s_i', 'the eigenvalue λ_i, shifted and scaled to lie between −1 and 1'],
        ['N', 'the number of unknowns'],
      ],
      assumptions:
        'The eigenvalues fill their range. If they lie in clusters with wide gaps, the Chebyshev sums cancel too.',
      notes: [
        'The paper leaves a stable form open. This one is our own derivation, from the classical idea of modified moments.',
      ],
      link: `solvers=wscg-r:precision=mp192,wscg-r:basis=chebyshev&${RUN}&T=70&tab=cancellation&compare=on&focus=2`,
      panels: [{ show: 'mse' }, { show: 'cancellation' }],
      controls: ['kappa'],
      ranges: { kappa: [10, 1000] },
      needs: ['cancellation'],
      prediction: {
        question: 'This is the power basis in 192 bits. What will the Chebyshev basis give in FP64?',
        options: ['It diverges', 'It ends a little worse', 'The same curve'],
        setup: { link: 'solvers=wscg-r:precision=mp192&focus=1', panels: [{ show: 'mse' }] },
        why: () => 'Both compute the same weights, and the Chebyshev sums cancel only a few digits.',
        answer: ({ results: [wide, chebyshev] }) => (chebyshev.failure ? 0 : coincide(wide, chebyshev) ? 2 : 1),
      },
      says: ({ results: [wide, chebyshev], cancellation: [, rows] }) =>
        `In the heatmaps, the largest C falls from ${powerText(worstLoss(rows, 'power'))} to ${powerText(worstLoss(rows, 'chebyshev'))}. ${agreement(chebyshev, wide, 'that of the 192-bit run')}`,
      holds: ({ results: [wide, chebyshev], cancellation: [, rows] }) =>
        converges(chebyshev) &&
        coincide(wide, chebyshev) &&
        worstLoss(rows, 'power') > 32 &&
        worstLoss(rows, 'chebyshev') < 10,
    },
    {
      number: 6,
      title: 'The picture stays',
      text: 'Both pictures come from the same solver on the same problem, and both use FP64. The first holds its polynomials in the power basis, and the second in the Chebyshev basis. Press play: they agree until the power basis runs out of digits.',
      brief: 'The two solvers differ only in the basis in which they hold a polynomial.',
      symbols: [[tex`\text{PSNR}`, 'the picture’s accuracy in decibels (dB); higher is better']],
      link: 'solvers=wscg-r,wscg-r:basis=chebyshev&n=16384&kappa=150&T=55&signal=phantom&tab=signal',
      panels: [{ show: 'signal', curves: [0, 1] }],
      controls: ['photograph'],
      timeline: true,
      says: ({ results: [power, chebyshev] }, { t }) =>
        `At t = ${itemAt(chebyshev.mse, t).t}, the PSNR is ${scoreText(power, t)} in the power basis and ${scoreText(chebyshev, t)} in the Chebyshev basis.`,
      holds: ({ results: [power, chebyshev] }) =>
        scoreOf(chebyshev, finalMse(chebyshev)) > scoreOf(power, finalMse(power)) + 10,
    },
    {
      number: 4,
      title: 'The formula was the fault',
      text: 'Rescaling cured the overflow in GD-MAMP, and a change of basis cured the cancellation in WS-CG-VAMP. Neither changes its solver in exact arithmetic. Now both work in FP64, so we can compare their cost. Move κ, the condition number of A, to see which is cheaper. Each takes three matvecs an iteration, and WS-CG-VAMP needs fewer iterations when κ is large.',
      brief: 'With both formulas rewritten, the two solvers can be compared in FP64.',
      symbols: [
        [tex`\text{matvec}`, 'one product of A or Aᴴ with a vector, the unit of cost'],
        [
          tex`\text{OAMP}`,
          'orthogonal AMP, a costly solver that inverts a matrix exactly. The dotted line, its “state evolution”, is the error that theory predicts for it',
        ],
      ],
      link: `solvers=oa,wscg-r:basis=chebyshev&${TYPICAL}&kappa=120&T=100&x=matvecs&tab=cancellation&focus=2`,
      panels: [{ show: 'mse' }],
      controls: ['kappa'],
      ranges: { kappa: [10, 150] },
      says: ({ results }) => describeCosts(results, ['OA-GD-MAMP', 'WS-CG-VAMP']),
      holds: ({ results: [oa, cg] }) => converges(oa) && matvecsToConverge(cg) < matvecsToConverge(oa),
      task: {
        goal: `Find a κ at which the two costs are within ${100 * TIE}%.`,
        check({ results: [oa, cg] }) {
          if (!converges(oa) || !converges(cg)) return { text: 'Both solvers must converge.', holds: false };
          const lead = matvecsToConverge(oa) / matvecsToConverge(cg) - 1;
          const holds = Math.abs(lead) <= TIE;
          return {
            text: holds ? 'Neither is clearly cheaper here.' : `${lead > 0 ? 'WS-CG-VAMP' : oa.label} is cheaper.`,
            holds,
          };
        },
      },
    },
    {
      number: 11,
      title: 'Which digits matter',
      text: 'So far the vectors stayed in FP64. Now one solver rounds every vector that enters or leaves a matvec to BF16, whose significand has 8 bits. Its weights, in the Chebyshev basis, and the arithmetic inside a matvec stay in FP64. The other has FP64’s significand of 53 bits everywhere, but uses the power basis. Digits are needed where cancellation magnifies their errors.',
      brief:
        'A significand of 8 bits serves the vectors, while one of 53 bits fails the coefficients in the power basis.',
      notes: [
        'Each vector is divided by the power of two nearest to its root mean square, rounded, and scaled back, so that its range is no obstacle. Sums of vectors and the solver’s other steps stay in FP64.',
        'Rounding a vector to BF16 adds errors of at most 0.4% to its entries. They act like a little more noise in y, and no large factor magnifies them.',
      ],
      link: `solvers=wscg-r:basis=power:vectors=fp64,wscg-r:basis=chebyshev,wscg-r:basis=chebyshev:vectors=fp64&${RUN}&T=100&vectors=bf16&tab=cancellation`,
      panels: [{ show: 'mse', curves: [1, 0], title: 'The Chebyshev run has its vectors in {{vectors}}' }],
      controls: ['vectors'],
      says: ({ results: [power, rounded, plain] }) =>
        `${describeEnd(power, 'The power basis')}. ${describeEnd(rounded, 'The Chebyshev basis')} with the chosen vectors, and ${describeEnd(plain, 'it')} with vectors in FP64.`,
      holds: ({ results: [power, rounded, plain] }) =>
        power.status === 'diverged' && converges(plain) && decibelsApart(finalMse(rounded), finalMse(plain)) < 1,
      task: {
        goal: 'Find a vector format that raises the final MSE by more than 3 dB.',
        check({ results: [, rounded, plain] }) {
          const holds = finalMse(rounded) > 2 * finalMse(plain);
          return {
            text: holds ? 'Its rounding errors now outweigh the noise in y.' : 'This format raises it by less.',
            holds,
          };
        },
      },
    },
  ],
  {
    recap: [
      'Forward error is at most the condition number times the backward error. For a sum, the condition number is the cancellation factor C.',
      'Kahan’s method cuts the backward error of n additions from about n × u to about 2u. It cannot help when the terms are already rounded and C is huge: the fault is then an ill-conditioned sum, and not an unstable way of adding.',
      'More digits in the terms delay the failure. The Chebyshev basis removes it here, by computing the same ω from a well-conditioned sum.',
      'Precision is needed where errors are magnified: a significand of 8 bits serves the vectors, while one of 53 bits fails the coefficients in the power basis.',
    ],
    exercises: [
      {
        question:
          'A sum has $C = 10^{20}$, and its terms are stored in FP64. What relative error can remain if they are added exactly? How many bits would the terms need for six correct digits?',
        answer:
          'Storing the terms makes a backward error of up to $u \\approx 10^{-16}$, so the forward error can be $Cu \\approx 10^4$. Six digits need $u \\le 10^{-26}$, which is 87 bits.',
      },
      {
        question:
          'The Chebyshev polynomial $T_4(s)$ is $8s^4 - 8s^2 + 1$. Find C at s = 1 in the power basis and in the Chebyshev basis. How does the first grow with the degree?',
        answer:
          'In powers, C = (8 + 8 + 1)/1 = 17. In the Chebyshev basis there is one term, so C = 1. The sizes of the coefficients of $T_j$ add up to about $(1 + \\sqrt2)^j/2$, so each degree costs 0.38 digits.',
      },
    ],
    sources: ['kahan-1965', 'higham-2002', 'gautschi-2004', 'huang-liu-kurkoski'],
  },
);
