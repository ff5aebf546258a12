import { expect, test } from 'vitest';
import { fp64 } from '../../src/numerics/formats/fp64.ts';
import { normalVector, seededRandom } from '../../src/numerics/random.ts';
import { BASES } from '../../src/solvers/gradient/bases.ts';
import { knownSpectrum } from '../../src/solvers/shared/eigenvalues.ts';
import { chebyshevSums, powerSums } from '../../src/solvers/shared/traces.ts';
import { problemFor } from '../support/runs.ts';

const { spectrum } = problemFor('n=256&kappa=100');
/** A copy has the same arithmetic, and takes the path of every other format. */
const FORMATS = [fp64, { ...fp64 }];

test.each([
  ['power', powerSums, (value) => 7 - value],
  ['Chebyshev', chebyshevSums, (value) => (2 * value) / spectrum.max - 1],
])('FP64’s own %s sums round exactly as any format’s do, past overflow', (_, sums, argument) => {
  const [own, general] = FORMATS.map((format) => {
    const traces = sums(format, spectrum, argument);
    return Array.from({ length: 400 }, () => traces.next().value);
  });
  expect(own).toEqual(general);
});

test.each([1, 2, 3, 40])('so does its product of λ with %i Chebyshev coefficients', (count) => {
  const [own, general] = FORMATS.map((format) => {
    const random = seededRandom(count, 'polynomial');
    const [out, polynomial] = [0, 1].map(() => normalVector(random, count + 2, 'real'));
    BASES.chebyshev(format, knownSpectrum(spectrum)).addTimesLambda(out, -0.3, polynomial, count);
    return out;
  });
  expect(own).toEqual(general);
});
