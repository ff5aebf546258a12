import { converges, type CurveResult } from '../../run/results.ts';
import { powerText } from '../../run/text.ts';
import { digitsText, formatOf } from './digits.ts';
import { arrival, coincide, fate, itemAt, PAPER, TYPICAL } from './findings.ts';
import { lesson } from './lesson.ts';

/** A draw on which OAMP ends where state evolution says. */
const RUN = 'n=4096&kappa=1000&seed=2';
const EARLY = 10;

function stopsAt({ failure, spec }: CurveResult): number {
  return failure?.iteration ?? spec.settings.T;
}

function ceilingText(result: CurveResult): string {
  return powerText(formatOf(result).log10Max);
}

export const overflow = lesson('overflow', 'Overflow', [
  {
    number: 1,
    title: 'A huge number times a tiny one',
    text: 'Each round, AAᴴ magnifies an old echo, and a small step size shrinks it. After k rounds, GD-MAMP holds all the magnifying in w_k, and all the shrinking in ϑ. Their product is the echo’s weight p.',
    formula: String.raw`\underbrace{\memory{p}}_{\text{modest}} = \underbrace{\vartheta}_{\text{tiny}} \times \underbrace{w_k}_{\text{huge}}`,
    notes: [
      'ϑ is a product of k small step sizes. $w_k = \\tfrac1N \\operatorname{tr}(A^{\\mathsf H} B^k A)$, where $B = \\lambda^\\dagger I - AA^{\\mathsf H}$ is the matrix of one gradient step and $\\lambda^\\dagger$ is midway along the spectrum of AAᴴ.',
      'The larger κ is, the larger B’s eigenvalues are. Once one exceeds 1 in size, its powers grow, which is a straight line on this logarithmic chart. Iteration t needs w_k up to k = 2t − 1, since it also predicts its own noise.',
      PAPER,
    ],
    link: `solvers=gd&${RUN}&T=60&tab=overflow`,
    panels: [{ show: 'overflow', curves: [0] }],
    controls: ['kappa'],
    ranges: { kappa: [2, 10000] },
    needs: ['storedTraces'],
    says({ results: [gd], storedTraces: [traces] }) {
      const last = traces.findLast(({ w }) => Number.isFinite(w.log10Size));
      if (!last) return `No w_k has a size to show, and ${fate(gd)}.`;
      const { k, w } = last;
      return `Each k multiplies w_k by about ${powerText(w.log10Size / k)}. Round t = ${traces.indexOf(last) + 1} needs k up to 2t − 1 = ${k}, where it is ${powerText(w.log10Size)}.`;
    },
    holds({ results: [gd], storedTraces: [traces] }) {
      const { k, w } = itemAt(traces, Infinity).item;
      return gd.status === 'completed' && w.log10Size > k / 2;
    },
  },
  {
    number: 5,
    title: 'How a computer holds w_k',
    text: 'A floating-point number has two budgets. The fraction holds its digits, and the exponent holds its size. Press play, and watch the exponent fill up.',
    formula: String.raw`\pm\, (1 + \text{fraction}) \times 2^{\,\text{exponent}}`,
    notes: [
      'FP64 is the ordinary 64-bit format: a sign, 11 bits of exponent, and 52 of fraction. The exponent is stored with 1023 added, and the pattern of all ones is kept for infinity.',
    ],
    link: `solvers=gd&${RUN}&T=130&tab=bits&at=60`,
    panels: [{ show: 'bits', curves: [0] }],
    controls: ['precision'],
    ranges: { precision: [11, 53] },
    timeline: true,
    needs: ['storedTraces'],
    says({ results: [gd], storedTraces: [traces] }, moment) {
      const { t, item } = itemAt(traces, moment.t);
      const size = item.w.log10Size < Infinity ? `has the size ${powerText(item.w.log10Size)}` : 'no longer fits';
      return `At t = ${t}, w_k ${size}. ${formatOf(gd).label} has ${digitsText(gd)}, and a ceiling of ${ceilingText(gd)}.`;
    },
    holds: ({ storedTraces: [traces] }) =>
      traces.every(({ w }, i) => Number.isFinite(w.log10Size) && (i < 5 || w.log10Size > traces[i - 1].w.log10Size)),
  },
  {
    number: 2,
    title: 'Let it run',
    text: 'At this κ the error falls slowly, so GD-MAMP needs many iterations. Each one needs a larger w_k, and FP64 has a ceiling.',
    notes: [
      'A number above the ceiling becomes infinity, and so does all that is computed from it. The algorithm is not at fault: its error was still falling, and the weight p that it wanted was modest.',
    ],
    link: `solvers=gd&${RUN}&T=250&tab=overflow`,
    panels: [
      { show: 'overflow', curves: [0], title: 'The cause' },
      { show: 'mse', title: 'The effect' },
    ],
    controls: ['kappa'],
    ranges: { kappa: [2, 10000] },
    prediction: {
      question: 'w_k gains about two powers of ten an iteration, and FP64 ends near 10³⁰⁸. How long will GD-MAMP last?',
      options: ['Under 100 iterations', '100 to 200', 'More than 200'],
      answer: ({ results: [gd] }) => (stopsAt(gd) < 100 ? 0 : stopsAt(gd) <= 200 ? 1 : 2),
    },
    says: ({ results: [gd] }) =>
      gd.status === 'overflow'
        ? `At iteration ${stopsAt(gd)}, w_k passes ${ceilingText(gd)} and becomes infinity. That is overflow, and the run is dead.`
        : `w_k stays under the ceiling, and ${fate(gd)}.`,
    holds: ({ results: [gd] }) => gd.status === 'overflow' && gd.mse.at(-1) === Math.min(...gd.mse),
  },
  {
    number: 3,
    title: 'Would more digits help?',
    text: 'The format called double-double has twice the digits of FP64. Its fraction is twice as long, but its exponent is the same.',
    notes: [
      'Double-double holds a number as the sum of two FP64 numbers. Try FP32 too: it fails sooner because its exponent is shorter, not because its fraction is.',
      'The lab’s formats of 160 bits and more do survive, but only because they also have an unbounded exponent.',
    ],
    link: `solvers=gd:precision=fp64,gd&${RUN}&T=250&precision=dd&tab=bits&focus=2`,
    panels: [{ show: 'bits', curves: [1] }, { show: 'mse' }],
    controls: ['precision'],
    ranges: { precision: [24, 106] },
    prediction: {
      question: 'With twice the digits, how long does GD-MAMP last?',
      options: ['No longer than before', 'Much longer', 'To the end'],
      answer: ({ results: [plain, wide] }) => (!wide.failure ? 2 : stopsAt(wide) > stopsAt(plain) + 1 ? 1 : 0),
    },
    says: ({ results: [, chosen] }) =>
      chosen.status === 'overflow'
        ? `With ${digitsText(chosen)} the ceiling is ${ceilingText(chosen)}, and ${fate(chosen, 'it')}. It is short of exponent, not of digits.`
        : `With ${digitsText(chosen)} and room in the exponent, ${fate(chosen, 'it')}.`,
    holds: ({ results: [plain, chosen] }) =>
      chosen.status === 'overflow' && Math.abs(stopsAt(chosen) - stopsAt(plain)) <= 1,
  },
  {
    number: 4,
    title: 'Rescale, and it is gone',
    text: 'Only the product ϑ × w_k matters. So shrink w_k as fast as it grows, call that χ_k, and enlarge ϑ to match. This is overflow-avoiding (OA) GD-MAMP.',
    notes: [
      '$\\chi_k = \\theta_0^k\\, w_k$, with $\\theta_0 = 1/(\\lambda^\\dagger + \\sigma^2)$. The matrix $\\theta_0 B$ shrinks every vector, so χ_k is bounded for every k. It is computed from powers of that matrix, and w_k is never formed. Even and odd k make its two branches on the chart.',
      'In exact arithmetic the two solvers are the same, and their curves coincide until one overflows.',
    ],
    link: `solvers=gd,oa,oamp&${RUN}&T=250&tab=overflow`,
    panels: [{ show: 'overflow' }, { show: 'mse', curves: [0, 1] }],
    controls: ['kappa'],
    ranges: { kappa: [2, 10000] },
    says: ({ results: [gd, oa] }) => `${fate(gd)}, and ${arrival(oa)}.`,
    holds: ({ results: [gd, oa] }) => gd.status === 'overflow' && converges(oa) && coincide(gd, oa),
  },
  {
    number: 6,
    title: 'How little is enough?',
    text: 'The rescaled solver has nothing huge to hold, so it should fit a much smaller format. For a shorter run, κ is now 100.',
    notes: ['The format is that of the weights. The long vectors stay in FP64.'],
    link: `solvers=gd,oa&${TYPICAL}&kappa=100&T=80&tab=overflow`,
    panels: [{ show: 'mse' }],
    controls: ['precision'],
    ranges: { precision: [8, 53] },
    says: ({ results: [gd, oa] }) => `${fate(gd)}, and ${arrival(oa)}.`,
    holds: ({ results }) => results.every(converges),
    task: {
      goal: `Make GD-MAMP overflow by t = ${EARLY}, while OA-GD-MAMP still arrives.`,
      check({ results: [gd, oa] }) {
        const holds = gd.status === 'overflow' && stopsAt(gd) <= EARLY && converges(oa);
        return { text: `${formatOf(gd).label} ends at ${ceilingText(gd)}, with ${digitsText(gd)}.`, holds };
      },
    },
  },
]);
