import { cholesky, choleskySolve } from '../../numerics/linalg/cholesky.ts';

/** A matrix counts as safely positive definite when its least eigenvalue exceeds this share of its trace. */
const SAFE_EIGENVALUE_SHARE = 1e-14;

export interface DampingWeights {
  readonly re: readonly number[];
  readonly im: readonly number[];
  /** Of the damped estimate. */
  readonly variance: number;
}

/** ζ = V⁻¹1 / 1ᵀV⁻¹1 for the Hermitian V = re + i·im, or null when V is not safely positive definite. */
export function dampingWeights(re: readonly number[][], im?: readonly number[][]): DampingWeights | null {
  const size = re.length;
  const matrix = im
    ? [...re.map((row, i) => [...row, ...im[i].map((x) => -x)]), ...re.map((row, i) => [...im[i], ...row])]
    : re;
  const trace = re.reduce((total, row, i) => total + row[i], 0);
  const factor = cholesky(matrix, SAFE_EIGENVALUE_SHARE * trace) && cholesky(matrix);
  if (!factor) return null;
  const solution = choleskySolve(
    factor,
    matrix.map((_, i) => (i < size ? 1 : 0)),
  );
  const variance = 1 / solution.slice(0, size).reduce((total, x) => total + x, 0);
  const weights = solution.map((x) => x * variance);
  return { re: weights.slice(0, size), im: weights.slice(size), variance };
}
