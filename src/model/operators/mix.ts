import { hartley } from '../../numerics/fft/hartley.ts';
import { type Field, widthOf } from '../../numerics/linalg/vectors.ts';
import { HEAP, type Workspace } from '../../numerics/linalg/workspace.ts';
import { permutation, type Random, seededRandom } from '../../numerics/random.ts';
import type { Operator } from './operator.ts';

/** A diagonal of random signs, or phases when complex. It multiplies by its adjoint when `conjugation` is −1. */
function randomPhases(
  random: Random,
  n: number,
  field: Field,
): (out: Float64Array, x: Float64Array, conjugation: 1 | -1) => void {
  const angles = Float64Array.from({ length: n }, () => 2 * Math.PI * random.uniform());
  if (field === 'real') {
    const signs = angles.map((angle) => (angle < Math.PI ? 1 : -1));
    return (out, x) => {
      for (let i = 0; i < n; i++) out[i] = signs[i] * x[i];
    };
  }
  const [cos, sin] = [angles.map(Math.cos), angles.map(Math.sin)];
  return (out, x, conjugation) => {
    for (let i = 0; i < n; i++) {
      const re = cos[i] * x[2 * i] - conjugation * sin[i] * x[2 * i + 1];
      out[2 * i + 1] = cos[i] * x[2 * i + 1] + conjugation * sin[i] * x[2 * i];
      out[2 * i] = re;
    }
  };
}

/**
 * Q = S₂ΠHS₁, orthonormal for any N: random signs, the Hartley transform, a shuffle, and signs again. Without S₂, Qᴴ
 * would turn the constant vector, a singular vector of every blur, into a spike.
 */
export function mixer(n: number, field: Field, seed: number): Operator {
  const random = seededRandom(seed, 'mix');
  const order = permutation(random, n);
  const [S1, S2] = [randomPhases(random, n, field), randomPhases(random, n, field)];
  const [H, shift] = [hartley(n, field), widthOf(field) - 1];
  const work = new Float64Array(n << shift);
  const source = Uint32Array.from(work, (_, i) => (order[i >> shift] << shift) + (i & shift));
  return {
    inputLength: work.length,
    outputLength: work.length,
    apply(out, x) {
      S1(work, x, 1);
      H(work, work);
      for (let i = 0; i < work.length; i++) out[i] = work[source[i]];
      S2(out, out, 1);
    },
    adjoint(out, u) {
      S2(out, u, -1);
      for (let i = 0; i < work.length; i++) work[source[i]] = out[i];
      H(work, work);
      S1(out, work, -1);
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
