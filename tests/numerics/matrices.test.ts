import { describe, expect, test } from 'vitest';
import { decomposedOperator, storedOperator } from '../../src/model/operators/stored.ts';
import { finish } from '../../src/numerics/generators.ts';
import { type DenseMatrix, fromTriplets, type Products } from '../../src/numerics/linalg/matrix.ts';
import { Rows } from '../../src/numerics/linalg/rows.ts';
import { sparseProducts } from '../../src/numerics/linalg/sparse.ts';
import { type Field, squaredDistance, widthOf } from '../../src/numerics/linalg/vectors.ts';
import { HEAP, simdWorkspace } from '../../src/numerics/linalg/workspace.ts';
import { normalVector, seededRandom } from '../../src/numerics/random.ts';

const FIELDS = ['real', 'complex'] as const;
const random = seededRandom(1, 'test');
const gaussian = (field: Field, m: number, n: number) => ({ field, m, n, entries: normalVector(random, m * n, field) });

/** By the definition. */
function product({ field, m, n, entries }: DenseMatrix, x: Float64Array, adjoint = false) {
  const w = widthOf(field);
  const at = (vector: Float64Array, k: number) => [vector[w * k], w === 2 ? vector[2 * k + 1] : 0];
  const out = new Float64Array(w * (adjoint ? n : m));
  for (let k = 0; k < m * n; k++) {
    const [to, from] = adjoint ? [k % n, Math.floor(k / n)] : [Math.floor(k / n), k % n];
    const [[a, b], [c, d], sign] = [at(entries, k), at(x, from), adjoint ? -1 : 1];
    out[w * to] += a * c - sign * b * d;
    if (w === 2) out[2 * to + 1] += a * d + sign * b * c;
  }
  return out;
}

function expectProductsOf(matrix: DenseMatrix, A: Products) {
  const [x, u] = [matrix.n, matrix.m].map((length) => normalVector(random, length, matrix.field));
  const [Ax, AHu] = [u.slice(), x.slice()];
  A.apply(Ax, x);
  A.adjoint(AHu, u);
  expect(squaredDistance(Ax, product(matrix, x))).toBeLessThan(1e-24);
  expect(squaredDistance(AHu, product(matrix, u, true))).toBeLessThan(1e-24);
}

describe.each([
  ['plain', () => HEAP],
  ['SIMD', simdWorkspace],
])('%s products', (_, workspaceOf) => {
  const shapes = FIELDS.flatMap((field) => [1, 5, 8, 19].flatMap((m) => [1, 4, 23].map((n) => gaussian(field, m, n))));

  test('of a dense matrix follow the definition', () => {
    for (const matrix of shapes) {
      const [rows, length] = [new Rows(matrix, workspaceOf), matrix.entries.length / matrix.m];
      for (let i = 0; i < matrix.m; i++) rows.row(i).set(matrix.entries.subarray(i * length, (i + 1) * length));
      expectProductsOf(matrix, rows);
    }
  });

  test('of a sparse matrix follow the definition', () => {
    for (const { field, m, n, entries } of shapes) {
      const w = widthOf(field);
      const places = Uint32Array.from({ length: m * n }, () => random.uniform() * m * n);
      const dense = { field, m, n, entries: new Float64Array(entries.length) };
      entries.forEach((value, k) => (dense.entries[w * places[Math.floor(k / w)] + (k % w)] += value));
      const [rows, columns] = [places.map((place) => place / n), places.map((place) => place % n)];
      expectProductsOf(dense, sparseProducts(fromTriplets(dense, rows, columns, entries), 1, workspaceOf));
    }
  });
});

describe.each(FIELDS)('the SVD of a %s matrix', (field) => {
  const w = widthOf(field);
  const filled = (m: number, n: number, entry: (i: number, j: number) => number) => ({
    field,
    m,
    n,
    entries: new Float64Array(w * m * n).map((_, k) =>
      k % w < w - 1 ? 0 : entry(Math.floor(k / w / n), ((k / w) % n) | 0),
    ),
  });

  test.each([
    ['wide', gaussian(field, 20, 33), 20],
    ['tall', gaussian(field, 33, 20), 20],
    ['large enough for SIMD', gaussian(field, 131, 150), 131],
    ['one row', gaussian(field, 1, 7), 1],
    ['one column', gaussian(field, 7, 1), 1],
    ['identity', filled(12, 12, (i, j) => Number(i === j)), 12],
    ['rank two', filled(15, 9, (i, j) => i + j), 2],
    ['repeated and zero values', filled(10, 14, (i, j) => (i === j ? i % 3 : 0)), 6],
  ])('%s: U is orthonormal, and UΣ²Uᴴ is AAᴴ', (_, matrix, rank) => {
    const { singularValues, U } = finish(decomposedOperator(matrix)).svd!;
    expect(singularValues).toHaveLength(rank);
    const [c, u] = [normalVector(random, rank, field), normalVector(random, matrix.m, field)];
    const [back, image] = [c.slice(), u.slice()];
    U.apply(image, c);
    U.adjoint(back, image);
    expect(squaredDistance(back, c)).toBeLessThan(1e-23);
    U.adjoint(back, u);
    U.apply(
      image,
      back.map((value, i) => value * singularValues[Math.floor(i / w)] ** 2),
    );
    const error = squaredDistance(image, product(matrix, product(matrix, u, true)));
    expect(error / singularValues[0] ** 4).toBeLessThan(1e-24);
  });

  test('the difference matrix has the singular values 2·sin(kπ/2N)', () => {
    const matrix = filled(39, 40, (i, j) => Number(j === i + 1) - Number(j === i));
    expectProductsOf(matrix, storedOperator(matrix));
    const { singularValues } = finish(decomposedOperator(matrix)).svd!;
    singularValues.forEach((value, i) => expect(value).toBeCloseTo(2 * Math.sin(((39 - i) * Math.PI) / 80), 12));
  });
});
