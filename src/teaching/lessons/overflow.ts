import { log10Digits } from '../../numerics/formats/names.ts';
import { converges, type CurveResult } from '../../run/results.ts';
import { fixed, powerText } from '../../run/text.ts';
import { formatOf } from './digits.ts';
import { agreement, arrival, coincide, fate, nothingToShow } from './findings.ts';
import type { Lesson } from './lesson.ts';

const RUN = 'n=4096&kappa=1000';

function stopsAt({ failure, spec }: CurveResult): number {
  return failure?.iteration ?? spec.settings.T;
}

export const overflow: Lesson = {
  id: 'overflow',
  title: 'Overflow',
  steps: [
    {
      title: 'A huge number times a tiny one',
      link: `solvers=gd&${RUN}&T=60&tab=overflow`,
      panels: [{ show: 'overflow' }],
      controls: ['kappa'],
      text: 'In gradient-descent memory AMP (GD-MAMP), a weight is a tiny product of step sizes, ϑ, times a trace w_k. That holds the k-th power of B = λ†I − AAᴴ, with λ† midway along AAᴴ’s spectrum. So w_k can grow exponentially, a straight line here: move κ to tilt it.',
      formula: String.raw`p_{t,i} = \vartheta_{t,i}\, w_{t-i},\quad w_k = \tfrac1N \operatorname{tr}(A^{\mathsf H} B^k A)`,
      needs: ['storedTraces'],
      check({ results: [gd], storedTraces: [traces] }) {
        const last = traces.findLast(({ w }) => w.log10Size < Infinity);
        if (!last) return nothingToShow(gd);
        return {
          text: `By iteration ${traces.indexOf(last) + 1} the trace w_${last.k} has the size ${powerText(last.w.log10Size)}. ${fate(gd)}.`,
          holds: gd.status === 'completed' && last.w.log10Size > last.k / 2,
        };
      },
    },
    {
      title: 'Let it run',
      link: `solvers=gd&${RUN}&T=250&tab=bits`,
      panels: [{ show: 'bits' }],
      controls: ['precision'],
      timeline: true,
      text: 'At this κ the error falls slowly, so we allow many more iterations. Iteration t needs the traces up to k = 2t − 1, and each is stored as a sign, an exponent e and a fraction f. After the run, drag the time line and watch the exponent’s bits.',
      formula: String.raw`w_k = \pm\, (1 + f) \cdot 2^{\,e},\quad e \le 1023 \text{ in FP64}`,
      prediction: {
        question:
          '64-bit floating point (FP64) ends near 10³⁰⁸. Extend the last step’s straight line: how long will GD-MAMP last?',
        options: ['Under 100 iterations', '100 to 200', 'More than 200'],
        answer: ({ results: [gd] }) => (stopsAt(gd) < 100 ? 0 : stopsAt(gd) <= 200 ? 1 : 2),
      },
      check: ({ results: [gd] }) => ({
        text: `${fate(gd)}${gd.failure ? `: ${gd.failure.message}` : ''}.`,
        holds: gd.status === 'overflow' && gd.mse.at(-1) === Math.min(...gd.mse),
      }),
    },
    {
      title: 'Would more digits help?',
      link: `solvers=gd:precision=fp64,gd&${RUN}&T=250&precision=dd&tab=overflow&focus=2`,
      panels: [{ show: 'mse' }],
      controls: ['precision'],
      text: 'Double-double arithmetic holds a number as the sum of two FP64 numbers, which doubles its digits. One curve stays in FP64, and the slider sets the format of the other. After the run, try FP32 as well.',
      formula: String.raw`w_k = w_k^{\text{high}} + w_k^{\text{low}},\quad 53 + 53 \text{ bits}`,
      prediction: {
        question: 'With twice the digits, how long does GD-MAMP last?',
        options: ['No longer than before', 'Much longer', 'To the end'],
        answer: ({ results: [plain, wide] }) => (!wide.failure ? 2 : stopsAt(wide) > stopsAt(plain) + 1 ? 1 : 0),
      },
      check({ results: [plain, chosen] }) {
        const format = formatOf(chosen);
        const range = format.exponentBits === null ? 'an unbounded exponent' : `${format.exponentBits} exponent bits`;
        return {
          text: `In FP64 ${fate(plain, 'it')}. With ${fixed(log10Digits(format), 0)} digits and ${range}, ${fate(chosen, 'it')}.`,
          holds: chosen.status === 'overflow' && Math.abs(stopsAt(chosen) - stopsAt(plain)) <= 1,
        };
      },
    },
    {
      title: 'Rescale, and it is gone',
      link: `solvers=gd,oa,oamp&${RUN}&T=250&tab=overflow`,
      panels: [{ show: 'mse' }],
      controls: ['kappa'],
      text: 'Only the product of ϑ and w_k matters, so move the growth from one into the other. The matrix θ_0 B shrinks every vector, so the rescaled trace χ_k stays bounded for every k. This is overflow-avoiding (OA) GD-MAMP: the same iterates, and now they arrive.',
      formula: String.raw`\chi_k = \theta_0^k\, w_k,\quad \theta_0 = 1/(\lambda^\dagger + \sigma^2)`,
      check: ({ results: [gd, oa] }) => ({
        text: `${arrival(oa)}. ${agreement(gd, oa)}`,
        holds: gd.status === 'overflow' && converges(oa) && coincide(gd, oa),
      }),
    },
  ],
};
