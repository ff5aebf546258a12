import { converges, type CurveResult, finalMse } from '../../run/results.ts';
import { fixed, powerText } from '../../run/text.ts';
import type { CancellationRow } from '../../theory/cancellation.ts';
import { exhaustedAt, exhaustion, formatOf, NO_RUN, polynomialIn, worstLoss } from './digits.ts';
import { agreement, arrival, coincide, itemAt, priceOf, race, scoreOf, scoreText, TYPICAL } from './findings.ts';
import { lesson } from './lesson.ts';

/** A draw on which OAMP ends where state evolution says. */
const RUN = 'n=2048&kappa=150&seed=20';
/** Less than the step between two of the slider's wide formats. */
const FEW_SPARE_BITS = 50;
const DEAD_HEAT = 0.05;

function bitsLost({ spec }: CurveResult, rows: readonly CancellationRow[]): number {
  return worstLoss(rows, spec.settings.basis) / Math.log10(2);
}

export const cures = lesson('cures', 'Two cures', [
  {
    number: 1,
    title: 'More digits buy time',
    text: 'Overflow was short of exponent, but cancellation is short of digits: each round costs about half a digit. The oldest, faintest weights spoil first, so the run fails some rounds after digits run out.',
    notes: ['Only the weights ω are computed in the chosen format. The long vectors stay in FP64.'],
    link: `solvers=wscg-r:precision=fp64,wscg-r&${RUN}&T=100&precision=dd&tab=cancellation&focus=2`,
    panels: [{ show: 'mse' }],
    controls: ['precision'],
    ranges: { precision: [24, 160] },
    needs: ['cancellation'],
    prediction: {
      question: 'Double-double has twice the digits of FP64. What does it do for WS-CG-VAMP?',
      options: ['Nothing', 'It fails about twice as late', 'It no longer fails'],
      answer: ({ results: [plain, wide] }) => (!wide.failure ? 2 : wide.mse.length > 1.5 * plain.mse.length ? 1 : 0),
    },
    says({ results: [plain, wide], cancellation: [plainRows, wideRows] }) {
      const delayed = wide.failure && exhaustedAt(wide, wideRows) > exhaustedAt(plain, plainRows);
      return `${exhaustion(plain, plainRows)}, and ${exhaustion(wide, wideRows)}.${delayed ? ' The failure is delayed, not cured.' : ''}`;
    },
    holds: ({ results: [plain, wide], cancellation: [plainRows, wideRows] }) =>
      wide.status === 'diverged' && Math.abs(exhaustedAt(wide, wideRows) / exhaustedAt(plain, plainRows) - 2) < 0.3,
  },
  {
    number: 2,
    title: 'The first cure: enough bits',
    text: 'A long enough format outlasts this run. But it is slow, and a longer run needs a longer one. Here we count in bits, of which a digit is 3.3.',
    notes: ['Formats wider than FP64 are computed in software.'],
    link: `solvers=wscg-r&${RUN}&T=80&precision=mp256&tab=cancellation`,
    panels: [{ show: 'mse' }],
    controls: ['precision'],
    ranges: { precision: [24, 256] },
    needs: ['cancellation'],
    says({ results: [run], cancellation: [rows] }) {
      const lost = bitsLost(run, rows);
      return `The worst sum cancels ${Number.isFinite(lost) ? fixed(lost, 0) : 'all its'} bits, and the format has ${formatOf(run).significandBits}. ${arrival(run, 'The run')}.`;
    },
    holds: ({ results: [run], cancellation: [rows] }) => converges(run) && bitsLost(run, rows) > 106,
    task: {
      goal: 'Find the least precision that survives.',
      check({ results: [run], cancellation: [rows] }) {
        if (!converges(run)) return { text: 'This one does not.', holds: false };
        const holds = formatOf(run).significandBits - bitsLost(run, rows) < FEW_SPARE_BITS;
        return { text: holds ? 'It has little to spare.' : 'This one has bits to spare.', holds };
      },
    },
  },
  {
    number: 5,
    title: 'The second cure: other building blocks',
    text: 'Powers of λ look alike, so their coefficients must fight. Chebyshev polynomials are waves, each unlike the rest. In them, the same curve has only small terms.',
    notes: [
      '$T_j(\\cos\\theta) = \\cos j\\theta$, here stretched over the range of λ. It is a change of basis, from nearly parallel vectors to nearly orthogonal ones. The polynomial is the same, and so is the work.',
    ],
    link: `${NO_RUN}&tab=polynomial&sides=both`,
    panels: [{ show: 'polynomial' }],
    controls: ['degree'],
    ranges: { degree: [2, 60] },
    says({ results: [run] }, { view }) {
      const [power, chebyshev] = (['power', 'chebyshev'] as const).map((basis) =>
        powerText(polynomialIn(run, view.degree, basis).log10Error),
      );
      return `${formatOf(run).label} is off by ${power} in powers, and by ${chebyshev} in Chebyshev polynomials.`;
    },
    holds: ({ results: [run] }, { view }) =>
      polynomialIn(run, view.degree, 'power').error > 0.1 && polynomialIn(run, view.degree, 'chebyshev').error < 1e-12,
  },
  {
    number: 3,
    title: 'Change the solver’s basis',
    text: 'Now write every weight ω of WS-CG-VAMP in Chebyshev polynomials, and go back to plain FP64. Both maps show the cancellation C, on one scale.',
    notes: [
      'Each ω is the trace of a polynomial in AAᴴ, so $\\omega = \\sum_j c_j m_j$ with $m_j = \\tfrac1N \\operatorname{tr}(AA^{\\mathsf H}\\, T_j(AA^{\\mathsf H}))$. The paper leaves a stable form open. This one is our own derivation, from the classical idea of modified moments.',
    ],
    link: `solvers=wscg-r:precision=mp192,wscg-r:basis=chebyshev&${RUN}&T=70&tab=cancellation&compare=on&focus=2`,
    panels: [{ show: 'cancellation' }],
    controls: ['kappa'],
    ranges: { kappa: [10, 1000] },
    needs: ['cancellation'],
    prediction: {
      question: 'The same weights in another basis, and only FP64. How does the run compare with powers in 192 bits?',
      options: ['It diverges', 'It ends a little worse', 'The same curve'],
      answer: ({ results: [wide, chebyshev] }) => (chebyshev.failure ? 0 : coincide(wide, chebyshev) ? 2 : 1),
    },
    says: ({ results: [wide, chebyshev], cancellation: [, rows] }) =>
      `The worst C goes from ${powerText(worstLoss(rows, 'power'))} to ${powerText(worstLoss(rows, 'chebyshev'))}. ${agreement(chebyshev, wide, 'what the first cure gets with 192 bits')}`,
    holds: ({ results: [wide, chebyshev], cancellation: [, rows] }) =>
      converges(chebyshev) &&
      coincide(wide, chebyshev) &&
      worstLoss(rows, 'power') > 32 &&
      worstLoss(rows, 'chebyshev') < 10,
  },
  {
    number: 6,
    title: 'The picture stays',
    text: 'One algorithm, one problem, and FP64 for both. They differ only in how a polynomial is written down. Press play, and watch them part.',
    link: 'solvers=wscg-r,wscg-r:basis=chebyshev&n=16384&kappa=150&T=55&signal=phantom&tab=signal',
    panels: [{ show: 'signal', curves: [0, 1] }],
    controls: ['photograph'],
    timeline: true,
    says: ({ results: [power, chebyshev] }, { t }) =>
      `At t = ${itemAt(chebyshev.mse, t).t}, powers score ${scoreText(power, t)} and Chebyshev ${scoreText(chebyshev, t)}.`,
    holds: ({ results: [power, chebyshev] }) =>
      scoreOf(chebyshev, finalMse(chebyshev)) > scoreOf(power, finalMse(power)) + 10,
  },
  {
    number: 4,
    title: 'The formula was the fault',
    text: 'Both failures came from how a number was written, and both went when we rewrote it. Now the solvers can race.',
    notes: [
      'Overflow went when w_k became χ_k, and cancellation when powers became Chebyshev polynomials. Neither cure changes the algorithm in exact arithmetic.',
      'Gradient descent wins on an easy matrix, and conjugate gradients on a hard one.',
    ],
    link: `solvers=oa,wscg-r:basis=chebyshev&${TYPICAL}&kappa=120&T=100&x=matvecs&tab=cancellation&focus=2`,
    panels: [{ show: 'mse' }],
    controls: ['kappa'],
    ranges: { kappa: [10, 150] },
    says: ({ results }) => race(results, ['OA-GD-MAMP', 'WS-CG-VAMP']),
    holds: ({ results: [oa, cg] }) => converges(oa) && priceOf(cg) < priceOf(oa),
    task: {
      goal: `Find a dead heat, within ${100 * DEAD_HEAT}%.`,
      check({ results: [oa, cg] }) {
        if (!converges(oa) || !converges(cg)) return { text: 'Both must arrive.', holds: false };
        const lead = priceOf(oa) / priceOf(cg) - 1;
        const holds = Math.abs(lead) <= DEAD_HEAT;
        return { text: holds ? 'The lead changes here.' : `${lead > 0 ? 'WS-CG-VAMP' : oa.label} leads.`, holds };
      },
    },
  },
]);
