import { afterEach, expect, test, vi } from 'vitest';
import { PRIORS } from '../../src/model/priors/registry.ts';
import { normalVector, permutation, seededRandom } from '../../src/numerics/random.ts';
import { BLOCK } from '../../src/numerics/linalg/stack-interface.ts';
import { firstSlots } from '../../src/numerics/linalg/vector-stack.ts';
import { sampledCosine, sampledFourier } from '../../src/numerics/fft/transforms.ts';
import * as vectors from '../../src/numerics/linalg/vectors.ts';
import { kernelsFor } from '../../src/numerics/simd/dispatch.ts';
import { HEAP, simdWorkspace } from '../../src/numerics/linalg/workspace.ts';
import { solve, worstDifference, worstRelativeError } from '../support/runs.ts';

afterEach(() => vi.unstubAllGlobals());

function exercise(place, count, length) {
  const stack = place.stack(count + 3 * BLOCK + 1, length);
  const random = seededRandom(count, 'stack');
  // Operands in the workspace are used where they lie, and others are copied.
  const home = count % 2 ? place : HEAP;
  const draw = (entries) => home.copy(normalVector(random, entries, 'real'));
  const groups = [2 * BLOCK, BLOCK];
  for (const group of groups) {
    for (const slot of firstSlots(BLOCK)) stack.set(slot, draw(length));
    stack.keepGroup(group, draw(BLOCK));
  }
  stack.combineGroups(groups, draw(2 * BLOCK * groups.length));
  const slots = firstSlots(count).map((k) => 3 * BLOCK + count - k);
  for (const slot of slots) stack.set(slot, draw(length));
  const combine = (chosen, weights) => {
    const out = home.zeros(length).fill(NaN);
    stack.combine(out, chosen, weights);
    return [...out];
  };
  const sums = [...firstSlots(BLOCK), 3 * BLOCK];
  const results = [
    ...combine(slots, draw(count)),
    // Twice, as the SIMD stack turns round after each pass.
    ...[0, 1].flatMap((slot) => [...stack.dotsAndCombine(slots, [slot, 5], 3 * BLOCK, draw(count))]),
    ...stack.dots([...slots, ...sums], draw(length)),
    ...sums.flatMap((slot) => combine([slot], [1])),
  ];
  place.release();
  return results;
}

test.each([1, 3, 8, 63, 513, 4099])('the SIMD stack equals the plain one on vectors of length %i', (length) => {
  for (const count of [1, 2, 4, 5, 17, 38]) {
    const fast = exercise(simdWorkspace(2 ** 23), count, length);
    expect(worstDifference(fast, exercise(HEAP, count, length))).toBeLessThan(1e-10);
  }
});

test('a reused arena carries nothing over from a run that overflowed', () => {
  const spoiled = simdWorkspace(2 ** 17);
  new Float64Array(spoiled.zeros(1).buffer).fill(NaN);
  spoiled.release();
  const fast = exercise(simdWorkspace(2 ** 17), 5, 61);
  expect(worstDifference(fast, exercise(HEAP, 5, 61))).toBeLessThan(1e-10);
});

/** What `compute` gives with its vectors in a SIMD workspace, and with them on the heap. */
function bothPaths(compute) {
  const workspace = simdWorkspace(2 ** 21);
  expect(kernelsFor(workspace.zeros(1), workspace.zeros(1))).toBeDefined();
  const results = [workspace, HEAP].map((place) => compute(place).flatMap((part) => (part.length ? [...part] : part)));
  workspace.release();
  return results;
}

test.each([2, 6, 64, 1002])('SIMD vector operations equal the plain ones at length %i', (length) => {
  const [fast, plain] = bothPaths((place) => {
    const random = seededRandom(length, 'vectors');
    const [a, b, c, d] = [0, 1, 2, 3].map(() => place.copy(normalVector(random, length, 'real')));
    vectors.mix(c, 0.3, a, -1.7, c);
    vectors.addScaled(d, 2.5, b);
    vectors.addComplexScaled(b, 0.4, -0.9, a);
    vectors.addComplexScaled(a, 0.1, 0.2, a);
    vectors.scale(d, -3, d);
    vectors.mixThree(c, 0.5, a, 2, c, -4, d);
    vectors.mixThreeComplex(d, [d, a, b], [0.7, -0.2, 1.1], [0.3, 0.6, -0.9]);
    return [a, b, c, d, vectors.dot(a, b), vectors.imaginaryDot(c, d), vectors.squaredDistance(b, c)];
  });
  // Entries are rounded alike, and the three sums differ only in their order.
  expect(fast.slice(0, -3)).toEqual(plain.slice(0, -3));
  expect(worstRelativeError(fast.slice(-3), plain.slice(-3))).toBeLessThan(1e-12);
});

test.each(['real', 'complex'])('the SIMD denoiser equals the plain one in the %s field, from −10 to 80 dB', (field) => {
  const [fast, plain] = bothPaths((place) =>
    [10, 0.1, 1e-3, 1e-8].flatMap((variance) => {
      const sizes = Float64Array.from({ length: 2000 }, (_, i) => Math.sqrt(variance) * 50 * Math.sin(i + 0.5) ** 3);
      const out = place.zeros(sizes.length);
      return [out, PRIORS.bg.create(field, 0.1).denoiser()(out, place.copy(sizes), variance)];
    }),
  );
  expect(worstRelativeError(fast, plain)).toBeLessThan(1e-13);
});

test.each([64, 128, 256, 512, 2048, 4096, 8192])('the SIMD transforms equal those of fft.js alone at N = %i', (n) => {
  for (const [transform, width] of [
    [sampledCosine, 1],
    [sampledFourier, 2],
  ]) {
    const [fast, plain] = bothPaths((place) => {
      const random = seededRandom(n, 'transform');
      const rows = permutation(random, n).slice(1);
      const signs = Int8Array.from({ length: n }, () => (random.uniform() < 0.5 ? -1 : 1));
      const { forward, adjoint } = transform({ rows, signs, gains: normalVector(random, n - 1, 'real') }, place);
      const [x, u] = [place.copy(normalVector(random, width * n, 'real')), place.zeros(width * (n - 1))];
      forward(u, x);
      adjoint(x, u);
      return [x, u];
    });
    expect(worstDifference(fast, plain)).toBeLessThan(1e-12);
  }
});

test('a transform whose twiddles do not fit the workspace is still right', () => {
  const n = 4096;
  const random = seededRandom(n, 'transform');
  const sampling = {
    rows: permutation(random, n),
    signs: new Int8Array(n).fill(1),
    gains: new Float64Array(n).fill(1),
  };
  const x = normalVector(random, n, 'complex');
  const places = [HEAP, { ...simdWorkspace(2 ** 20), copy: HEAP.copy }];
  const [plain, mixed] = places.map((place) => {
    const out = new Float64Array(2 * n);
    sampledFourier(sampling, place).forward(out, x);
    return out;
  });
  expect(worstDifference(mixed, plain)).toBeLessThan(1e-12);
});

test('a full workspace hands out plain vectors', () => {
  const workspace = simdWorkspace(1);
  const [small, large] = [workspace.zeros(4), workspace.zeros(2 ** 20)];
  expect([kernelsFor(small, small) !== undefined, kernelsFor(large, large), large.length]).toEqual([
    true,
    undefined,
    2 ** 20,
  ]);
  workspace.release();
});

test.each(['Module', 'Memory'])('a run gives the same curves when WebAssembly.%s is denied', async (part) => {
  const query =
    'n=1024&kappa=100&T=40&field=complex&solvers=oa,partial:memory=20,cr,wscg-r:basis=chebyshev,oamp:matrix=haar';
  const withSimd = solve(query);
  const refuse = vi.fn(function () {
    throw new Error('denied');
  });
  vi.stubGlobal('WebAssembly', Object.create(WebAssembly, { [part]: { value: refuse } }));
  vi.resetModules();
  const plain = (await import('../support/runs.ts')).solve(query);
  expect(refuse).toHaveBeenCalled();
  plain.forEach(({ mse }, i) => {
    expect(mse).toHaveLength(40);
    expect(worstRelativeError(mse, withSimd[i].mse)).toBeLessThan(1e-8);
  });
});
