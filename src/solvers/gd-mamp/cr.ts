// Complexity-reduced GD-MAMP, (43) to (53). It has no residual z_t, and so saves a matvec.
import { rowToNumbers } from '../../numerics/formats/format.ts';
import { mix, mixThree } from '../../numerics/linalg/vectors.ts';
import { learnSpectrum } from '../shared/eigenvalues.ts';
import { requireNonZero } from '../shared/failure.ts';
import { DAMPED_INPUT, InputDamping } from '../shared/input-damping.ts';
import { Nle } from '../shared/nle.ts';
import type { Options, Solver, Step, System } from '../solver.ts';
import { Memory, MemoryTraces } from './memory.ts';

function* solve(system: System, options: Options): Generator<Step, void> {
  const { operator: A, y, noiseVariance: sigma2, workspace } = system;
  const { format, iterations: T } = options;
  const { from, toNumber, add, div } = format;
  const chi = new MemoryTraces(format, learnSpectrum(system, options), sigma2, 'χ');
  const memory = new Memory(system, chi, T, chi.free);
  const damping = new InputDamping(system, options.dampingLength, options.heuristicDamping);
  const nle = new Nle(system);
  const [u, product] = [0, 1].map(() => workspace.zeros(A.outputLength));
  const [rHat, r] = [0, 1].map(() => workspace.zeros(A.inputLength));

  for (let t = 1; t <= T; t++) {
    // v^φ is the denoiser's own (44).
    const { x, v } = nle;
    // θ_t (16), ξ̂_t = 1/(v^φ + σ²) (45), p_{t,i} (23) and ε_t (24).
    const [thetaF, xiF] = [div(from(1), add(chi.lambdaDagger, from(sigma2 / v))), from(1 / (v + sigma2))];
    memory.age(x, thetaF);
    const pF = memory.orthogonalisation(xiF);
    const epsilon = toNumber(requireNonZero(format, format.sum(pF, t), 'ε_t'));
    const [theta, xi, p] = [toNumber(thetaF), toNumber(xiF), rowToNumbers(format, pF, t)];
    // u_t = θ_t·λ†·u_{t−1} + ξ̂_t·y − A(θ_t·r̂_{t−1} + ξ̂_t·x_t) (43a)
    mix(r, theta, rHat, xi, x);
    A.apply(product, r);
    mixThree(u, xi, y, -1, product, theta * toNumber(chi.lambdaDagger), u);
    // r̂_t = Aᴴu_t (43b)
    A.adjoint(rHat, u);
    // r_t = (r̂_t + Σ p_{t,i}·x_i)/ε_t (43c)
    memory.combine(r, p);
    mix(r, 1 / epsilon, r, 1 / epsilon, rHat);
    // r̃_t (43d), and x_{t+1} = φ_t(r̃_t) (43e).
    const vGamma = damping.damp(r, x, v);
    nle.run(damping.r, vGamma);
    yield {
      input: damping.r,
      inputVariance: vGamma,
      estimate: nle.xHat,
      values: {
        'v^\\phi_t': v,
        '\\lambda^\\dagger': toNumber(chi.lambdaDagger),
        '\\theta_t': theta,
        '\\xi_t': xi,
        '\\varepsilon_t': epsilon,
      },
      memoryWeights: p.map((weight) => weight / epsilon).reverse(),
    };
  }
}

export const crGdMamp: Solver = {
  label: 'CR-GD-MAMP',
  summary: 'Complexity-reduced GD-MAMP. It damps before the denoiser, and so needs only two matvecs an iteration.',
  family: 'gd-mamp',
  group: 'Memory AMP',
  hue: 'green',
  traces: 'χ',
  reads: ['L', 'precision', 'eig', 'damping'],
  equations: [
    String.raw`\theta_t = (\lambda^\dagger + \sigma^2/v^\phi_t)^{-1},\quad \xi_t = 1/(v^\phi_t + \sigma^2)`,
    String.raw`\linear{u_t} = \theta_t \lambda^\dagger \linear{u_{t-1}} + \xi_t \y{y} - \linear{A}(\theta_t \linear{A^{\mathsf H} u_{t-1}} + \xi_t \correction{x_t})`,
    String.raw`\input{r_t} = \big(\linear{A^{\mathsf H} u_t} + \memory{\textstyle\sum_{i=1}^t p_{t,i} x_i}\big)/\varepsilon_t,\quad \input{v^\gamma_t} = \|\input{r_t} - \correction{x_t}\|^2/N - v^\phi_t`,
    ...DAMPED_INPUT,
  ],
  loop: ({ dampingLength: L }) => ({
    linear: '1 gradient step',
    memory: 'estimates',
    corrects: true,
    damps: L > 1 && 'input',
  }),
  solve,
  demand: ({ iterations }) => ({
    matvecs: 2 * iterations,
    estimates: iterations,
    residuals: 0,
    scalars: 3 * iterations,
    scalarOperations: 2 * iterations * iterations,
    traces: iterations,
  }),
};
