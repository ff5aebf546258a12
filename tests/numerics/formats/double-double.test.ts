import { expect, it } from 'vitest';
import { doubleDouble as dd } from '../../../src/numerics/formats/double-double.ts';
import { fp64 } from '../../../src/numerics/formats/fp64.ts';
import { seededDraws } from './draws.ts';
import { abs, exactly, less, ofDouble, ofValue, OPERATIONS, twoTo } from './oracle.ts';

/** Relative errors, in units of 2^−106. */
const ERROR_BOUNDS = { add: 4n, sub: 4n, mul: 8n, div: 16n };

it.each(OPERATIONS)('keeps %s within its error bound, up to the top of the range', (operation) => {
  const { between, pick, double } = seededDraws(106);
  const withLowPart = (high: number, power: number) =>
    dd.add(dd.from(high), dd.from(double(53, power - between(55, 60))));
  for (let trial = 0; trial < 3000; trial++) {
    const power = pick([0, 1000, 1023, -1000, between(-900, 1023)]);
    const other = Math.min(pick([power, power - between(0, 60), between(-30, 30), -power]), 1023);
    const a = withLowPart(double(53, power), power);
    const b = withLowPart(other === power ? pick([a.high, -a.high, double(53, other)]) : double(53, other), other);
    const exact = exactly[operation](ofValue(dd, a), ofValue(dd, b));
    const actual = dd[operation](a, b);
    if (!dd.isFinite(actual)) {
      expect(less(ofDouble(Number.MAX_VALUE * (1 - 2 ** -52)), abs(exact))).toBe(true);
      expect(actual.high).toBe(exact[0] < 0n ? -Infinity : Infinity);
      continue;
    }
    const relative = exactly.mul(abs(exact), [ERROR_BOUNDS[operation], 1n << 106n]);
    const error = abs(exactly.sub(ofValue(dd, actual), exact));
    expect(less(error, exactly.add(relative, twoTo(-1071))), `trial ${trial}`).toBe(true);
    if (Math.abs(actual.high) > 2 ** -960) expect(actual.high + actual.low).toBe(actual.high);
  }
});

it('carries the largest double through every operation', () => {
  const largest = dd.from(Number.MAX_VALUE);
  expect(dd.mul(largest, dd.from(1))).toEqual(largest);
  expect(dd.mul(dd.div(largest, dd.from(3)), dd.from(1.5)).high).toBe(Number.MAX_VALUE / 2);
  expect(dd.sub(dd.add(dd.from(-1.5 * 2 ** 971), largest), largest).high).toBe(-1.5 * 2 ** 971);
});

it('gives the infinities and NaNs that FP64 does', () => {
  const values = [0, 2, -2, 1e308, -1e308, Infinity, -Infinity, NaN];
  for (const operation of OPERATIONS) {
    for (const [a, b] of values.flatMap((a) => values.map((b) => [a, b]))) {
      const actual = dd[operation](dd.from(a), dd.from(b));
      expect(dd.toNumber(actual) + 0).toBe(fp64[operation](a, b) + 0);
      expect(dd.exact(actual) === null).toBe(!dd.isFinite(actual));
    }
  }
});
