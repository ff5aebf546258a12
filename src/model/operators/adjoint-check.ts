import type { Products } from '../../numerics/linalg/matrix.ts';
import { type Field, widthOf } from '../../numerics/linalg/vectors.ts';
import { normalVector, seededRandom } from '../../numerics/random.ts';

const PROBES = 3;

/**
 * How far ⟨u, Ax⟩ is from ⟨Aᴴu, x⟩ for random u and x, as a share of their size. A true adjoint gives roundoff, about
 * 1e-15; a wrong one gives 1e-2 or more, and one that is not finite NaN.
 */
export function adjointError(A: Products & { readonly m: number; readonly n: number; readonly field?: Field }): number {
  const { m, n, field = 'real' } = A;
  const random = seededRandom(0, 'adjoint');
  const inner = (a: Float64Array, b: Float64Array): number => a.reduce((total, entry, i) => total + entry * b[i], 0);
  let [difference, size] = [0, 0];
  for (let k = 0; k < PROBES; k++) {
    const [u, x] = [m, n].map((length) => normalVector(random, length, field));
    const [Ax, AHu] = [m, n].map((length) => new Float64Array(widthOf(field) * length));
    A.apply(Ax, x.slice());
    A.adjoint(AHu, u.slice());
    const [left, right] = [inner(u, Ax), inner(AHu, x)];
    difference += Math.abs(left - right);
    size += Math.abs(left) + Math.abs(right);
  }
  return size === 0 ? 0 : difference / size;
}
