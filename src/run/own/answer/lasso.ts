// The fallback where message passing fails: the LASSO on columns of unit norm, by FISTA, along a falling λ.
import { dot, mix, widthOf } from '../../../numerics/linalg/vectors.ts';
import { normalVector, seededRandom } from '../../../numerics/random.ts';
import type { Method } from './propagation.ts';
import { meanSquare, squares } from '../columns.ts';
import { residualOf } from './regression.ts';

const [POWER_STEPS, FISTA_STEPS] = [20, 80];
const LAMBDA_RATIO = 0.7;
/** Each non-zero entry counts as this many degrees of freedom, since the plain score now and then favours far too many. */
const CAUTION = 1.2;

/** The path ends when three solutions in a row score no better. A second call keeps the best λ. */
export function lassoPath(): Method {
  let best: { x: Float64Array; lambda: number; score: number } | undefined;
  return function* (view) {
    const { field, m, n } = view;
    const width = widthOf(field);
    const [gradient, ahead, image] = [n, n, m].map((length) => new Float64Array(width * length));
    const inverse = view.powers.map((power) => (power ? 1 / power : 0));
    const scaled = (): Float64Array => gradient.map((each, k) => each * inverse[Math.floor(k / width)]);
    let [largest, probe] = [1, normalVector(seededRandom(0, 'lasso'), n, field)];
    for (let step = 0; step < POWER_STEPS; step++) {
      view.apply(image, probe);
      view.adjoint(gradient, image);
      largest = dot(gradient, scaled()) / dot(image, image) || 1;
      probe = scaled().map((each) => each / largest);
    }
    view.adjoint(gradient, view.y);
    const top = Math.sqrt(squares(gradient, width).reduce((most, each, j) => Math.max(most, each * inverse[j]), 0));
    const [rate, again] = [0.9 / largest, best];
    let x: Float64Array = again?.x ?? new Float64Array(width * n);
    for (let lambda = again?.lambda ?? top * LAMBDA_RATIO, worse = 0; worse < 3; lambda *= LAMBDA_RATIO) {
      ahead.set(x);
      for (let step = 0; step < FISTA_STEPS; step++) {
        view.adjoint(gradient, residualOf(view, ahead));
        const next = scaled();
        mix(next, rate, next, 1, ahead);
        const sizes = squares(next, width);
        for (let k = 0, j = 0; k < next.length; j = Math.floor(++k / width))
          next[k] *= Math.max(0, 1 - rate * lambda * Math.sqrt(inverse[j] / sizes[j])) || 0;
        mix(ahead, 1 + step / (step + 3), next, -step / (step + 3), x);
        x = next;
      }
      const count = squares(x, width).filter(Boolean).length;
      const misfit = meanSquare(residualOf(view, x), m);
      const noise = (misfit * m) / Math.max(1, m - count);
      // Generalised cross-validation, which uses every row and so varies less than the error on a few held-out ones.
      const score = misfit / Math.max(1e-6, 1 - (CAUTION * count) / m) ** 2;
      worse = !best || score < 0.99 * best.score ? 0 : worse + 1;
      if (!best || score < best.score) best = { x, lambda, score };
      // The LASSO has no posterior. An entry that it keeps is out by its threshold, and by the noise along its column.
      const variances = squares(x, width).map((size, j) => (size ? (noise + lambda ** 2) * inverse[j] : 0));
      yield { x, variances, noise, nonZeroShare: count / n, score };
      if (again) return;
    }
  };
}
