import { vectorBytes } from '../../numerics/simd/arena.ts';
import { stackBytes } from '../../numerics/simd/simd-stack.ts';
import { BLOCK } from '../../numerics/linalg/stack-interface.ts';
import type { Demand, Solver } from '../solver.ts';

/**
 * The room that a solver's memory may take in its workspace: the estimates in whole groups, the residuals, and their
 * covariances. Lengths count doubles.
 */
export function memoryBytes(
  { estimates, residuals }: Pick<Demand, 'estimates' | 'residuals'>,
  inputLength: number,
  outputLength: number,
): number {
  const forEstimates = stackBytes(estimates > BLOCK ? estimates + 2 * BLOCK : estimates, inputLength);
  const forResiduals = stackBytes(residuals + 1, outputLength) + (2 * residuals + 7) * vectorBytes(residuals);
  return (estimates > 0 ? forEstimates : 0) + (residuals > 0 ? forResiduals : 0);
}

/** One product with A and one with its adjoint an iteration, and nothing remembered. */
export const memorylessDemand: Solver['demand'] = ({ iterations }) => ({
  matvecs: 2 * iterations,
  estimates: 0,
  residuals: 0,
  scalars: 0,
  scalarOperations: 0,
  traces: 0,
});
