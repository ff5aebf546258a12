import { squaredDistance } from '../numerics/linalg/vectors.ts';
import { requireMeasuredVariance } from './failure.ts';
import { InputDamping } from './parts/input-damping.ts';
import { MemoryFilter } from './parts/memory-filter.ts';
import { MemoryTraces } from './parts/memory-traces.ts';
import { NonlinearStage } from './parts/nonlinear-stage.ts';
import { learnSpectrum } from './parts/spectral-knowledge.ts';
import type { Options, Safeguard, Solver, Step, System } from './solver.ts';

function* solve(system: System, options: Options): Generator<Step, void> {
  const { n, noiseVariance } = system;
  const { format } = options;
  const traces = new MemoryTraces(format, learnSpectrum(system, options), noiseVariance, 'rescaled');
  const damping = new InputDamping(system, options.dampingLength, options.heuristicDamping);
  const stage = new NonlinearStage(system);
  const filter = new MemoryFilter(system, traces, options.iterations, traces.free);
  for (let t = 1; t <= options.iterations; t++) {
    const safeguards: Safeguard[] = [];
    const { extrinsic: x, extrinsicVariance: variance } = stage;
    filter.begin(x, variance);
    const { memoryWeights, values } = filter.stepMerged(format.from(1 / (variance + noiseVariance)), x);
    const inputVariance = damping.damp(filter.output, (r) => squaredDistance(r, x) / n - variance, safeguards);
    stage.run(damping.output, requireMeasuredVariance(inputVariance), safeguards);
    yield {
      input: damping.output,
      inputVariance,
      estimate: stage.posterior,
      values: { 'v^\\phi_t': variance, ...values },
      memoryWeights,
      safeguards,
    };
  }
}

export const crGdMamp: Solver = {
  label: 'CR-GD-MAMP',
  summary: 'Damps before the denoiser and needs no residual: two matvecs an iteration.',
  family: 'gd-mamp',
  group: 'Memory AMP',
  stroke: ['green'],
  traces: 'χ',
  reads: ['L', 'precision', 'eig', 'damping'],
  equations: [
    String.raw`\theta_t = (\lambda^\dagger + \sigma^2/v^\phi_t)^{-1},\quad \xi_t = 1/(v^\phi_t + \sigma^2)`,
    String.raw`u_t = \theta_t \lambda^\dagger u_{t-1} + \xi_t y - A(\theta_t A^{\mathsf H} u_{t-1} + \xi_t x_t)`,
    String.raw`r_t = \big(A^{\mathsf H} u_t + \textstyle\sum_{i=1}^t p_{t,i} x_i\big)/\varepsilon_t,\quad v^\gamma_t = \|r_t - x_t\|^2/N - v^\phi_t`,
    String.raw`x_{t+1} = \phi_t\big([r_{t-L+1}, \dots, r_t]\,\zeta_t\big)`,
  ],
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
