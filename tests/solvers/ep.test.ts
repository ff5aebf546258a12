import { expect, test } from 'vitest';
import { storedOperator } from '../../src/model/operators/stored.ts';
import { addScaled, dot, squaredDistance, widthOf } from '../../src/numerics/linalg/vectors.ts';
import { HEAP, simdWorkspace } from '../../src/numerics/linalg/workspace.ts';
import { normalVector, seededRandom } from '../../src/numerics/random.ts';
import { refusalOf } from '../../src/run/limits.ts';
import { iterativeStage } from '../../src/solvers/ep/iterative.ts';
import { exactStage, exactStageCost } from '../../src/solvers/ep/linear.ts';
import { solve, specFor } from '../support/runs.ts';

const SIGMA2 = 0.3;

function system(field, m, n) {
  const [random, width] = [seededRandom(m, field), widthOf(field)];
  const entries = normalVector(random, m * n, field, 1 / m);
  const A = { field, m, n, ...storedOperator({ field, m, n, entries }) };
  const readRow = (out, i) => out.set(entries.subarray(width * n * i, width * n * (i + 1)));
  const b = Float64Array.from({ length: n }, () => 10 ** (3 * random.uniform() - 2));
  return { A, readRow, b, width, z: normalVector(random, m, field) };
}

/** How far a shift s is from solving the normal equations s = diag(b)·Aᴴ(z − As)/σ². */
function defect({ A, b, width, z }, shift) {
  const [rest, back] = [z.slice(), shift.slice()];
  A.apply(rest, shift);
  addScaled(rest, -1, z);
  A.adjoint(back, rest);
  const implied = back.map((each, k) => (-each * b[Math.floor(k / width)]) / SIGMA2);
  return squaredDistance(implied, shift) / dot(shift, shift);
}

// Wide and tall, with sizes that fill no panel, cross a block of rows, and exceed the depth of a block.
const SIZES = [
  [1, 1],
  [3, 11],
  [7, 5],
  [70, 531],
  [530, 71],
];

test.each(['real', 'complex'])(
  'the exact %s linear stage solves the normal equations, with or without SIMD',
  (field) => {
    for (const [m, n] of SIZES)
      for (const workspace of [HEAP, simdWorkspace(exactStageCost({ field, m, n }).bytes)]) {
        const problem = system(field, m, n);
        const { A, readRow, b, width, z } = problem;
        const stage = exactStage(A, readRow, workspace);
        expect(defect(problem, stage(z, b, SIGMA2).shift)).toBeLessThan(1e-20);
        // An unknown's share is how far its posterior mean follows a unit change in it.
        for (const j of [0, n >> 1, n - 1]) {
          A.apply(z, new Float64Array(width * n).fill(1, width * j, width * j + 1));
          const { shift, shares } = stage(z, b, SIGMA2);
          expect(shares[j]).toBeCloseTo(shift[width * j], 11);
        }
        workspace.release();
      }
  },
);

test.each([
  ['real', 150, 300],
  ['complex', 200, 100],
])('the iterative %s stage agrees with the exact one', (field, m, n) => {
  const { A, readRow, b, z } = system(field, m, n);
  const [exact, rough] = [exactStage(A, readRow, HEAP), iterativeStage(A)].map((stage) => stage(z, b, SIGMA2));
  expect(squaredDistance(rough.shift, exact.shift) / dot(exact.shift, exact.shift)).toBeLessThan(1e-4);
  expect(rough.shares[0] / (exact.shares.reduce((a, c) => a + c) / n)).toBeCloseTo(1, 1);
});

const finalLevels = (query) => solve(`${query}&solvers=oamp,ep`).map(({ mse }) => 10 * Math.log10(mse.at(-1)));

test.each(['', '&field=complex', '&prior=learned'])('EP ends where OAMP does on a generic matrix%s', (keys) => {
  const [oamp, ep] = finalLevels(`n=256&kappa=5&T=30${keys}`);
  expect(oamp).toBeLessThan(-30);
  expect(Math.abs(ep - oamp)).toBeLessThan(1.5);
});

test('EP beats OAMP on a blur, and is refused where A is too large to form', () => {
  const [oamp, ep] = finalLevels('n=256&matrix=blur&blur=1.5&delta=1&snr=40&T=40');
  expect(ep).toBeLessThan(oamp - 10);
  expect(refusalOf(specFor('n=65536&solvers=ep'))).toMatch(/memory.*Lower N/);
});
