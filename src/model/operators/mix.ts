import { hartley } from '../../numerics/fft/hartley.ts';
import { type Field, widthOf } from '../../numerics/linalg/vectors.ts';
import { HEAP, type Workspace } from '../../numerics/linalg/workspace.ts';
import { permutation, seededRandom } from '../../numerics/random.ts';
import type { Operator } from './operator.ts';

/** Q = ΠHS, orthonormal for any N: random signs (phases, when complex), the Hartley transform, and a shuffle. */
export function mixer(n: number, field: Field, seed: number): Operator {
  const width = widthOf(field);
  const random = seededRandom(seed, 'mix');
  const order = permutation(random, n);
  const angles = Float64Array.from(order, () => 2 * Math.PI * random.uniform());
  const cos = angles.map((angle) => (width === 2 ? Math.cos(angle) : angle < Math.PI ? 1 : -1));
  const sin = angles.map(Math.sin);
  const [H, work] = [hartley(n, field), new Float64Array(width * n)];

  /** Multiplies by S, or by its adjoint when `conjugation` is −1. */
  function turn(out: Float64Array, x: Float64Array, conjugation: 1 | -1): void {
    for (let i = 0; i < n; i++) {
      if (width === 1) {
        out[i] = cos[i] * x[i];
      } else {
        out[2 * i] = cos[i] * x[2 * i] - conjugation * sin[i] * x[2 * i + 1];
        out[2 * i + 1] = cos[i] * x[2 * i + 1] + conjugation * sin[i] * x[2 * i];
      }
    }
  }

  const shift = width - 1;
  const source = Uint32Array.from(work, (_, i) => width * order[i >> shift] + (i & shift));
  return {
    inputLength: work.length,
    outputLength: work.length,
    apply(out, x) {
      turn(work, x, 1);
      H(work, work);
      for (let i = 0; i < work.length; i++) out[i] = work[source[i]];
    },
    adjoint(out, u) {
      for (let i = 0; i < work.length; i++) work[source[i]] = u[i];
      H(work, work);
      turn(out, work, -1);
    },
  };
}

/** AQ, whose right singular vectors are generic whatever A's were. It has A's singular values, and A's U. */
export function mixed(A: Operator, field: Field, seed: number): Operator {
  const Q = mixer(A.inputLength / widthOf(field), field, seed);
  function after(products: Pick<Operator, 'apply' | 'adjoint'>, workspace: Workspace): typeof products {
    const between = workspace.zeros(A.inputLength);
    return {
      apply(out, x) {
        Q.apply(between, x);
        products.apply(out, between);
      },
      adjoint(out, u) {
        products.adjoint(between, u);
        Q.adjoint(out, between);
      },
    };
  }
  return { ...A, ...after(A, HEAP), copyInto: (workspace) => after(A.copyInto?.(workspace) ?? A, workspace) };
}
