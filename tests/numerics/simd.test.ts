import { afterEach, expect, test, vi } from 'vitest';
import { exponentials, plainExponentials } from '../../src/numerics/exponentials.ts';
import { normalVector, seededRandom } from '../../src/numerics/random.ts';
import { simdStack } from '../../src/numerics/simd/simd-stack.ts';
import { BLOCK } from '../../src/numerics/stack-interface.ts';
import { firstSlots, plainStack } from '../../src/numerics/vector-stack.ts';
import { solve, worstDifference, worstRelativeError } from '../support/runs.ts';

afterEach(() => vi.unstubAllGlobals());

function exercise(stack, count, length) {
  const random = seededRandom(count, 'stack');
  const draw = (entries) => normalVector(random, entries, 'real');
  const slots = firstSlots(count).reverse();
  for (const slot of slots) stack.set(slot, draw(length));
  const combine = (chosen, weights) => {
    const out = new Float64Array(length).fill(NaN);
    stack.combine(out, chosen, weights);
    return [...out];
  };
  stack.combineBlock(count, slots, draw(count * BLOCK));
  const blockSlots = firstSlots(BLOCK).map((s) => count + s);
  const results = [
    ...combine(slots, draw(count)),
    ...stack.dots([...slots, ...blockSlots], draw(length)),
    ...blockSlots.flatMap((slot) => combine([slot], [1])),
  ];
  stack.release();
  return results;
}

test.each([1, 3, 8, 63, 513, 4099])('the SIMD stack equals the plain one on vectors of length %i', (length) => {
  for (const count of [1, 2, 4, 5, 17, 38]) {
    const fast = exercise(simdStack(count + BLOCK, length), count, length);
    expect(worstDifference(fast, exercise(plainStack(length), count, length))).toBeLessThan(1e-10);
  }
});

test('a reused arena carries nothing over from a run that overflowed', () => {
  const spoiled = simdStack(40, 200);
  for (const slot of firstSlots(40)) spoiled.set(slot, new Float64Array(200).fill(NaN));
  spoiled.dots(firstSlots(40), new Float64Array(200).fill(NaN));
  spoiled.release();
  const fast = exercise(simdStack(5 + BLOCK, 61), 5, 61);
  expect(worstDifference(fast, exercise(plainStack(61), 5, 61))).toBeLessThan(1e-10);
});

test.each([1, 7, 2048, 5001])('%i SIMD exponentials equal Math.exp to a few units in the last place', (length) => {
  const fast = Float64Array.from({ length }, (_, i) => 750 * Math.sin(i + 0.5) ** 3);
  const plain = fast.slice();
  exponentials(fast);
  plainExponentials(plain);
  expect(worstRelativeError(fast, plain)).toBeLessThan(1e-15);
});

test('exponentials of infinite arguments stay finite and positive', () => {
  const values = Float64Array.of(-Infinity, Infinity, 0);
  exponentials(values);
  expect(worstRelativeError(values, [Math.exp(-708), Math.exp(709), 1])).toBeLessThan(1e-15);
});

test.each(['Module', 'Memory'])('a run gives the same curves when WebAssembly.%s is denied', async (part) => {
  const query = 'n=1024&kappa=100&T=40&field=complex&solvers=oa,partial:memory=20,cr,wscg-r:basis=chebyshev';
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
