// ISTA (Daubechies, Defrise and De Mol) and FISTA (Beck and Teboulle): proximal gradient descent on the LASSO's cost
// ½‖y − Ax‖² + λ‖x‖₁. They read λ, and the largest eigenvalue of AᴴA or a bound on it.
import { mix } from '../../numerics/linalg/vectors.ts';
import { amp } from '../amp.ts';
import { memorylessDemand } from '../shared/demand.ts';
import { learnSpectrum } from '../shared/eigenvalues.ts';
import type { Options, Solver, Step, System } from '../solver.ts';
import { nextNesterovTerm, proximalStepOf } from './proximal-step.ts';

function* solveIsta(system: System, options: Options): Generator<Step, void> {
  const [step, lambda] = [proximalStepOf(system, learnSpectrum(system, options)), options.lambda(system)];
  const xHat = system.workspace.zeros(system.operator.inputLength);
  for (let t = 1; t <= options.iterations; t++) yield step(xHat, xHat, lambda);
}

function* solveFista(system: System, options: Options): Generator<Step, void> {
  const [step, lambda] = [proximalStepOf(system, learnSpectrum(system, options)), options.lambda(system)];
  const [xHat, previous, u] = [0, 1, 2].map(() => system.workspace.zeros(system.operator.inputLength));
  for (let t = 1, q = 1, beta = 0; t <= options.iterations; t++) {
    // u_t = x̂_{t−1} + β_t (x̂_{t−1} − x̂_{t−2})
    mix(u, 1 + beta, xHat, -beta, previous);
    previous.set(xHat);
    const taken = step(xHat, u, lambda);
    const memoryWeights = Float64Array.from(t > 1 ? [-beta, 1 + beta] : [1]);
    yield { ...taken, values: { ...taken.values, '\\beta_t': beta }, memoryWeights };
    [beta, q] = [(q - 1) / nextNesterovTerm(q), nextNesterovTerm(q)];
  }
}

const COST = String.raw`\text{Minimises } \tfrac12 \|\y{y} - \linear{A} \x{x}\|^2 + \lambda \|\x{x}\|_1`;
const THRESHOLDING = String.raw`\output{\hat x_t} = \denoiser{\eta(\input{r_t};\, s\lambda)},\quad \denoiser{\eta(r; \theta)} = r \max(0,\, 1 - \theta/|r|)`;

const DESCENT = {
  family: 'lasso',
  group: 'The LASSO',
  alwaysConverges: true,
  reads: ['lambda', 'alpha', 'eig'],
  // State evolution predicts where they end, which is AMP-LASSO's fixed point, but not their way there.
  transfer: amp.transfer,
  evolvesAs: null,
  demand: memorylessDemand,
} as const;

export const ista: Solver = {
  ...DESCENT,
  label: 'ISTA',
  summary: 'Iterative soft thresholding: a gradient step on ½‖y − Ax‖², then a threshold. It solves the LASSO, slowly.',
  hue: 'olive',
  equations: [
    String.raw`\linear{z_t} = \y{y} - \linear{A} \output{\hat x_{t-1}}`,
    String.raw`\input{r_t} = \output{\hat x_{t-1}} + \linear{s A^{\mathsf H} z_t},\quad s = 1/\|A\|_2^2`,
    THRESHOLDING,
    COST,
  ],
  loop: () => ({ linear: 'gradient step', thresholds: true }),
  solve: solveIsta,
};

export const fista: Solver = {
  ...DESCENT,
  label: 'FISTA',
  summary: 'Fast ISTA: the same step, from a point extrapolated with Nesterov’s momentum. It solves the LASSO.',
  hue: 'indigo',
  equations: [
    String.raw`u_t = \output{\hat x_{t-1}} + \memory{\beta_t (\hat x_{t-1} - \hat x_{t-2})}`,
    String.raw`\memory{\beta_t} = (q_{t-1} - 1)/q_t,\quad q_t = \big(1 + \sqrt{1 + 4 q_{t-1}^2}\big)/2,\quad q_1 = 1`,
    String.raw`\input{r_t} = u_t + \linear{s A^{\mathsf H}} (\y{y} - \linear{A} u_t),\quad s = 1/\|A\|_2^2`,
    THRESHOLDING,
    COST,
  ],
  loop: () => ({ linear: 'gradient step', thresholds: true, memory: 'estimates', momentum: true }),
  solve: solveFista,
};
