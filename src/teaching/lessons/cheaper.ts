import { maxIndex, sum } from 'd3-array';
import { type Inspection, newestHolding } from '../../run/jobs/inspection.ts';
import { converges } from '../../run/results.ts';
import { countText, fixed } from '../../run/text.ts';
import {
  describeArrival,
  coincide,
  itemAt,
  matvecsToConverge,
  describeCosts,
  describeLevel,
  TYPICAL,
} from './findings.ts';
import { type Ending, lesson } from './lesson.ts';
import { symbols } from './memory-symbols.ts';

const tex = String.raw;
const MILD = `${TYPICAL}&kappa=30&T=45&x=matvecs`;
const RUN = `${TYPICAL}&kappa=100&T=90`;
const LONG = 40;
/** As many estimates as hold nearly all of the weight at the end of the run. */
const SHORT = 19;
const GOAL = 25;
const NEARLY_ALL = 0.999;

const memoryOf = ({ memoryWeights = [1] }: { memoryWeights?: Iterable<number> }): number =>
  newestHolding(memoryWeights, NEARLY_ALL);

/** The most weight that a run with full memory ever has beyond its newest `kept` estimates. */
function discardedText(frames: readonly Inspection[], kept: number): string {
  const shares = frames.map(
    ({ memoryWeights: weights = new Float32Array() }) =>
      sum(weights.slice(0, -kept), Math.abs) / sum(weights, Math.abs) || 0,
  );
  const [worst, last] = [maxIndex(shares), shares.length - 1];
  return `With full memory, the estimates beyond the newest ${kept} hold ${fixed(100 * shares[last], 2)}% of the weight at the end, but ${fixed(100 * shares[worst], 1)}% at t = ${worst + 1}.`;
}

const ENDING: Ending = {
  recap: [
    'Reusing Aᴴu brings GD-MAMP from four matvecs an iteration to three. CR-GD-MAMP needs two, because it measures τ² without a residual.',
    'The memory weights decay with age, so the oldest estimates can be discarded. The memory length must suit the middle of the run, when there are many estimates and their weights still decay slowly.',
  ],
  exercises: [
    {
      question: tex`Show that $\tfrac1N \|r_t - x_t\|^2 \approx \tau_t^2 + v_t$.`,
      answer: tex`Write $r_t - x_t = (r_t - x) - (x_t - x)$. The two errors are orthogonal, so the cross term vanishes, and their mean squares $\tau_t^2$ and $v_t$ add.`,
    },
    {
      question:
        'A run has N = 10⁶ real unknowns, at 8 bytes each, and 300 iterations. How much storage do its estimates take with full memory, and with ℓ = 120?',
      answer:
        'One estimate takes 8 MB. Full memory takes 300 of them, or 2.4 GB. Partial memory takes 0.96 GB, however long the run is.',
    },
  ],
  sources: ['huang-liu-kurkoski', 'liu-huang-kurkoski-2022'],
};

export const cheaper = lesson(
  'cheaper',
  'Cheaper iterations',
  [
    {
      number: 1,
      title: 'Count the matvecs',
      text: 'For a large matrix, matvecs are nearly the whole cost. As first published, GD-MAMP takes four in each iteration: two for Bu_{t−1}, one for Aᴴu_t, and one for the residual $y - Ax_t$. But Aᴴu_{t−1} is known from the last iteration, so three give the same result.',
      brief: 'Reusing Aᴴu from the last iteration saves one of GD-MAMP’s four matvecs.',
      formula: tex`\begin{aligned} \linear{u_t} &= \theta_t B u_{t-1} + \xi_t (y - A x_t) \\ B u_{t-1} &= \lambda^\dagger u_{t-1} - A\, \underbrace{\linear{A^{\mathsf H} u_{t-1}}}_{\text{known}} \end{aligned}`,
      symbols: symbols('u', 'B', 'theta'),
      notes: [
        tex`The two products with A can also be joined, as $A(\theta_t A^{\mathsf H}u_{t-1} + \xi_t x_t)$. The update then needs no residual, and the third matvec serves only to estimate error variances. Switch between the two solvers, and count the products in the linear stage.`,
      ],
      link: `solvers=gd4,gd&${MILD}&signal=picture&tab=diagram&algebra=off&focus=1&at=20`,
      panels: [{ show: 'diagram' }],
      controls: ['focus'],
      timeline: true,
      says({ results }, { t, view }) {
        const result = results[view.focus - 1] ?? results[0];
        return `After ${countText(itemAt(result.matvecs, t).item, 'matvec')}, ${describeLevel(result, t)}.`;
      },
      holds: ({ results: [four, three] }) =>
        coincide(four, three) && converges(three) && 3 * matvecsToConverge(four) === 4 * matvecsToConverge(three),
    },
    {
      number: 2,
      title: 'From three matvecs to two',
      text: 'Two of the three matvecs are products with A, and the update can join them into one. The residual $y - Ax_t$ is then needed only to measure error variances. **Complexity-reduced** GD-MAMP (CR-GD-MAMP) gets τ_t² from a distance between two vectors that it already has, and damps r_t in place of x_t. We compare it with overflow-avoiding (OA) GD-MAMP, which is GD-MAMP rescaled so that w_k never exceeds the computer’s largest number.',
      brief: 'CR-GD-MAMP measures the error variance without a residual, so an iteration takes two matvecs.',
      formula: tex`\tau_t^2 \approx \tfrac1N \|\input{r_t} - \correction{x_t}\|^2 - v_t`,
      symbols: symbols('r', 'x'),
      notes: [
        tex`The errors of r_t and x_t are orthogonal, so their variances add in this distance, and v_t comes from the denoiser, as in OAMP. Distances between successive r_t give the covariances that damping needs. The best $\xi_t$ cannot be computed from these, so it is set to $1/(v_t + \sigma^2)$.`,
      ],
      assumptions:
        'Both solvers are given the eigenvalues of AAᴴ; estimating them adds two matvecs an iteration to GD-MAMP, and one to CR-GD-MAMP. The variance estimates of CR-GD-MAMP need a large N: the paper finds that at N = 4096 it falls short once κ exceeds about 300.',
      link: `solvers=oa,cr&${MILD}&tab=diagram&focus=2`,
      panels: [{ show: 'mse' }],
      controls: ['kappa'],
      ranges: { kappa: [2, 60] },
      prediction: {
        question:
          'CR-GD-MAMP’s iterations are cheaper, but it knows less about its errors. How many matvecs will it need in all?',
        options: ['More than this run', 'About a third fewer', 'About as many'],
        setup: { link: 'solvers=oa&focus=1' },
        answer: ({ results: [three, two] }) =>
          matvecsToConverge(two) < 0.8 * matvecsToConverge(three)
            ? 1
            : matvecsToConverge(two) > 1.1 * matvecsToConverge(three)
              ? 0
              : 2,
        why: ({ results: [three, two] }) =>
          `It needs about as many iterations, ${two.reach?.iteration} against ${three.reach?.iteration}, and each takes two matvecs in place of three.`,
      },
      says: ({ results }) => describeCosts(results),
      holds: ({ results: [three, two] }) =>
        converges(two) && Math.abs(matvecsToConverge(two) / matvecsToConverge(three) - 2 / 3) < 0.1,
    },
    {
      number: 3,
      title: 'The memory weights decay',
      text: 'The other cost is storage, since every estimate is kept. But each iteration multiplies an old estimate’s part of u by θ_t B, the iteration matrix of gradient descent. The powers of B alone grow, but every eigenvalue of θ_t B is below 1 in size, so the weights decay with age. They decay more slowly when κ is large, or ρ_t = σ²/v_t is small.',
      brief: 'The iteration matrix θ_t B is a contraction, so the weights of old estimates decay.',
      formula: tex`\|\theta_t B\| = \frac{\lambda^\dagger - \lambda_{\min}}{\lambda^\dagger + \rho_t} < 1`,
      symbols: symbols(
        'p',
        [tex`\|\cdot\|`, 'here the largest size of an eigenvalue'],
        [tex`\lambda_{\min},\ \lambda^\dagger`, 'the least eigenvalue of AAᴴ, and the midpoint'],
      ),
      notes: [
        tex`The weight is $p_{t,i} = \xi_i\, \theta_{i+1} \cdots \theta_t\, w_{t-i}$, where $w_k = \operatorname{tr}(A^{\mathsf H} B^k A)/N$. The trace grows exponentially with the age k, and the product of the step sizes shrinks faster. On this spectrum the eigenvalues of B, weighted by λ, lie almost symmetrically about 0, so the weights at odd ages are small, and may be negative.`,
      ],
      link: `solvers=oa&${RUN}&tab=memory`,
      panels: [{ show: 'memory' }],
      controls: ['kappa'],
      ranges: { kappa: [5, 1000] },
      timeline: true,
      needs: ['inspect'],
      says({ inspect: [frames] }, moment) {
        const [{ t, item }, longest] = [itemAt(frames, moment.t), maxIndex(frames, memoryOf)];
        return `Of ${countText(t, 'estimate')}, ${fixed(100 * NEARLY_ALL, 1)}% of the weight is on the newest ${memoryOf(item)}. That count is largest at t = ${longest + 1}, when it is ${memoryOf(frames[longest])}.`;
      },
      holds: ({ inspect: [frames] }) => memoryOf(itemAt(frames, Infinity).item) === SHORT,
    },
    {
      number: 4,
      title: 'How much can it forget?',
      text: 'GD-MAMP with **partial memory** (GD-MAMP-P) keeps only the last ℓ estimates. The errors of the older ones stay in r_t, so the denoiser meets more noise than it is told of. In return, its storage stops growing after ℓ iterations.',
      brief: 'Partial memory keeps the last ℓ estimates, and leaves the errors of the rest in r_t.',
      formula: tex`\input{r_t} = \frac{1}{\varepsilon_t} \Big( A^{\mathsf H} u_t + \memory{\sum_{i=t-\ell+1}^{t} p_{t,i}\, x_i} \Big)`,
      symbols: symbols('p', [tex`\varepsilon_t`, 'the sum of the weights that are kept']),
      notes: [
        tex`The discarded terms leave $\sum_{i \le t - \ell} p_{t,i}(x - x_i)/\varepsilon_t$ in r_t. The old estimates are the poorest, so a small weight on them is a large error, and it is correlated with x. If it stops the progress, $\rho_t$ stays small and the weights never begin to decay quickly.`,
      ],
      link: `solvers=oa,partial,partial:memory=${SHORT}&${RUN}&memory=${LONG}&tab=memory&focus=2`,
      panels: [{ show: 'mse', curves: [1, 2] }],
      controls: ['memory'],
      ranges: { memory: [4, 60] },
      needs: ['inspect'],
      prediction: {
        question: `This run has full memory, and ends with nearly all of its weight on ${SHORT} estimates. Which of ℓ = ${SHORT} and ℓ = ${LONG} will reach the same MSE?`,
        options: ['Neither', `Only ℓ = ${LONG}`, 'Both'],
        setup: { link: 'solvers=oa&focus=1', panels: [{ show: 'mse' }] },
        answer: ({ results: [, ...partial] }) => partial.filter(converges).length,
        why: () => 'The weights decay quickly only near convergence, and the run needs a longer memory to get there.',
      },
      says: ({ results: [, chosen, short], inspect: [frames] }) =>
        `With ℓ = ${chosen.spec.settings.memory}, ${describeArrival(chosen, 'it')}. With ${SHORT}, ${describeArrival(short, 'it')}. ${discardedText(frames, SHORT)}`,
      holds: ({ results: [, chosen, short] }) => converges(chosen) && short.status === 'diverged',
      task: {
        goal: `Reach OAMP’s MSE with ℓ at most ${GOAL}.`,
        check({ results: [, chosen] }) {
          if (!converges(chosen)) return { text: 'This ℓ is too short.', holds: false };
          const { memory, T } = chosen.spec.settings;
          return { text: `It keeps ${Math.min(memory, T)} of ${T} estimates.`, holds: memory <= GOAL };
        },
      },
    },
  ],
  ENDING,
);
