// A small problem that behaves as a large one does, because little in it is left to chance. docs/views.md measures it.
import { addScaled, dot, type Field, scale, widthOf } from '../numerics/linalg/vectors.ts';
import { permutation, type Random, seededRandom } from '../numerics/random.ts';
import { transformOperator } from './operators/transform.ts';
import { arrangeAsLetters } from './pictures/letters.ts';
import type { Ensemble, Problem } from './problem.ts';
import { type Recipe, remembered, sizesOf } from './recipe.ts';

/** At 1024 even a stratified problem often stalls from κ = 700. */
export const SMALL_PROBLEM_N = 2048;
/** Draws from the prior for each entry that is kept. */
const STRATUM = 16;
/** Of a hundred arrangements, this one's runs came nearest to full ones on seven settings. */
const SEED = 33;

const stream = (purpose: string): Random => seededRandom(SEED, purpose);
const coins = (random: Random, length: number): Int8Array =>
  new Int8Array(length).map(() => (random.uniform() < 0.5 ? -1 : 1));

/** The middle entry of each stratum of a sample, by value or else by modulus, shuffled and scaled to unit power. */
function quantiles(sample: Float64Array, field: Field): Float64Array {
  const width = widthOf(field);
  const keys =
    width === 1
      ? sample
      : sample.subarray(sample.length / 2).map((_, i) => sample[2 * i] ** 2 + sample[2 * i + 1] ** 2);
  const order = Uint32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b]);
  const x = new Float64Array(width * SMALL_PROBLEM_N);
  permutation(stream('places'), SMALL_PROBLEM_N).forEach((place, rank) => {
    const at = width * order[STRATUM * rank + STRATUM / 2];
    x.set(sample.subarray(at, at + width), width * place);
  });
  scale(x, Math.sqrt(SMALL_PROBLEM_N / dot(x, x)), x);
  return x;
}

/** The middle one of each stratum of the large problem's, with the same mean square. */
function singularValues({ n, m, spectrum }: Ensemble, count: number): Float64Array {
  const stratum = Math.min(n, m) / count;
  const values = new Float64Array(count).map((_, i) =>
    Math.sqrt(spectrum.eigenvalues[Math.floor((i + 0.5) * stratum)] ?? 0),
  );
  scale(values, Math.sqrt(SMALL_PROBLEM_N / dot(values, values)), values);
  return values;
}

/** The signal is the prior's quantiles, the singular values are the ensemble's, and every entry of the noise is ±σ. */
export function smallProblemOf(recipe: Recipe, ensemble: Ensemble): Problem {
  const { field, prior, noiseVariance } = ensemble;
  const sizes = sizesOf({ ...recipe, n: SMALL_PROBLEM_N });
  const { n, m } = sizes;
  const x = remembered(['small problem', recipe.signal, field, recipe.prior, recipe.mu], () => {
    const entries = quantiles(prior.draw(seededRandom(1, 'signal'), STRATUM * n), field);
    return recipe.signal === 'picture' ? arrangeAsLetters(entries, field) : entries;
  });
  const operator = transformOperator({
    ...sizes,
    singularValues: singularValues(ensemble, Math.min(n, m)),
    signs: coins(stream('signs'), n),
    rows: permutation(stream('rows'), n).slice(0, m),
  });
  const y = new Float64Array(operator.outputLength);
  operator.apply(y, x);
  addScaled(y, Math.sqrt(noiseVariance / widthOf(field)), Float64Array.from(coins(stream('noise'), y.length)));
  return { ...sizes, prior, noiseVariance, operator, x, y };
}
