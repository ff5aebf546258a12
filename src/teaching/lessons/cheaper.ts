import { converges, type CurveResult } from '../../run/results.ts';
import { countText, powerText } from '../../run/text.ts';
import { agreement, arrival, coincide, fate, itemAt, nothingToShow, race } from './findings.ts';
import type { Lesson } from './lesson.ts';

const MILD = 'n=4096&kappa=30&T=45&x=matvecs';
const RUN = 'n=4096&kappa=100&T=80';
const RECENT = 30;
const SHORT = 8;

function priceOf({ reach }: CurveResult): number {
  return reach?.matvecs ?? Infinity;
}

function totalSize(weights: Float32Array): number {
  return weights.reduce((total, weight) => total + Math.abs(weight), 0);
}

export const cheaper: Lesson = {
  id: 'cheaper',
  title: 'Cheaper iterations',
  steps: [
    {
      title: 'Count the matvecs',
      link: `solvers=gd4,gd&${MILD}&tab=equations&focus=2`,
      panels: [{ show: 'mse' }],
      controls: [],
      text: 'For a large dense matrix, products with A and Aᴴ are nearly the whole cost, so the chart now counts them. As first published, GD-MAMP spends four in each iteration. Reuse the last Aᴴu and merge two products with A, and three give the same iterates.',
      formula: String.raw`\theta AA^{\mathsf H}u + \xi Ax = A\,(\theta A^{\mathsf H}u + \xi x)`,
      check: ({ results: [four, three] }) => ({
        text: `${race([four, three], ['The original', 'the merged form'])} ${agreement(four, three)}`,
        holds: coincide(four, three) && converges(three) && 3 * priceOf(four) === 4 * priceOf(three),
      }),
    },
    {
      title: 'From three to two',
      link: `solvers=oa,cr&${MILD}&tab=equations&focus=2`,
      panels: [{ show: 'mse' }],
      controls: ['kappa'],
      text: 'The third matvec only measures each estimate’s error, for damping. The complexity-reduced form (CR) damps before the denoiser instead, and reads the variance from a distance that needs no matvec. The table’s “To reach” is the price of matching OAMP.',
      formula: String.raw`v^\gamma_t \approx \tfrac1N \|r_t - x_t\|^2 - v^\phi_t`,
      prediction: {
        question: 'Each iteration is a third cheaper, but less well informed. What happens to the total price?',
        options: ['It goes up', 'It falls by about a third', 'It hardly changes'],
        answer: ({ results: [three, two] }) =>
          priceOf(two) < 0.8 * priceOf(three) ? 1 : priceOf(two) > 1.1 * priceOf(three) ? 0 : 2,
      },
      check: ({ results: [three, two] }) => ({
        text: race([three, two]),
        holds: converges(two) && Math.abs(priceOf(two) / priceOf(three) - 2 / 3) < 0.1,
      }),
    },
    {
      title: 'Memory fades',
      link: `solvers=oa&${RUN}&tab=memory`,
      panels: [{ show: 'memory' }],
      controls: [],
      timeline: true,
      text: 'The other cost is storage: every earlier estimate is kept, and summed again in each iteration. But the weights fall off roughly geometrically with age, as this logarithmic chart shows. Raise κ, and they fade more slowly.',
      formula: String.raw`p_{t,i} \propto \theta_{i+1}\cdots\theta_t \operatorname{tr}(A^{\mathsf H} B^{\,t-i} A)`,
      needs: ['inspect'],
      check({ results: [oa], inspect: [frames] }) {
        const weights = itemAt(frames, Infinity)?.item.memoryWeights;
        const share = weights ? totalSize(weights.slice(0, -RECENT)) / totalSize(weights) : NaN;
        if (!weights || Number.isNaN(share)) return nothingToShow(oa);
        return {
          text: `The last iteration draws on ${countText(weights.length, 'estimate')}. Those older than the last ${RECENT} carry ${powerText(Math.log10(share))} of the weights’ total size.`,
          holds: weights.length > 2 * RECENT && share < 0.01,
        };
      },
    },
    {
      title: 'How much can it forget?',
      link: `solvers=oa,partial,partial:memory=${SHORT}&${RUN}&memory=${RECENT}&tab=memory&focus=2`,
      panels: [{ show: 'mse' }],
      controls: ['memory'],
      text: `Partial memory keeps only the last ℓ estimates, so its storage stops growing. The echo of whatever it drops goes uncancelled. One curve keeps ${SHORT}, and the slider sets the other: after the run, look for the least ℓ that works.`,
      formula: String.raw`r_t = \big(A^{\mathsf H}u_t + \textstyle\sum_{i=t-\ell+1}^t p_{t,i}\,x_i\big)/\varepsilon_t`,
      prediction: {
        question: `One run remembers ${RECENT} estimates, and another ${SHORT}. Which will match OAMP?`,
        options: ['Neither', `Only ℓ = ${RECENT}`, 'Both'],
        answer: ({ results: [, ...partial] }) => partial.filter(converges).length,
      },
      check: ({ results: [, chosen, short] }) => ({
        text: `With ℓ = ${chosen.spec.settings.memory}, ${arrival(chosen, 'it')}. With ℓ = ${SHORT}, ${fate(short, 'it')}.`,
        holds: converges(chosen) && short.status === 'diverged',
      }),
    },
  ],
};
