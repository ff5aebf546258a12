import { describe, expect, test } from 'vitest';
import { drawHaarRows, haarOperator } from '../../src/model/operators/haar.ts';
import { drawTransformMatrix } from '../../src/model/operators/transform.ts';
import { finish } from '../../src/numerics/generators.ts';
import { normalVector, seededRandom } from '../../src/numerics/random.ts';
import { dot, imaginaryDot, widthOf } from '../../src/numerics/linalg/vectors.ts';
import { specFor, problemFor, worstDifference } from '../support/runs.ts';

// Outputs start as NaN, so that an entry left unwritten shows.
function apply(operator, x) {
  const out = new Float64Array(operator.outputLength).fill(NaN);
  operator.apply(out, x);
  return out;
}

function adjoint(operator, u) {
  const out = new Float64Array(operator.inputLength).fill(NaN);
  operator.adjoint(out, u);
  return out;
}

const unit = (length, index) => Float64Array.from({ length }, (_, i) => Number(i === index));

function denseTransform(x, k, n, field) {
  let [re, im] = [0, 0];
  for (let j = 0; j < n; j++) {
    if (field === 'real') {
      re += x[j] * Math.cos((Math.PI * (j + 0.5) * k) / n) * Math.sqrt((k === 0 ? 1 : 2) / n);
    } else {
      const angle = (-2 * Math.PI * j * k) / n;
      re += (x[2 * j] * Math.cos(angle) - x[2 * j + 1] * Math.sin(angle)) / Math.sqrt(n);
      im += (x[2 * j] * Math.sin(angle) + x[2 * j + 1] * Math.cos(angle)) / Math.sqrt(n);
    }
  }
  return field === 'real' ? [re] : [re, im];
}

describe.each(['real', 'complex'])('in the %s field', (field) => {
  const width = widthOf(field);
  const cases = ['transform', 'haar', 'gaussian'].flatMap((matrix) =>
    [0.05, 0.5, 1, 2].map((delta) => [matrix, delta]),
  );

  test.each(cases)('⟨Ax, u⟩ = ⟨x, Aᴴu⟩ for matrix=%s at δ = %f', (matrix, delta) => {
    const { operator, n, m } = problemFor(`n=128&field=${field}&matrix=${matrix}&delta=${delta}`);
    const random = seededRandom(3, 'adjoint');
    const [x, u] = [normalVector(random, n, field), normalVector(random, m, field)];
    for (const product of field === 'real' ? [dot] : [dot, imaginaryDot]) {
      expect(product(apply(operator, x), u)).toBeCloseTo(product(x, adjoint(operator, u)), 11);
    }
  });

  test.each(cases)('AAᴴ is the diagonal of the squared singular values for matrix=%s at δ = %f', (matrix, delta) => {
    const { operator, m, singularValues } = problemFor(`n=64&field=${field}&matrix=${matrix}&delta=${delta}`);
    for (let i = 0; i < m; i++) {
      const column = unit(width * m, width * i);
      const expected = column.map((entry) => entry * (singularValues[i] ?? 0) ** 2);
      expect(worstDifference(apply(operator, adjoint(operator, column)), expected)).toBeLessThan(1e-12);
    }
  });

  test.each([
    [64, 1],
    [128, 1.5],
    [512, 0.3],
  ])('the fast operator equals the dense transform at N = %i, δ = %f', (n, delta) => {
    const query = `n=${n}&delta=${delta}&kappa=10&field=${field}&seed=5`;
    const problem = problemFor(query);
    const { rows, signs, singularValues } = drawTransformMatrix(specFor(query).settings);
    const x = normalVector(seededRandom(1, 'dense'), n, field);
    const signed = x.map((entry, i) => entry * signs[Math.floor(i / width)]);
    const expected = new Float64Array(width * problem.m);
    rows.forEach((row, i) =>
      expected.set(
        denseTransform(signed, row, n, field).map((part) => part * singularValues[i]),
        width * i,
      ),
    );
    expect(worstDifference(apply(problem.operator, x), expected)).toBeLessThan(1e-11);
  });

  test('random unitary matrices have the moments of the Haar measure', () => {
    const [n, draws] = [4, 8000];
    const random = seededRandom(1, 'haar test');
    const matrices = Array.from({ length: draws }, () => {
      const operator = haarOperator(finish(drawHaarRows(random, n, n, field)), new Float64Array(n).fill(1), n);
      return Array.from({ length: n }, (_, j) => apply(operator, unit(width * n, width * j)));
    });
    const average = (statistic) => matrices.reduce((total, matrix) => total + statistic(matrix), 0) / draws;
    const entry = (matrix, i, j) => [matrix[j][width * i], width === 2 ? matrix[j][2 * i + 1] : 0];
    const squared = ([re, im]) => re * re + im * im;
    const fourthMoment = field === 'real' ? 3 / (n * (n + 2)) : 2 / (n * (n + 1));
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        // Reflections without their signs would bias the diagonal.
        expect(Math.abs(average((matrix) => entry(matrix, i, j)[0]))).toBeLessThan(0.025);
        expect(Math.abs(average((matrix) => squared(entry(matrix, i, j))) - 1 / n)).toBeLessThan(0.012);
        expect(Math.abs(average((matrix) => squared(entry(matrix, i, j)) ** 2) - fourthMoment)).toBeLessThan(0.01);
      }
    }
    const trace = (matrix) => [0, 1].map((part) => matrix.reduce((sum, _, i) => sum + entry(matrix, i, i)[part], 0));
    expect(Math.abs(average((matrix) => squared(trace(matrix))) - 1)).toBeLessThan(0.06);
  });

  test('y − Ax has the noise variance that the SNR gives', () => {
    const { operator, x, y, m } = problemFor(`n=16384&snr=20&field=${field}`);
    const noise = apply(operator, x).map((entry, i) => y[i] - entry);
    expect(dot(noise, noise) / m / 0.01).toBeCloseTo(1, 1);
  });
});

test.each(['real', 'complex'])('a %s dense matrix is unharmed by a product that overflowed', (field) => {
  const random = seededRandom(2, 'haar test');
  const operator = haarOperator(finish(drawHaarRows(random, 11, 7, field)), new Float64Array(7).fill(1), 7);
  const x = normalVector(random, 11, field);
  const products = () => {
    const [short, long] = [new Float64Array(operator.outputLength), new Float64Array(x.length)];
    operator.apply(short, x);
    operator.apply(
      short.slice(),
      x.map(() => Infinity),
    );
    operator.adjoint(long, short);
    operator.adjoint(
      long.slice(),
      short.map(() => NaN),
    );
    return [...short, ...long];
  };
  const first = products();
  expect(first.every(Number.isFinite)).toBe(true);
  expect(products()).toEqual(first);
});
