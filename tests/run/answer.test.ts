import { describe, expect, test } from 'vitest';
import { readLink, recover, solveExperiment, warningsOf } from '../../src/index.ts';
import { storedOperator } from '../../src/model/operators/stored.ts';
import { tomographyScan } from '../../src/model/pictures/tomography.ts';
import { toDecibels } from '../../src/numerics/decibels.ts';
import { finish } from '../../src/numerics/generators.ts';
import { fromTriplets } from '../../src/numerics/linalg/matrix.ts';
import { dot, squaredDistance, widthOf } from '../../src/numerics/linalg/vectors.ts';
import { normalVector, seededRandom } from '../../src/numerics/random.ts';
import { regressionOf } from '../../src/run/own/answer/regression.ts';
import { search } from '../../src/run/own/answer/search.ts';
import { bestEstimate } from '../../src/run/own/best-estimate.ts';
import { prepareMatrix } from '../../src/run/own/prepare-matrix.ts';
import { prepareVectors } from '../../src/run/own/prepare-vectors.ts';

const NOISE = 1e-3;
const UNCHANGED: (a: number, row: number, column: number) => number = (a) => a;
const errorOf = (estimate, x) => toDecibels(squaredDistance(estimate, x) / dot(x, x));

function measure(A, x, noise = NOISE) {
  const y = new Float64Array(widthOf(A.field) * A.m);
  storedOperator(A).apply(y, x);
  const errors = normalVector(seededRandom(5, 'noise'), A.m, A.field, noise);
  return { A, x, y: y.map((each, k) => each + errors[k]) };
}

/** Every `gap`th entry of x is not zero. `entry` may change each number of a Gaussian A. */
function problem({ field = 'real', m = 80, n = 160, gap = 20, noise = NOISE, entry = UNCHANGED } = {}) {
  const [random, width] = [seededRandom(m + n, field), widthOf(field)];
  const entries = normalVector(random, m * n, field).map((a, k) =>
    entry(a, Math.floor(k / width / n), Math.floor(k / width) % n),
  );
  const x = normalVector(random, n, field).map((each, k) => (Math.floor(k / width) % gap ? 0 : each));
  return measure({ field, m, n, entries }, x, noise);
}

describe.each(['real', 'complex'])('with only a %s A and y', (field) => {
  const width = widthOf(field);

  test.each([
    ['a wide matrix', {}],
    ['a tall matrix and a dense x', { n: 10, gap: 1 }],
    ['entries with a mean', { entry: (a) => a + 3 }],
    ['columns of unequal norms', { entry: (a, _, j) => a * (1 + (j % 7) ** 2) }],
    ['a constant column', { entry: (a, _, j) => (j === 0 ? 2 : a) }],
  ])('%s comes near least squares on the true support', (_, options) => {
    const { A, x, y } = problem({ field, ...options });
    const { estimate, reliable, noiseVariance, warnings, method, mse } = recover({ A, y, x });
    const count = x.filter(Boolean).length / width;
    expect(squaredDistance(estimate, x)).toBeLessThan((5 * NOISE * count) / (A.m - count));
    expect(Math.abs(toDecibels(noiseVariance / NOISE))).toBeLessThan(2);
    expect((mse.at(-1) * A.n) / squaredDistance(estimate, x)).toBeCloseTo(1, 6);
    expect([reliable, method, warnings]).toEqual([true, 'ep', []]);
  });

  test('an offset and outliers are found, in any units', () => {
    const { A, x, y } = problem({ field });
    const spoiled = y.map((each, k) => 1e40 * (each + 7 + ([3, 50].includes(Math.floor(k / width)) ? 20 : 0)));
    const found = recover({ A: { ...A, entries: A.entries.map((a) => 1e-60 * a) }, y: spoiled });
    expect(
      errorOf(
        found.estimate.map((each) => each / 1e100),
        x,
      ),
    ).toBeLessThan(-40);
    for (const part of [found.offset].flat()) expect(part / 1e40).toBeCloseTo(7, 1);
    expect([found.reliable, found.outliers]).toEqual([true, [3, 50]]);
  });

  test('exact measurements give an exact answer, from an operator too', () => {
    for (const sizes of [{}, { n: 20, gap: 1 }]) {
      const { A, x, y } = problem({ field, noise: 0, ...sizes });
      const { estimate, reliable } = recover({ A: { field, m: A.m, n: A.n, ...storedOperator(A) }, y });
      expect(errorOf(estimate, x)).toBeLessThan(-150);
      expect(reliable).toBe(true);
    }
  });

  test.each([
    [3, 3],
    [40, 40],
    [42, 40],
  ])('an exact %i × %i system with a dense x is solved directly', (m, n) => {
    const { A, x, y } = problem({ field, m, n, gap: 1, noise: 0 });
    const [found, told] = [recover({ A, y }), recover({ A, y, noiseVariance: 0 })];
    for (const { estimate } of [found, told]) expect(errorOf(estimate, x)).toBeLessThan(-140);
    expect(found.warnings.join().includes('taken to have no noise')).toBe(m === n);
    expect(told.reliable).toBe(m > 3);
  });

  test('duplicate columns share their entry, and are named', () => {
    const { A, x } = problem({ field, n: 12, gap: 12 });
    for (let i = 0; i < A.m; i++) A.entries.copyWithin(width * (12 * i + 5), width * 12 * i, width * (12 * i + 1));
    const { estimate, reliable, warnings } = recover({ A, y: measure(A, x).y });
    expect(errorOf(estimate, x)).toBeCloseTo(-3, 0);
    expect(reliable).toBe(false);
    expect(warnings.join()).toMatch(/Columns (1 and 6|6 and 1)/);
  });

  test.each(['oamp', 'lasso'])('%s, which needs only products, solves it too', (method) => {
    const { A, x, y } = problem({ field, entry: (a) => a + 1 });
    const data = regressionOf(finish(prepareMatrix(A, false)), { field, entries: y });
    const { final, assessment } = finish(search({ data, iterations: 100 }, method));
    expect(
      errorOf(
        final.x.map((each) => each * data.unitOfX),
        x,
      ),
    ).toBeLessThan(-35);
    expect([final.model.method, assessment.reliable]).toEqual([method, true]);
  });
});

test('what cannot be recovered is not called reliable, and is no worse than zero', () => {
  const { A, x, y } = problem({ m: 50, n: 100, gap: 1 });
  const [dense, shuffled] = [y, y.toReversed()].map((each) => recover({ A, y: each }));
  expect([dense.reliable, shuffled.reliable]).toEqual([false, false]);
  expect(errorOf(dense.estimate, x)).toBeLessThan(0);
  expect(dense.verdict).toMatch(/^Not reliable/);
  expect(shuffled.warnings[0]).toMatch(/same order|sparse enough/);
});

test.each([80, 90, 100, 110])('with more noise than signal in %i rows, the answer still beats zero', (m) => {
  const { trueError, reliable } = recover(problem({ m, noise: 16 }));
  expect([reliable, toDecibels(trueError) < -0.2]).toEqual([false, true]);
});

test('a noisy square system stays regularised', () => {
  const { trueError, reason } = recover(problem({ m: 60, n: 60, gap: 1, noise: 2 }));
  expect(toDecibels(trueError)).toBeLessThan(-5);
  expect(reason).not.toContain('direct');
});

test.each([
  ['a polynomial of degree 6', { m: 90, n: 7, gap: 1, noise: 1e-5, entry: (_, i, j) => (i / 90) ** j }],
  ['close spikes under a wide blur', { m: 120, n: 120, gap: 7, entry: (_, i, j) => Math.exp(-((i - j) ** 2) / 50) }],
])('%s predicts y well, but is not called reliable', (_, options) => {
  const { A, x, y } = problem(options);
  const { trueError, fitted, reliable } = recover({ A, x, y });
  expect(errorOf(fitted, y)).toBeLessThan(-20);
  expect([reliable, toDecibels(trueError) > -10]).toEqual([false, true]);
});

test('a prior far from the first guess is learned in few iterations', () => {
  const { A, x } = problem({ m: 150, n: 300, gap: 4 });
  const ones = x.map((each) => (each ? 1 + 0.1 * each : 0));
  const { trueError, mse } = recover(measure(A, ones, 0.05));
  expect(toDecibels(trueError)).toBeLessThan(-25);
  expect(mse.length).toBeLessThan(24);
});

test('a very wide matrix still finds its few entries', () => {
  const { trueError, method } = recover(problem({ m: 50, n: 2000, gap: 500 }));
  expect([method, toDecibels(trueError) < -38]).toEqual(['ep', true]);
});

test('a regression on features with large means keeps its offset', () => {
  const { A, y } = problem({ m: 300, n: 8, gap: 1, noise: 1, entry: (a) => a + 4 });
  expect(recover({ A, y: y.map((each) => each + 5) }).offset).toBeCloseTo(5, -0.5);
});

test('a smooth x is recovered from a blur, though sparse ones fit y as well', () => {
  const n = 100;
  const { A } = problem({ m: n, n, entry: (_, i, j) => Math.exp(-((i - j) ** 2) / 18) });
  const x = Float64Array.from({ length: n }, (_, j) => 1 + Math.sin(j / 9) + Number(Math.abs(j - 50) < 12));
  expect(toDecibels(recover(measure(A, x, 0.01)).trueError)).toBeLessThan(-12);
});

test('repeats of too few rows do not vouch for each other', () => {
  const { A, x } = problem({ m: 30, n: 120, gap: 4 });
  const entries = Float64Array.from({ length: 4 * A.entries.length }, (_, k) => A.entries[k % A.entries.length]);
  const { reliable, trueError } = recover(measure({ ...A, m: 4 * A.m, entries }, x));
  expect([reliable, toDecibels(trueError) > -6]).toEqual([false, true]);
});

test('a mask keeps what it measured, though no row predicts another', () => {
  const { A, x, y } = problem({ m: 60, n: 120, gap: 3, entry: (_, i, j) => Number(i === j) });
  const { estimate, reliable } = recover({ A, y });
  expect(errorOf(estimate.subarray(0, A.m), x.subarray(0, A.m))).toBeLessThan(-6);
  expect(reliable).toBe(false);
});

test.each([
  [1, 1],
  [1, 4],
  [3, 3],
  [12, 2],
])('a %i × %i problem fits y, and says that it has too few rows to check', (m, n) => {
  const { A, y } = problem({ m, n, gap: 1, noise: 0 });
  const { fitted, reliable, verdict } = recover({ A, y });
  expect(errorOf(fitted, y)).toBeLessThan(-10);
  expect([reliable, verdict]).toEqual([false, expect.stringContaining('too few to hold out')]);
});

test('a constant y, and a matrix of ones, end in finite numbers', () => {
  const { A, y } = problem({ m: 30, n: 8 });
  for (const input of [
    { A, y: y.map(() => 2) },
    { A: { ...A, entries: A.entries.map(() => 1) }, y },
  ]) {
    const { estimate, deviation, noiseVariance, offset, reliable, verdict } = recover(input);
    expect([...estimate, ...deviation, noiseVariance, offset].every(Number.isFinite)).toBe(true);
    expect([reliable, verdict]).toEqual([false, expect.not.stringMatching(/NaN|Infinity/)]);
  }
});

test('a sparse matrix that is too large for EP gets OAMP, and the reason', () => {
  const [m, n, each, random] = [2500, 5000, 12, seededRandom(1, 'sparse')];
  const rows = Uint32Array.from({ length: each * n }, () => m * random.uniform());
  const A = fromTriplets(
    { field: 'real', m, n },
    rows,
    rows.map((_, k) => k / each),
    normalVector(random, each * n, 'real'),
  );
  const { x, y } = measure(
    A,
    normalVector(random, n, 'real').map((entry, j) => (j % 20 ? 0 : entry)),
  );
  const { estimate, method, reason, reliable } = recover({ A, y });
  expect(errorOf(estimate, x)).toBeLessThan(-30);
  expect([method, reliable, reason]).toEqual(['oamp', true, expect.stringContaining('too large')]);
});

test('the tomography example is recovered', () => {
  const { trueError, reliable } = recover(tomographyScan());
  expect(toDecibels(trueError)).toBeLessThan(-25);
  expect(reliable).toBe(true);
});

describe('the lab’s runs on a user’s data', () => {
  const experimentOf = (query, { A, x, y }, noiseVariance?) => {
    const link = readLink(query);
    const vectors = { x: x && { field: A.field, entries: x }, y: { field: A.field, entries: y }, noiseVariance };
    return { ...link, file: finish(prepareVectors(finish(prepareMatrix(A)), vectors, [link.settings.prior])) };
  };
  const uneven = problem({ entry: (a, _, j) => a * 3 ** (j % 4) });

  test('learn the noise where OAMP fails, and keep a failed run’s best iterate', () => {
    const { noiseVariance } = recover({ A: uneven.A, y: uneven.y, solver: 'oamp', settings: { T: 1 } });
    expect(Math.abs(toDecibels(noiseVariance / NOISE))).toBeLessThan(2);
    const [{ spec, mse, failure }] = solveExperiment(experimentOf('solvers=amp', uneven));
    expect(failure).toBeDefined();
    expect(finish(bestEstimate(spec)).iteration).toBe(1 + mse.indexOf(Math.min(...mse)));
  });

  test('name what the model leaves out, and nothing when it fits', () => {
    const { A, x, y } = problem();
    const warned = (data, noise?) => warningsOf(experimentOf('', data, noise)).join();
    const shifted = y.map((each) => each + 9);
    expect([warned({ A, y }), warned({ A, y }, NOISE), warned({ A, x, y })]).toEqual(['', '', '']);
    for (const text of [warned({ A, y: shifted }), warned({ A, y: shifted }, NOISE), warned({ A, x, y: shifted })])
      expect(text).toMatch(/constant offset of size (9|8\.\d).*amp-lab solve/);
    expect(warned(problem({ entry: (a) => a + 3 }))).toMatch(/non-zero mean.*amp-lab solve/);
    expect(warned(uneven)).toMatch(/unequal norms.*amp-lab solve/);
    expect(warned({ A, y: measure(A, x, 0).y })).toContain('lower bound');
    expect(warned({ A: problem({ n: 5 }).A, y })).toContain('upper bound');
  });

  test('fit a constellation’s scale, which one frame’s power does not give', () => {
    const symbols = Float64Array.of(7, -7, 5, 7, -7, 3, 1, -5, 7, 7, -3, -7, 5, -1, -7, 7);
    const { A, x, y } = measure(problem({ field: 'complex', m: 32, n: 8 }).A, symbols);
    for (const given of [{ x }, { noiseVariance: NOISE }, {}]) {
      const { estimate } = recover({ A, y, ...given, solver: 'oamp', settings: { prior: 'qam64', T: 5 } });
      expect(errorOf(estimate, x)).toBeLessThan(-55);
    }
  });
});
