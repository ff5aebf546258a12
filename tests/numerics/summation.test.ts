import { describe, expect, test } from 'vitest';
import { rowFrom } from '../../src/numerics/formats/format.ts';
import { getFormat } from '../../src/numerics/formats/registry.ts';
import { dotBy, log10ErrorBound, sumBy, SUMMATIONS } from '../../src/numerics/summation.ts';
import { seededDraws } from './formats/draws.ts';
import { abs, equal, exactly, less, nearest, nearestIeee, ofDyadic, ofValue, twoTo } from './formats/oracle.ts';

const { add, sub, mul, div } = exactly;
const METHODS = Object.keys(SUMMATIONS);
const whole = (value) => [BigInt(value), 1n];
/** Every denominator is a power of two, so the larger of two serves both. */
const plus = ([a, b], [c, d]) => (b >= d ? [a + c * (b / d), b] : plus([c, d], [a, b]));
const total = (values) => values.reduce(plus, whole(0));
const log10 = ([a, b]) => Math.log10(Number((a << 600n) / b)) - 600 * Math.log10(2);

/** Positive terms, terms of both signs, or terms that nearly cancel in pairs. Each fills the format's significand. */
function drawRow(format, draws, count, kind) {
  const one = () => format.from(draws.double(53, draws.between(-8, 8)));
  const row = Array.from({ length: count }, () => format.div(one(), format.from(draws.pick([1, 3, 7]))));
  const negated = (value) => format.sub(format.from(0), value);
  if (kind === 'positive') return row.map((value) => (format.sign(value) < 0 ? negated(value) : value));
  return row.map((value, i) => (kind === 'cancelling' && i > count / 2 ? negated(row[count - i]) : value));
}

function* cases(format) {
  const draws = seededDraws(format.significandBits);
  for (let i = 0; i < 90; i++) {
    const count = draws.pick([1, 2, 3, draws.between(4, 100)]);
    const terms = drawRow(format, draws, count, ['positive', 'mixed', 'cancelling'][i % 3]);
    yield { count, terms, factors: drawRow(format, draws, count, 'positive') };
  }
}

describe.each(['bf16', 'e8m10', 'fp32', 'e11m40', 'fp64', 'dd', 'mp64', 'mp160'])('in %s', (id) => {
  const format = getFormat(id);
  const bits = format.significandBits;
  // Double-double arithmetic is not correctly rounded: an operation errs by up to 8 of its units.
  const slack = id === 'dd' ? 8 : 1;
  const u = mul(whole(slack), twoTo(-bits));
  const gamma = (k) => div(mul(whole(k), u), sub(whole(1), mul(whole(k), u)));
  const exact = (value) => ofValue(format, value);
  const TEXTBOOK = {
    sequential: (n) => gamma(n - 1),
    pairwise: (n) => gamma(Math.ceil(Math.log2(n))),
    kahan: (n) => add(mul(whole(2), u), mul(whole(4 * n), mul(u, u))),
    exact: () => u,
  };

  test.each(METHODS)('the %s sum keeps within its textbook bound', (method) => {
    for (const { count, terms } of cases(format)) {
      const truth = total(terms.map(exact));
      const size = method === 'exact' ? abs(truth) : total(terms.map(exact).map(abs));
      const error = abs(sub(exact(sumBy(method, format, terms)), truth));
      expect(less(mul(TEXTBOOK[method](count), size), error)).toBe(false);
    }
  });

  test.each(METHODS)('the %s dot product keeps within the bound that the page shows', (method) => {
    for (const { count, terms, factors } of cases(format)) {
      const products = terms.map((term, i) => mul(exact(term), exact(factors[i])));
      const truth = total(products);
      const error = abs(div(sub(exact(dotBy(method, format, terms, factors, count)), truth), truth));
      const bound = log10ErrorBound(method, format, count, log10(div(total(products.map(abs)), abs(truth))));
      expect(log10(error)).toBeLessThanOrEqual(bound + Math.log10(slack));
    }
  });

  test('the exact dot product is the rational result, rounded once', () => {
    for (const { count, terms, factors } of cases(format)) {
      const truth = total(terms.map((term, i) => mul(exact(term), exact(factors[i]))));
      expect(equal(exact(dotBy('exact', format, terms, factors, count)), ofDyadic(nearest(truth, bits)))).toBe(true);
    }
  });

  test.each(METHODS)('the %s sum of nothing is zero, and an infinity or NaN spreads', (method) => {
    const sum = (...values) => format.toNumber(sumBy(method, format, rowFrom(format, values)));
    expect([sum(), sum(1, Infinity, 1, 1), sum(1, NaN, 1)]).toEqual([0, Infinity, NaN]);
  });
});

test('the exact dot product underflows and overflows as its format does', () => {
  const [format, draws] = [getFormat('fp16'), seededDraws(5)];
  for (let i = 0; i < 400; i++) {
    const power = draws.pick([-13, -11, -8, 7]);
    const [a, b] = [0, 1].map(() => [0, 1, 2].map(() => draws.double(11, power)));
    const truth = total(a.map((value, j) => mul(ofValue(format, value), ofValue(format, b[j]))));
    expect(dotBy('exact', format, a, b, 3) + 0).toBe(nearestIeee(truth, 5, 11) + 0);
  }
});

test('the methods differ where the textbooks say', () => {
  const half = getFormat('fp16');
  const sums = (format, values) => METHODS.map((method) => sumBy(method, format, rowFrom(format, values)));
  // Past 2048, FP16 cannot add 1 to a running total.
  expect(sums(half, new Array(4096).fill(1))).toEqual([2048, 4096, 4096, 4096]);
  // Kahan's correction is lost when a term is far larger than the total.
  expect(sums(getFormat('fp64'), [1, 1e100, 1, -1e100])).toEqual([0, 0, 0, 2]);
  // Pairwise summation adds the two small terms to each other first.
  expect(sums(half, [2048, 0, 1, 1])).toEqual([2048, 2050, 2050, 2050]);
});
