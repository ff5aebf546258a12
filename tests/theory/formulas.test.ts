import { describe, expect, test } from 'vitest';
import { storeDyadic } from '../../src/numerics/formats/decimal.ts';
import { log10Digits } from '../../src/numerics/formats/names.ts';
import { getFormat } from '../../src/numerics/formats/registry.ts';
import { squareRoot } from '../../src/numerics/formats/square-root.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { rounding } from '../../src/teaching/lessons/digits.ts';
import { formatWith, layoutOf, numbersBelow } from '../../src/theory/format-grid.ts';
import { dataFor, errorsAt, FORMULAS, inputsOf } from '../../src/theory/formulas.ts';
import { abs, exactly, less, nearestIeee, ofDouble, ofValue, twoTo } from '../numerics/formats/oracle.ts';

const { add, sub, mul, div } = exactly;
const fp32 = getFormat('fp32');
const whole = (value) => [BigInt(value), 1n];
const total = (values) => values.reduce(add);
const toNumber = (value) => nearestIeee(value, 11, 53);
const relativeError = (computed, truth) => toNumber(abs(div(sub(ofDouble(computed), truth), truth)));

function dataOf(id, input) {
  const [wide, data] = dataFor(id, fp32, input);
  const exact = data.map((value) => ofValue(wide, value));
  return { exact, stored: exact.map((value) => nearestIeee(value, 8, 24)) };
}

describe('the square root', () => {
  test('is the hardware’s in FP64 and FP32, subnormal numbers included', () => {
    const { uniform } = seededRandom(1, 'roots');
    for (let i = 0; i < 500; i++) {
      const [double, single] = [2 ** (2090 * uniform() - 1070), Math.fround(2 ** (270 * uniform() - 145))];
      expect(squareRoot(getFormat('fp64'), double)).toBe(Math.sqrt(double));
      expect(squareRoot(fp32, single)).toBe(Math.fround(Math.sqrt(single)));
    }
    expect([0, 9, -1, Infinity].map((value) => squareRoot(fp32, value))).toEqual([0, 3, NaN, Infinity]);
  });

  test.each(['e4m3', 'bf16', 'dd', 'mp200'])('is within the unit roundoff in %s', (id) => {
    const format = getFormat(id);
    const u = twoTo(-format.significandBits);
    for (const value of [2, 3, 0.75, 13, 208]) {
      const root = ofValue(format, squareRoot(format, format.from(value)));
      const [low, high] = [sub, add].map((move) => mul(root, move(whole(1), u)));
      expect([less(mul(low, low), ofDouble(value)), less(ofDouble(value), mul(high, high))]).toEqual([true, true]);
    }
  });
});

describe('the errors in FP32 are those of the hardware’s arithmetic against rationals', () => {
  const r = Math.fround;
  const sum = (x) => x.reduce((a, b) => r(a + b));
  const mean = (x) => r(sum(x) / x.length);
  const squares = (x) => x.map((value) => r(value * value));
  const expectErrors = (id, input, errors) =>
    errors.forEach((error, i) => expect(10 ** errorsAt(id, fp32, input)[i] / error).toBeCloseTo(1, 6));

  test.each([0.5, 1.7, 3.1])('for the variance at m = 10^%s', (input) => {
    const x = dataOf('variance', input).stored;
    const centre = div(total(x.map(ofDouble)), whole(16));
    const truth = div(total(x.map((value) => sub(ofDouble(value), centre)).map((d) => mul(d, d))), whole(16));
    const computed = [r(mean(squares(x)) - r(mean(x) ** 2)), mean(squares(x.map((value) => r(value - mean(x)))))];
    expectErrors(
      'variance',
      input,
      computed.map((value) => relativeError(value, truth)),
    );
  });

  // FP64 has 29 more bits than these errors need.
  test.each([0.5, 1.7, 3.1])('for the quadratic at b = 10^%s', (input) => {
    const [b] = dataOf('quadratic', input).stored;
    const [root, truth] = [r(Math.sqrt(r(r(b * b) - 1))), 1 / (b + Math.sqrt(b * b - 1))];
    expectErrors(
      'quadratic',
      input,
      [r(b - root), r(1 / r(b + root))].map((value) => Math.abs(value / truth - 1)),
    );
  });

  test.each([-21, 0.3, 17])('for the norm at s = 10^%s', (input) => {
    const x = dataOf('norm', input).stored;
    const norm = (values) => r(Math.sqrt(sum(squares(values))));
    const computed = [norm(x), r(Math.max(...x) * norm(x.map((value) => r(value / Math.max(...x)))))];
    expectErrors(
      'norm',
      input,
      computed.map((value) => Math.abs(value / Math.hypot(...x) - 1)),
    );
  });

  test('for a long sum', () => {
    expectErrors('long-sum', 3, [relativeError(sum(Array(1000).fill(r(0.1))), mul(ofDouble(r(0.1)), whole(1000)))]);
  });

  test.each([1, 4, 8])('for a sum whose condition number is 10^%s', (input) => {
    const { exact, stored } = dataOf('cancelling-sum', input);
    expect(Math.log10(toNumber(div(total(exact.map(abs)), total(exact))))).toBeCloseTo(input, 9);
    const [sequential, rounded] = errorsAt('cancelling-sum', fp32, input);
    expect(sequential).toBeCloseTo(Math.log10(relativeError(sum(stored), total(exact))), 6);
    const roundedOnce = nearestIeee(total(stored.map(ofDouble)), 8, 24);
    expect(rounded).toBeCloseTo(Math.log10(relativeError(roundedOnce, total(exact))), 6);
  });
});

describe.each(['fp32', 'fp64', 'mp160'])('in %s', (precision) => {
  const format = getFormat(precision);
  const log10U = -log10Digits(format);
  const errors = (id, method) => inputsOf(id, format, 12).map((input) => errorsAt(id, format, input)[method]);

  test('the stable forms stay within a few units of roundoff, where the naive ones lose everything', () => {
    for (const id of ['quadratic', 'norm']) expect(Math.max(...errors(id, 1))).toBeLessThan(log10U + 0.7);
    expect(Math.max(...errors('variance', 1).slice(0, 8))).toBeLessThan(log10U + 1);
    expect(Math.max(...errors('long-sum', 2))).toBeLessThan(log10U + 0.31);
    for (const id of ['quadratic', 'variance']) expect(errors(id, 0).at(-1)).toBeGreaterThan(-0.5);
    expect(errors('norm', 0).at(-1) === Infinity).toBe(format.exponentBits !== null);
  });

  test('exact addition of rounded terms has a backward error below 2u, and still loses every digit', () => {
    const forward = errors('cancelling-sum', 1);
    inputsOf('cancelling-sum', format, 12).forEach((C, i) => expect(forward[i] - C).toBeLessThan(log10U + 0.31));
    expect(forward.at(-1)).toBeGreaterThan(-0.5);
  });
});

test.each(['e2m1', 'e4m3', 'fp16', 'dd'])('no error is NaN in %s', (precision) => {
  const format = getFormat(precision);
  for (const id of Object.keys(FORMULAS))
    expect(inputsOf(id, format, 8).flatMap((input) => errorsAt(id, format, input))).not.toContain(NaN);
});

describe('a format’s numbers', () => {
  test.each([
    [2, 1],
    [3, 2],
    [4, 3],
    [5, 4],
  ])('with %i exponent and %i fraction bits are all its bit patterns', (E, F) => {
    const layout = layoutOf(formatWith(E, F));
    const bias = 2 ** (E - 1) - 1;
    const decoded = Array.from({ length: (2 ** E - 1) * 2 ** F }, (_, bits) => {
      const [field, fraction] = [bits >> F, (bits % 2 ** F) / 2 ** F];
      return field === 0 ? fraction * 2 ** (1 - bias) : (1 + fraction) * 2 ** (field - bias);
    });
    expect(numbersBelow(layout, bias + 1, F, 99).map((share) => share * 2 ** (bias + 1))).toEqual(decoded);
    expect(layout).toMatchObject({
      smallestSubnormal: decoded[1],
      smallestNormal: decoded[2 ** F],
      largest: decoded.at(-1),
    });
    const format = getFormat(layout.id);
    expect(storeDyadic(format, { mantissa: 1n, exponent: bias + 1 })).toBe(Infinity);
    expect(format.from(1 + layout.unitRoundoff)).toBe(1);
  });

  test('have the language’s own limits in FP64, which also stands in for wider formats', () => {
    const limits = { largest: Number.MAX_VALUE, smallestSubnormal: Number.MIN_VALUE, unitRoundoff: Number.EPSILON / 2 };
    for (const id of [formatWith(11, 52), 'dd', 'mp256']) expect(layoutOf(id)).toMatchObject(limits);
  });
});

test('the number line rounds the decimal that was typed, and not the nearest double', () => {
  expect(rounding('fp64', 0.1).text).toBe('0.10000000000000000555…');
  expect(rounding('fp64', 0.1).relativeError / 2 ** -54).toBeCloseTo(1, 9);
  expect([0, 2.65, 3.6].map((x) => rounding('e2m1', x).text)).toEqual(['0', '3', '∞']);
});
