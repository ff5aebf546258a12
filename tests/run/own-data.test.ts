import { describe, expect, test } from 'vitest';
import { adjointError, readLink, recover, solveExperiment, warningsOf } from '../../src/index.ts';
import { storedOperator } from '../../src/model/operators/stored.ts';
import { toDecibels } from '../../src/numerics/decibels.ts';
import { finish } from '../../src/numerics/generators.ts';
import { squaredDistance, widthOf } from '../../src/numerics/linalg/vectors.ts';
import { normalVector, seededRandom } from '../../src/numerics/random.ts';
import { KEPT, replaceFiles } from '../../src/run/jobs/kept-file.ts';
import { shortfall, suspectRunsOf } from '../../src/run/jobs/shortfall.ts';
import { prepareMatrix } from '../../src/run/own/prepare-matrix.ts';
import { withVectors } from '../../src/run/own/prepare-vectors.ts';

const NOISE = 0.02;
const times = (factor, vector) => vector.map((entry) => factor * entry);
const filled = (m, n, entry) => ({
  field: 'real',
  m,
  n,
  entries: new Float64Array(m * n).map((_, k) => entry(Math.floor(k / n), k % n)),
});
const ownOf = (A, svd?) => withVectors(finish(prepareMatrix(A, svd)), {});
const solved = (query, file?) => solveExperiment({ ...readLink(query), file });

function measured(field, m, n) {
  const [random, width] = [seededRandom(3, 'own'), widthOf(field)];
  const A = { field, m, n, entries: normalVector(random, m * n, field) };
  const x = normalVector(random, n, field).map((entry, i) => (Math.floor(i / width) % 10 ? 0 : entry));
  const y = new Float64Array(width * m);
  storedOperator(A).apply(y, x);
  const noise = normalVector(random, m, field, NOISE);
  return { A, x, y: y.map((entry, i) => entry + noise[i]) };
}

describe.each([
  ['real', 150, 300],
  ['complex', 160, 100],
])('a %s %i × %i problem', (field, m, n) => {
  const { A, x, y } = measured(field, m, n);
  const settings = { T: 25 };
  // Least squares on the true support, which no estimator knows.
  const oracle = (NOISE * 0.1) / (m - 0.1 * n);

  test.each(['cd', 'oa', 'oamp', 'uamp'])(
    '%s comes near the oracle, and reports the MSE in the user’s units',
    (solver) => {
      const { estimate, mse, mseIsEstimated, warnings } = recover({ A, x, y, noiseVariance: NOISE, solver, settings });
      expect(mse.at(-1) / (squaredDistance(estimate, x) / n)).toBeCloseTo(1, 9);
      expect(mse.at(-1)).toBeLessThan(3 * oracle);
      expect([mseIsEstimated, warnings]).toEqual([false, []]);
    },
  );

  test('with y alone it learns the noise, and its own MSE is near the true one', () => {
    const { estimate, mse, mseIsEstimated, noiseVariance } = recover({ A, y, solver: 'cd', settings });
    expect(Math.abs(toDecibels(noiseVariance / NOISE))).toBeLessThan(1.5);
    expect(Math.abs(toDecibels((n * mse.at(-1)) / squaredDistance(estimate, x)))).toBeLessThan(4);
    expect(mseIsEstimated).toBe(true);
  });

  test.each([
    [1e-170, 1e60],
    [3e155, -7e-90],
  ])('A times %d and x times %d scale the estimate, and change nothing else', (a, c) => {
    for (const given of [{ x, noiseVariance: NOISE }, { noiseVariance: NOISE }, { x }, {}]) {
      const plain = recover({ A, y, ...given, solver: 'oamp', settings: { T: 8 } });
      const scaled = recover({
        A: { ...A, entries: times(a, A.entries) },
        y: times(a * c, y),
        solver: 'oamp',
        settings: { T: 8 },
        x: given.x && times(c, x),
        noiseVariance: given.noiseVariance && NOISE * (a * c) ** 2,
      });
      expect(squaredDistance(times(1 / c, scaled.estimate), plain.estimate)).toBeLessThan(1e-18);
      plain.mse.forEach((mse, t) => expect(scaled.mse[t] / c ** 2 / mse).toBeCloseTo(1, 7));
    }
  });

  test('an operator gives what its matrix does, and a wrong adjoint is caught', () => {
    const operator = { field, m, n, ...storedOperator(A) };
    const [own, stored] = [operator, A].map((each) => recover({ A: each, x, y, solver: 'oamp', settings }).estimate);
    expect(squaredDistance(own, stored)).toBeLessThan(1e-18);
    expect(adjointError(operator)).toBeLessThan(1e-13);
    const wrong = { ...operator, adjoint: (out, u) => operator.adjoint(out, u.with(0, 0).reverse()) };
    expect(() => recover({ A: wrong, y })).toThrow('adjoint is not the adjoint of apply');
  });
});

describe('the library', () => {
  const { A, x, y } = measured('real', 150, 300);

  test('a Gaussian denoiser, in the user’s units, gives the linear MMSE estimate', () => {
    const power = 0.3;
    const denoiser = (out, r, v) => (out.set(times(power / (power + v), r)), (power * v) / (power + v));
    const { estimate } = recover({ A, y, noiseVariance: NOISE, denoiser, solver: 'oamp', settings: { T: 3 } });
    // Aᵀ(y − Ax̂)/σ² = x̂/power
    const [operator, residual, gradient] = [storedOperator(A), y.slice(), x.slice()];
    operator.apply(residual, estimate);
    operator.adjoint(
      gradient,
      y.map((entry, i) => entry - residual[i]),
    );
    expect(squaredDistance(times(power / NOISE, gradient), estimate)).toBeLessThan(1e-12);
  });

  test.each([
    [
      { y: x },
      'y has 300 entries, but the matrix is 150 × 300: it needs 150, one for each row. Is the matrix transposed',
    ],
    [{ x: [1, 2] }, 'x has 2 entries'],
    [{ y: y.with(4, NaN) }, 'y has NaN at entry 5'],
    [{ noiseVariance: -1 }, 'not negative'],
    [{ svd: false, noiseVariance: NOISE, solver: 'oamp' }, 'it needs the SVD'],
    [{ settings: { prior: 'qpsk' } }, 'your data are real'],
    [{ A: { ...A, m: 149 } }, 'needs 44700'],
  ])('refuses bad input (%#)', (change, message) => {
    expect(() => recover({ A, y, ...change })).toThrow(message);
  });

  test('warns of a noise variance that the data contradict', () => {
    expect(
      recover({ A, x, y, noiseVariance: Math.sqrt(NOISE), solver: 'cd', settings: { T: 2 } }).warnings[0],
    ).toContain('does not fit');
    const { A: tall, y: noisy } = measured('real', 300, 100);
    const { warnings } = recover({ A: tall, y: noisy, noiseVariance: NOISE / 100, solver: 'oamp', settings: { T: 9 } });
    expect(warnings[0]).toContain('does not explain y');
  });
});

describe('a matrix alone', () => {
  const random = seededRandom(1, 'own');
  // Each measurement sees four neighbours.
  const banded = filled(200, 400, (i, j) => ((j - 2 * i + 400) % 400 < 4 ? random.normal() : 0));
  const shortfallOf = (query, file?) => finish(shortfall.work(suspectRunsOf(solved(query, file))));

  test('without its SVD the eigenvalues are estimated, and there is no line to reach', () => {
    const [{ spec, target, mse }] = solved('solvers=cd&T=30', ownOf(measured('real', 150, 300).A, false));
    expect([spec.settings.eig, target]).toEqual(['estimated', null]);
    expect(toDecibels(mse.at(-1))).toBeLessThan(-35);
  });

  test('a real matrix carries QPSK', () => {
    const [{ trials }] = solved('prior=qpsk&snr=20&solvers=oamp&T=10', ownOf(measured('real', 160, 100).A));
    expect(trials[0].points.at(-1).symbolErrorRate).toBe(0);
  });

  test.each([true, false])('a structured one is explained, and mixing mends it (SVD: %s)', (svd) => {
    const file = ownOf(banded, svd);
    const { text, offerMix } = shortfallOf('solvers=cd&T=40&snr=30', file);
    expect([text.includes('structured'), text.includes('state evolution'), offerMix]).toEqual([true, svd, true]);
    expect(toDecibels(solved('solvers=cd&T=40&snr=30&mix=on', file)[0].mse.at(-1))).toBeLessThan(-30);
  });

  test('the blur is explained too, and a generic matrix is not, however slow its solver', () => {
    expect(shortfallOf('matrix=blur&n=512&snr=30&T=30&solvers=oamp').offerMix).toBe(true);
    expect(shortfallOf('solvers=oa&T=6', ownOf(measured('real', 150, 300).A))).toBeNull();
  });

  test('the outlier of a non-zero mean is named, and sized as the SVD finds it', () => {
    const file = ownOf(filled(100, 200, () => Number(random.uniform() < 0.5)));
    const [first, second] = file.matrix.svd.singularValues;
    expect(file.matrix.outlier / (first / second)).toBeCloseTo(1, 0.7);
    expect(warningsOf({ ...readLink(''), file })[0]).toContain('non-zero mean');
    expect([banded, filled(9, 9, (i, j) => Number(i === j))].map((A) => ownOf(A).matrix.outlier)).toEqual([
      undefined,
      undefined,
    ]);
  });
});

test('a file is taken out of a job wherever it lies', () => {
  const [file, values] = [{ unit: 1 }, [1, 2]];
  const input = { specs: [{ file, values }, { file: undefined }], grid: { experiment: { file } } };
  const packed = replaceFiles(input, () => KEPT);
  expect(JSON.stringify(packed)).not.toContain('unit');
  expect(replaceFiles(packed, () => file)).toEqual(input);
});
