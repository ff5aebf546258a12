import { converges } from '../../run/results.ts';
import { countText, fixed } from '../../run/text.ts';
import { arrival, coincide, fate, itemAt, priceOf, race, standing, TYPICAL } from './findings.ts';
import { lesson } from './lesson.ts';

const MILD = `${TYPICAL}&kappa=30&T=45&x=matvecs`;
const RUN = `${TYPICAL}&kappa=100&T=90`;
const RECENT = 40;
const SHORT = 8;
const GOAL = 25;
const NEARLY_ALL = 0.999;

/** How many of the newest weights hold nearly all of their total size. */
function recentCount(weights: Float32Array = Float32Array.of(1)): number {
  const sizes = weights.map(Math.abs);
  let spare = (1 - NEARLY_ALL) * sizes.reduce((total, size) => total + size, 0);
  return (
    sizes.length -
    Math.max(
      0,
      sizes.findIndex((size) => (spare -= size) <= 0),
    )
  );
}

export const cheaper = lesson('cheaper', 'Cheaper iterations', [
  {
    number: 1,
    title: 'Count the matvecs',
    text: 'For a large matrix, matvecs are nearly the whole cost. As first published, GD-MAMP spent four a round. Regrouping the products saves one, and three give the same result.',
    notes: [
      'The last round’s $A^{\\mathsf H}u$ is kept, and then $\\theta AA^{\\mathsf H}u + \\xi Ax = A\\,(\\theta A^{\\mathsf H}u + \\xi x)$. Switch between the two, and count the products on the diagram.',
    ],
    link: `solvers=gd4,gd&${MILD}&signal=picture&tab=diagram&algebra=off&focus=1&at=20`,
    panels: [{ show: 'diagram' }],
    controls: ['focus'],
    timeline: true,
    says({ results }, { t, view }) {
      const result = results[view.focus - 1] ?? results[0];
      return `After ${countText(itemAt(result.matvecs, t).item, 'matvec')}, ${standing(result, t, 'it')}.`;
    },
    holds: ({ results: [four, three] }) =>
      coincide(four, three) && converges(three) && 3 * priceOf(four) === 4 * priceOf(three),
  },
  {
    number: 2,
    title: 'From three to two',
    text: 'The third matvec only measures an estimate’s error, for damping. The complexity-reduced form, CR, estimates that error for free. The chart now counts matvecs.',
    notes: [
      'CR-GD-MAMP damps before the denoiser, and reads the noise’s power from a distance between two vectors that it already has: $v^\\gamma_t \\approx \\tfrac1N \\|r_t - x_t\\|^2 - v^\\phi_t$.',
    ],
    link: `solvers=oa,cr&${MILD}&tab=diagram&focus=2`,
    panels: [{ show: 'mse' }],
    controls: ['kappa'],
    ranges: { kappa: [2, 60] },
    prediction: {
      question: 'Each iteration is a third cheaper, but less well informed. What happens to the total price?',
      options: ['It goes up', 'It falls by about a third', 'It hardly changes'],
      answer: ({ results: [three, two] }) =>
        priceOf(two) < 0.8 * priceOf(three) ? 1 : priceOf(two) > 1.1 * priceOf(three) ? 0 : 2,
    },
    says: ({ results }) => race(results),
    holds: ({ results: [three, two] }) => converges(two) && Math.abs(priceOf(two) / priceOf(three) - 2 / 3) < 0.1,
  },
  {
    number: 3,
    title: 'Memory fades',
    text: 'The other cost is storage, since every estimate is kept. But an old echo is faint: the weights p fall off with age, whatever their sign. The newest is on the right. Raise κ to slow the fading.',
    notes: ['Each round multiplies an old estimate’s echo by the matrix of one gradient step, which shrinks it.'],
    link: `solvers=oa&${RUN}&tab=memory`,
    panels: [{ show: 'memory' }],
    controls: ['kappa'],
    ranges: { kappa: [5, 1000] },
    timeline: true,
    needs: ['inspect'],
    says({ inspect: [frames] }, moment) {
      const { t, item } = itemAt(frames, moment.t);
      return `Of ${countText(t, 'estimate')}, ${fixed(100 * NEARLY_ALL, 1)}% of the weight is on the newest ${recentCount(item.memoryWeights)}.`;
    },
    holds: ({ inspect: [frames] }) =>
      frames.length > 2 * RECENT && recentCount(itemAt(frames, Infinity).item.memoryWeights) < RECENT,
  },
  {
    number: 4,
    title: 'How much can it forget?',
    text: 'GD-MAMP-P keeps only the last ℓ estimates. The echo of the rest goes uncancelled.',
    notes: ['P stands for partial memory. Its storage stops growing after ℓ iterations. A larger κ needs a larger ℓ.'],
    link: `solvers=oa,partial,partial:memory=${SHORT}&${RUN}&memory=${RECENT}&tab=memory&focus=2`,
    panels: [{ show: 'mse', curves: [1, 2] }],
    controls: ['memory'],
    ranges: { memory: [4, 60] },
    prediction: {
      question: `One run remembers ${RECENT} estimates, and another ${SHORT}. Which will match OAMP?`,
      options: ['Neither', `Only ℓ = ${RECENT}`, 'Both'],
      answer: ({ results: [, ...partial] }) => partial.filter(converges).length,
    },
    says: ({ results: [, chosen, short] }) =>
      `With ℓ = ${chosen.spec.settings.memory}, ${arrival(chosen, 'it')}. With ${SHORT}, ${fate(short, 'it')}.`,
    holds: ({ results: [, chosen, short] }) => converges(chosen) && short.status === 'diverged',
    task: {
      goal: `Match OAMP with at most ${GOAL} estimates.`,
      check({ results: [, chosen] }) {
        if (!converges(chosen)) return { text: 'It forgets too much.', holds: false };
        const { memory, T } = chosen.spec.settings;
        return { text: `It keeps ${Math.min(memory, T)} of ${T}.`, holds: memory <= GOAL };
      },
    },
  },
]);
