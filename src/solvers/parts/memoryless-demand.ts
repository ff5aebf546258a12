import type { Solver } from '../solver.ts';

/** One product with A and one with its adjoint an iteration, and nothing remembered. */
export const memorylessDemand: Solver['demand'] = ({ iterations }) => ({
  matvecs: 2 * iterations,
  estimates: 0,
  residuals: 0,
  scalars: 0,
  scalarOperations: 0,
  traces: 0,
});
