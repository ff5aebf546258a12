import { dot, mix } from '../numerics/linalg/vectors.ts';
import { requireVariance } from './failure.ts';
import { memorylessDemand } from './parts/memoryless-demand.ts';
import type { Options, Solver, Step, System } from './solver.ts';

function* solve(system: System, options: Options): Generator<Step, void> {
  const { n, m, operator, y, denoise, singularValues } = system;
  // The mean squared norm of a column: 1, unless a problem file says otherwise.
  const gain = dot(singularValues, singularValues) / n;
  const estimate = system.workspace.zeros(operator.inputLength);
  const input = system.workspace.zeros(operator.inputLength);
  const residual = system.workspace.zeros(operator.outputLength);
  const measured = system.workspace.zeros(operator.outputLength);
  let onsager = 0;
  for (let t = 1; t <= options.iterations; t++) {
    operator.apply(measured, estimate);
    mix(measured, 1, y, -1, measured);
    mix(residual, 1, measured, onsager, residual);
    operator.adjoint(input, residual);
    mix(input, 1 / gain, input, 1, estimate);
    const inputVariance = requireVariance(dot(residual, residual) / m / gain, 'the power of the residual');
    const values = { b_t: onsager };
    const slope = denoise(estimate, input, inputVariance) / inputVariance;
    onsager = options.onsager ? (slope * n) / m : 0;
    yield { input, inputVariance, estimate, values, safeguards: [] };
  }
}

export const amp: Solver = {
  label: 'AMP',
  summary: 'A matched filter and the Onsager term. It is made for IID Gaussian matrices.',
  family: 'amp',
  reads: ['onsager'],
  equations: [
    String.raw`z_t = y - A \hat x_{t-1} + b_t z_{t-1},\quad b_t = \hat v_{t-1}/(\delta\, v^\gamma_{t-1})`,
    String.raw`r_t = \hat x_{t-1} + A^{\mathsf H} z_t,\quad v^\gamma_t = \|z_t\|^2/M`,
    String.raw`\hat x_t = \mathrm E[x \mid r_t]`,
  ],
  solve,
  demand: memorylessDemand,
};
