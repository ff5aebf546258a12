import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseLink, writeLink } from '../../src/io/links/link.ts';
import { blurOperator } from '../../src/model/operators/blur.ts';
import { rayleighChannel } from '../../src/model/operators/mimo.ts';
import { mixer } from '../../src/model/operators/mix.ts';
import { hartley } from '../../src/numerics/fft/hartley.ts';
import { dot, imaginaryDot, widthOf } from '../../src/numerics/linalg/vectors.ts';
import { normalVector, seededRandom } from '../../src/numerics/random.ts';
import { finalMse } from '../../src/run/results.ts';
import { decibels, problemFor, solve, specFor, worstDifference } from '../support/runs.ts';

function times(operator, name, vector) {
  const out = new Float64Array(name === 'apply' ? operator.outputLength : operator.inputLength).fill(NaN);
  operator[name](out, vector);
  return out;
}

const unit = (length, index) => Float64Array.from({ length }, (_, i) => Number(i === index));

function expectAdjoint(operator, field) {
  const random = seededRandom(1, 'adjoint');
  const [x, u] = [operator.inputLength, operator.outputLength].map((length) => normalVector(random, length, 'real'));
  for (const product of field === 'real' ? [dot] : [dot, imaginaryDot])
    expect(product(times(operator, 'apply', x), u)).toBeCloseTo(product(x, times(operator, 'adjoint', u)), 10);
}

/** AAᴴU = UΣ² and UᴴU = I, on a random combination of the columns, and no singular value is missing. */
function expectSvd(operator, field) {
  const { singularValues, U } = operator.svd;
  const c = normalVector(seededRandom(2, 'svd'), singularValues.length, field);
  const u = times(U, 'apply', c);
  const scaled = c.map((value, i) => value * singularValues[Math.floor(i / widthOf(field))] ** 2);
  const image = times(operator, 'apply', times(operator, 'adjoint', u));
  expect(worstDifference(image, times(U, 'apply', scaled))).toBeLessThan(1e-10);
  expect(worstDifference(times(U, 'adjoint', u), c)).toBeLessThan(1e-10);
  let trace = 0;
  for (let j = 0; j < operator.inputLength; j += widthOf(field)) {
    const column = times(operator, 'apply', unit(operator.inputLength, j));
    trace += dot(column, column);
  }
  expect(dot(singularValues, singularValues)).toBeCloseTo(trace, 9);
}

describe.each(['real', 'complex'])('in the %s field', (field) => {
  const width = widthOf(field);

  test.each([1, 2, 3, 8, 12, 31, 100])('the Hartley transform of %i entries is its defining sum', (n) => {
    const x = normalVector(seededRandom(n, 'x'), n, field);
    const expected = x.map((_, i) => {
      let total = 0;
      for (let j = 0; j < n; j++) {
        const angle = (2 * Math.PI * j * Math.floor(i / width)) / n;
        total += (Math.cos(angle) + Math.sin(angle)) * x[width * j + (i % width)];
      }
      return total / Math.sqrt(n);
    });
    hartley(n, field)(x, x);
    expect(worstDifference(x, expected)).toBeLessThan(1e-12);
  });

  test('the mixer is orthonormal at any N, and spreads a spike over every entry', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 1500 }), fc.nat(), (n, seed) => {
        const Q = mixer(n, field, seed);
        const x = normalVector(seededRandom(seed, 'x'), n, field);
        expectAdjoint(Q, field);
        expect(worstDifference(times(Q, 'adjoint', times(Q, 'apply', x)), x)).toBeLessThan(1e-13);
        const spike = times(Q, 'apply', unit(width * n, width * (seed % n)));
        expect(Math.max(...spike.map(Math.abs))).toBeLessThan(Math.sqrt(2.0001 / n));
      }),
      {
        seed: 1,
        numRuns: 25,
        examples: [
          [1, 0],
          [2, 0],
          [1024, 0],
          [1025, 0],
        ],
      },
    );
  });

  test.each(['apply', 'adjoint'])('the mixer’s %s spreads a constant too', (name) => {
    const spread = times(mixer(400, field, 1), name, new Float64Array(width * 400).fill(1));
    expect(Math.max(...spread.map(Math.abs))).toBeLessThan(5);
  });

  test.each([
    [64, 32, 1.5],
    [60, 20, 0.25],
    [63, 63, 3],
  ])('the blur from %i samples to %i is a convolution, subsampled', (n, m, deviation) => {
    const kernel = Array.from({ length: n }, (_, i) =>
      [-1, 0, 1].reduce((total, wrap) => total + Math.exp(-((i + wrap * n) ** 2) / (2 * deviation ** 2)), 0),
    );
    const norm = Math.sqrt(n / m) / Math.hypot(...kernel);
    const x = normalVector(seededRandom(1, 'x'), n, field);
    const expected = Array.from({ length: width * m }, (_, i) => {
      const centre = (Math.floor(i / width) * n) / m;
      return norm * kernel.reduce((total, tap, j) => total + tap * x[width * ((centre + j) % n) + (i % width)], 0);
    });
    expect(worstDifference(times(blurOperator({ n, m, field }, deviation), 'apply', x), expected)).toBeLessThan(1e-12);
  });

  test('a channel’s entries have the Kronecker model’s covariance', () => {
    const [m, n, rho, draws] = [4, 3, 0.7, 4000];
    const random = seededRandom(1, 'channel');
    const channels = Array.from({ length: draws }, () => rayleighChannel(random, { m, n, field }, rho).entries);
    for (let a = 0; a < m * n; a++) {
      for (let b = 0; b <= a; b++) {
        const [first, second] = [a, b].map((at) =>
          Float64Array.from(channels.flatMap((H) => [...H.subarray(width * at, width * (at + 1))])),
        );
        const apart = Math.floor(a / n) - Math.floor(b / n) + Math.abs((a % n) - (b % n));
        expect(Math.abs((m * dot(first, second)) / draws - rho ** apart)).toBeLessThan(0.07);
      }
    }
  });

  test.each([
    'n=64&matrix=blur&delta=0.05',
    'n=64&matrix=blur&delta=0.61&blur=8',
    'n=64&matrix=blur&delta=1.7',
    'n=64&matrix=blur&mix=on',
    'n=64&matrix=haar&mix=on',
    'n=9&matrix=mimo&delta=16',
    'n=40&matrix=mimo&delta=0.7&corr=0.9&mix=on',
    'n=64&delta=1.5&mix=on',
  ])('%s has the adjoint and the SVD that it says', (query) => {
    const { operator } = problemFor(`${query}&field=${field}`);
    expectAdjoint(operator, field);
    expectSvd(operator, field);
  });
});

test('a blur defeats the solvers, and mixing mends it', () => {
  const [plain, mixed] = ['off', 'on'].map((mix) =>
    solve(`matrix=blur&n=1024&snr=30&T=60&mix=${mix}&solvers=oamp,oa`).map((curve) => decibels(finalMse(curve))),
  );
  expect(Math.min(...plain)).toBeGreaterThan(-15);
  expect(Math.max(...mixed)).toBeLessThan(-35);
});

test.each([
  ['n=8&delta=16&matrix=mimo', 8, 16, 0],
  ['matrix=mimo&n=100', 100, 0.5, 0],
  ['matrix=mimo', 64, 0.5, 0],
  ['matrix=mimo&n=2048&delta=17', 1024, 16, 2],
  ['n=8&delta=16', 64, 2, 2],
  ['n=100', 128, 0.5, 1],
  ['solvers=oa:n=12:delta=4:matrix=mimo', 12, 4, 0],
  ['matrix=mimo&n=12&delta=4&solvers=oa:matrix=transform', 16384, 0.5, 0],
])('only a channel has antenna counts: %s runs at N = %i and δ = %f', (query, n, delta, faults) => {
  const link = parseLink(query);
  expect(link.faults).toHaveLength(faults);
  expect(specFor(writeLink(link)).settings).toMatchObject({ n, delta });
});

test('a size that is left over from a channel does not spoil the link of another matrix', () => {
  const { settings, curves } = parseLink('matrix=mimo&n=12&delta=4&solvers=oa:n=24');
  expect(parseLink(writeLink({ settings: { ...settings, matrix: 'haar' }, curves })).faults).toEqual([]);
});
