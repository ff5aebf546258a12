// The linear stage from products alone, for a matrix that is too large to factorise. Conjugate gradients give the
// posterior mean, and a random probe gives the mean of the shares, which all the unknowns then take: this is OAMP.
import type { Products, Shape } from '../../numerics/linalg/matrix.ts';
import { addScaled, dot, mix, widthOf } from '../../numerics/linalg/vectors.ts';
import { seededRandom } from '../../numerics/random.ts';
import type { LinearStage } from './linear.ts';

const MAX_STEPS = 60;
/** Of the squared norm of the first gradient. */
const TOLERANCE = 1e-6;

export function iterativeStage(A: Shape & Products): LinearStage {
  const width = widthOf(A.field);
  const [roots, shift, gradient, direction, image, w] = [0, 1, 2, 3, 4, 5].map(() => new Float64Array(width * A.n));
  const [z, shares, random] = [new Float64Array(width * A.m), new Float64Array(A.n), seededRandom(0, 'probe')];
  // On the shorter side, the probe is exact when the measurements decide all that they can.
  const probe = (A.m < A.n ? z : w).map(() => (random.uniform() < 0.5 ? -1 : 1));
  const weigh = (out: Float64Array, a: Float64Array): Float64Array => {
    for (let k = 0; k < out.length; k++) out[k] = roots[k] * a[k];
    return out;
  };

  /** w = (I + SᴴS)⁻¹Sᴴu, where S = A·diag(roots). It gives wᴴSᴴu. */
  function solve(u: Float64Array): number {
    A.adjoint(gradient, u);
    direction.set(weigh(gradient, gradient));
    w.fill(0);
    let [power, product] = [dot(gradient, gradient), 0];
    for (let step = 0, least = TOLERANCE * power; step < MAX_STEPS && power > least; step++) {
      A.apply(z, weigh(image, direction));
      A.adjoint(image, z);
      addScaled(weigh(image, image), 1, direction);
      const [length, before] = [power / dot(direction, image), power];
      addScaled(w, length, direction);
      addScaled(gradient, -length, image);
      [product, power] = [product + length * before, dot(gradient, gradient)];
      mix(direction, 1, gradient, power / before, direction);
    }
    return product;
  }

  return (residual, b, sigma2) => {
    for (let k = 0; k < roots.length; k++) roots[k] = Math.sqrt(b[Math.floor(k / width)] / sigma2);
    if (A.m >= A.n) A.apply(z, weigh(image, probe));
    const product = solve(A.m < A.n ? probe : z);
    shares.fill((A.m < A.n ? product : dot(probe, w)) / (width * A.n));
    solve(residual);
    return { shift: weigh(shift, w), shares };
  };
}
