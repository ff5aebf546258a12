import { converges, type CurveResult } from '../../run/results.ts';
import { powerText } from '../../run/text.ts';
import { digitsText, formatOf } from './digits.ts';
import { coincide, describeEnd, itemAt, TYPICAL } from './findings.ts';
import { lesson } from './lesson.ts';

const tex = String.raw;

/** A draw on which OAMP ends where state evolution says. Its line is left out, since this course has not met it. */
const RUN = 'n=4096&kappa=1000&seed=2&goal=off';
const EARLY = 10;

function stopsAt({ failure, spec }: CurveResult): number {
  return failure?.iteration ?? spec.settings.T;
}

function largestText(result: CurveResult): string {
  const { label, log10Max } = formatOf(result);
  return log10Max < Infinity
    ? `The largest ${label} number is ${powerText(log10Max)}`
    : `The ${label} format has no largest number`;
}

export const overflow = lesson(
  'overflow',
  'Overflow',
  [
    {
      number: 1,
      title: 'A huge number times a tiny one',
      text: 'GD-MAMP (gradient-descent memory approximate message passing) is an iterative solver, and we need only its arithmetic. It estimates a vector x from noisy equations y ≈ Ax. Each iteration t takes one small step, and forms a weighted sum of all the earlier estimates. Each weight has a modest size, but is computed as the product of a tiny number and a huge one.',
      brief: 'This iterative solver computes each of its weights as a tiny number times a huge one.',
      formula: tex`\memory{p_k} = \vartheta_k \times w_k`,
      symbols: [
        [tex`\memory{p_k}`, 'the weight of the estimate from k iterations ago'],
        [
          tex`\vartheta_k`,
          'a product of k step sizes, which are small factors that keep the solver’s updates from overshooting',
        ],
        ['w_k', 'a sum of k-th powers, which the next step defines'],
        [tex`\kappa`, 'the condition number of the matrix A: its largest singular value over its smallest'],
      ],
      notes: [
        'The lessons on overflow and cancellation follow “Memory AMP: Overflow Avoidance, Complexity Reduction, and Comparative Analysis”, by Shunqi Huang, Lei Liu and Brian M. Kurkoski. We call it the paper.',
        'The paper writes $p_{t,i} = \\vartheta_{t,i}\\, w_{t-i}$, with k = t − i, and divides the weights by their sum. Here that division, and one more factor that does not build up with k, are counted in ϑ_k.',
      ],
      link: `solvers=gd&${RUN}&T=60&tab=factors`,
      panels: [{ show: 'factors' }],
      controls: ['kappa'],
      ranges: { kappa: [100, 10000] },
      needs: ['storedTraces', 'inspect'],
      says({ results: [gd], storedTraces: [traces], inspect: [frames] }) {
        const weights = frames[frames.length - 1].memoryWeights?.toReversed() ?? [];
        const oldest = traces.findLast(({ k, w }) => weights[k] && Number.isFinite(w.log10Size));
        if (!oldest) return `There is no earlier estimate with a weight to show, and ${describeEnd(gd)}.`;
        const [p, w] = [Math.log10(Math.abs(weights[oldest.k])), oldest.w.log10Size];
        return `At iteration t = ${frames.length} and k = ${oldest.k}, the sizes are ${powerText(p - w)} for ϑ_k and ${powerText(w)} for w_k. Their product is ${powerText(p)}.`;
      },
      holds: ({ storedTraces: [traces], inspect: [frames] }) =>
        itemAt(traces, Math.ceil(frames.length / 2)).item.w.log10Size > 30 &&
        Boolean(frames[frames.length - 1].memoryWeights?.every((weight) => Math.abs(weight) < 10)),
    },
    {
      number: 7,
      title: 'Why w_k grows',
      text: 'Each iteration multiplies the solver’s vector by θB, where θ is the step size, and B is the matrix below. So k iterations bring the factor θᵏBᵏ, which shrinks. But the weights hold its parts separately: ϑ_k has the step sizes, and w_k sums the k-th powers of B’s eigenvalues, λ† − λ_i. When κ is large, some of these are far above 1 in size, so w_k grows exponentially.',
      brief: 'w_k sums k-th powers of numbers larger than 1, so it grows exponentially with k.',
      formula: tex`\begin{aligned} B &= \lambda^\dagger I - AA^{\mathsf H} \\ w_k &= \tfrac1N \textstyle\sum_i \lambda_i\, (\lambda^\dagger - \lambda_i)^k \end{aligned}`,
      symbols: [
        [tex`\lambda_i`, 'the eigenvalues of AAᴴ, where Aᴴ is the conjugate transpose of A'],
        [tex`\lambda^\dagger`, 'the midpoint between the least and the greatest of them'],
        ['N,\\ I', 'the number of unknowns in x, and the identity matrix'],
      ],
      assumptions: 'A is scaled so that the eigenvalues of AAᴴ add up to N.',
      notes: [
        'The largest size of an eigenvalue of B is its spectral radius, $\\rho = (\\lambda_{\\max} - \\lambda_{\\min})/2$. So $|w_k| \\le \\rho^k$, and for large k every two further powers multiply $|w_k|$ by nearly ρ². On this spectrum the odd powers give smaller values than the even ones, because their terms have both signs.',
        'The matrix θB is the iteration matrix of gradient descent. Its spectral radius θρ is below 1, because $\\theta < 1/\\lambda^\\dagger$. GD-MAMP keeps the powers of B in w_k and the step sizes in ϑ_k, apart from each other.',
        'Iteration t needs w_k up to k = 2t − 1, because it also computes the variance of its error, which involves pairs of earlier estimates.',
      ],
      link: `solvers=gd&${RUN}&T=60&tab=overflow`,
      panels: [{ show: 'overflow', curves: [0] }],
      controls: ['kappa'],
      ranges: { kappa: [2, 10000] },
      needs: ['storedTraces'],
      says({ results: [gd], storedTraces: [traces] }) {
        const last = traces.findLast(({ w }) => Number.isFinite(w.log10Size));
        if (!last) return `No w_k has a size to show, and ${describeEnd(gd)}.`;
        const { k, w } = last;
        return `On average each power multiplies the size of w_k by ${powerText(w.log10Size / k)}. Iteration ${traces.indexOf(last) + 1} also works out its error from pairs of estimates, whose ages add, so it needs w_k up to k = ${k}, where it is ${powerText(w.log10Size)}.`;
      },
      holds({ results: [gd], storedTraces: [traces] }) {
        const { k, w } = itemAt(traces, Infinity).item;
        return gd.status === 'completed' && w.log10Size > k / 2;
      },
    },
    {
      number: 5,
      title: 'How a computer holds w_k',
      text: 'These are the bits of the last w_k that iteration t needs. The fraction holds its digits, and the exponent holds its size. Because w_k grows exponentially, its exponent rises by about the same amount at every iteration. Press play, and watch the exponent approach its greatest value.',
      brief: 'The exponent of w_k rises steadily towards the greatest that the format allows.',
      formula: tex`\begin{gathered} w_k = \pm\,(1 + f) \times 2^{e} \\ e = \text{stored} - \text{bias} \end{gathered}`,
      symbols: [
        ['f,\\ e', 'the fraction and the exponent'],
        [tex`\text{stored}`, 'the exponent bits, read as a whole number in binary'],
        [tex`\text{bias}`, 'a constant that allows negative exponents: 1023 in FP64'],
      ],
      notes: [
        'FP64 has a sign bit, 11 exponent bits and 52 fraction bits. The stored value 2047, all ones, is kept for infinity and NaN, so the greatest exponent is 2046 − 1023 = 1023.',
      ],
      link: `solvers=gd&${RUN}&T=130&tab=bits&at=60`,
      panels: [{ show: 'bits', curves: [0] }],
      controls: ['precision'],
      ranges: { precision: [11, 53] },
      timeline: true,
      needs: ['storedTraces'],
      says({ results: [gd], storedTraces: [traces] }, moment) {
        const { t, item } = itemAt(traces, moment.t);
        const size = item.w.log10Size < Infinity ? `has the size ${powerText(item.w.log10Size)}` : 'has overflowed';
        return `At t = ${t}, w_k ${size}. ${largestText(gd)}.`;
      },
      holds: ({ storedTraces: [traces] }) =>
        traces.every(({ w }, i) => Number.isFinite(w.log10Size) && (i < 5 || w.log10Size > traces[i - 1].w.log10Size)),
    },
    {
      number: 2,
      title: 'Let it run',
      text: 'The solver’s **error curve** shows how far its estimate is from the true x at each iteration; lower is better. At this κ the error falls slowly, so the solver needs many iterations. Each of them needs two more powers in w_k.',
      brief: 'The error falls slowly, and every further iteration needs a larger w_k.',
      formula: tex`\text{MSE} = \|\hat x_t - x\|^2 / N`,
      symbols: [
        [tex`\text{MSE}`, 'the mean squared error of the estimate $\\hat x_t$'],
        [tex`\text{dB}`, 'decibels, 10 log₁₀ MSE: each −10 dB is ten times less'],
      ],
      notes: [
        'A result above the largest number becomes infinity, and what is computed from it usually becomes infinity or NaN. The mathematics is not at fault: the error was still falling, and the weights p_k were still modest.',
      ],
      link: `solvers=gd&${RUN}&T=250&tab=overflow`,
      panels: [
        { show: 'overflow', curves: [0], title: 'The cause' },
        { show: 'mse', title: 'The effect' },
      ],
      controls: ['kappa'],
      ranges: { kappa: [2, 10000] },
      prediction: {
        question:
          'Each iteration adds two powers, which make w_k nearly 200 times larger, and FP64 ends near 10³⁰⁸. How long will GD-MAMP last?',
        options: ['Under 100 iterations', '100 to 200', 'More than 200'],
        setup: { link: 'T=40' },
        answer: ({ results: [gd] }) => (stopsAt(gd) < 100 ? 0 : stopsAt(gd) <= 200 ? 1 : 2),
        why: () => 'A factor of 200 is 2.3 powers of ten, and 308 / 2.3 is about 135.',
      },
      says: ({ results: [gd] }) =>
        gd.status === 'overflow'
          ? `At iteration ${stopsAt(gd)}, w_k exceeds ${powerText(formatOf(gd).log10Max)} and overflows to infinity, so the solver cannot go on.`
          : `No w_k overflows, and ${describeEnd(gd)}.`,
      holds: ({ results: [gd] }) => gd.status === 'overflow' && gd.mse.at(-1) === Math.min(...gd.mse),
    },
    {
      number: 3,
      title: 'Would more digits help?',
      text: 'The format **double-double** (dd) holds a number as the sum of two FP64 numbers. That gives it about 32 decimal digits in place of 16, with the same 11 exponent bits. We run the solver again with its weights computed in this format, whose bits the first panel shows.',
      brief: 'Double-double has twice the digits of FP64, and the same exponent bits.',
      notes: [
        'Try FP32 too. It fails sooner because it has fewer exponent bits, and its shorter fraction plays no part.',
        'The lab’s multiple-precision formats, such as mp160, do reach the end, but only because their exponent is unbounded.',
      ],
      link: `solvers=gd:precision=fp64,gd&${RUN}&T=250&precision=dd&tab=bits&focus=2`,
      panels: [{ show: 'bits', curves: [1] }, { show: 'mse' }],
      controls: ['precision'],
      ranges: { precision: [24, 106] },
      prediction: {
        question: 'This is the run in FP64. With twice the digits, how long does GD-MAMP last?',
        options: ['No longer than before', 'Much longer', 'To the end'],
        setup: { link: 'solvers=gd:precision=fp64&focus=1', panels: [{ show: 'mse' }] },
        answer: ({ results: [plain, wide] }) => (!wide.failure ? 2 : stopsAt(wide) > stopsAt(plain) + 1 ? 1 : 0),
        why: () => 'Overflow depends on the exponent bits, and double-double has no more of them than FP64.',
      },
      says: ({ results: [, chosen] }) =>
        `${largestText(chosen)}. With its ${digitsText(chosen)}, ${describeEnd(chosen, 'the solver')}.`,
      holds: ({ results: [plain, chosen] }) =>
        chosen.status === 'overflow' && Math.abs(stopsAt(chosen) - stopsAt(plain)) <= 1,
    },
    {
      number: 4,
      title: 'Rescale, and it is gone',
      text: 'Only the product of ϑ_k and w_k matters. So, as with the Euclidean norm, we scale each term before taking its power, and divide each step size in ϑ_k by the same scale. Every number that is raised to a power is now below 1 in size, so the sum χ_k cannot overflow. This is overflow-avoiding (OA) GD-MAMP.',
      brief: 'Scaling each term before taking its power gives the same weights with no overflow.',
      formula: tex`\begin{aligned} \chi_k &= \tfrac1N \textstyle\sum_i \lambda_i \big(\theta_0 (\lambda^\dagger - \lambda_i)\big)^k = \theta_0^k\, w_k \\ p_k &= (\vartheta_k / \theta_0^k) \times \chi_k \end{aligned}`,
      symbols: [[tex`\theta_0`, 'a fixed scale, just below 1/λ†']],
      notes: [
        'The scale is $\\theta_0 = 1/(\\lambda^\\dagger + \\sigma^2)$, where σ² is the variance of the noise in y. The quotient $\\vartheta_k/\\theta_0^k$ is built from the ratios $\\theta/\\theta_0$, so neither ϑ_k nor w_k is ever formed. The dotted line is the paper’s bound on $|\\chi_k|$, and even and odd k make the two branches below it.',
        'In exact arithmetic the two solvers are the same, and their error curves coincide until one of them overflows.',
      ],
      link: `solvers=gd,oa,oamp&${RUN}&T=250&tab=overflow`,
      panels: [{ show: 'overflow' }, { show: 'mse', curves: [0, 1] }],
      controls: ['kappa'],
      ranges: { kappa: [2, 10000] },
      says: ({ results: [gd, oa] }) => `${describeEnd(gd)}, and ${describeEnd(oa)}.`,
      holds: ({ results: [gd, oa] }) => gd.status === 'overflow' && converges(oa) && coincide(gd, oa),
    },
    {
      number: 6,
      title: 'How short a format is enough?',
      text: 'The rescaled solver has no huge number to hold, so it should work in a format with a much smaller range. The slider sets the format in which both solvers compute their weights; the vectors and the products with A stay in FP64. To shorten the run, κ is now 100.',
      brief: 'After rescaling, the weights fit a format with a small range.',
      link: `solvers=gd,oa&${TYPICAL}&kappa=100&T=80&tab=overflow&goal=off`,
      panels: [{ show: 'mse' }],
      controls: ['precision'],
      ranges: { precision: [8, 53] },
      says: ({ results: [gd, oa] }) => `${describeEnd(gd)}, and ${describeEnd(oa)}.`,
      holds: ({ results }) => results.every(converges),
      task: {
        goal: `Make GD-MAMP overflow by t = ${EARLY}, while OA-GD-MAMP still ends at the same error.`,
        check({ results: [gd, oa] }) {
          const holds = gd.status === 'overflow' && stopsAt(gd) <= EARLY && converges(oa);
          return { text: `${largestText(gd)}.`, holds };
        },
      },
    },
  ],
  {
    recap: [
      'GD-MAMP computes each weight as ϑ_k × w_k. The factor w_k sums k-th powers of the eigenvalues of B, some of which exceed 1 in size, so it grows exponentially and overflows although the weight is modest.',
      'Overflow is a shortage of exponent bits, so more fraction bits do not delay it.',
      'Scaling each term before taking its power changes nothing in exact arithmetic, and removes the overflow. It is the cure that the Euclidean norm needs too.',
    ],
    exercises: [
      {
        question:
          'Suppose that $|w_k| \\approx 13^k$, and that iteration t needs k up to 2t − 1. At about which iteration does FP32 overflow? Its largest number is $3.4 \\times 10^{38}$.',
        answer:
          'The first k with $k \\log_{10} 13 > 38.53$ is 35, which iteration 18 needs. In the lab, at κ = 1000, it happens at about iteration 19.',
      },
      {
        question:
          'Show that $|\\chi_k| \\le 1$ for every k, given that the eigenvalues λ_i are not negative and add up to N, and that $0 < \\theta_0 < 1/\\lambda^\\dagger$.',
        answer:
          'Every λ_i lies between 0 and $2\\lambda^\\dagger$, so $|\\theta_0(\\lambda^\\dagger - \\lambda_i)| < 1$. Hence $|\\chi_k| \\le \\tfrac1N \\sum_i \\lambda_i = 1$. The paper’s bound, which the chart draws, is a looser one.',
      },
    ],
    sources: ['huang-liu-kurkoski', 'higham-2002', 'blue-1978'],
  },
);
