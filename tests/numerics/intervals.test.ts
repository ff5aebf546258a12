import { expect, test } from 'vitest';
import { meanEstimate, medianEstimate, rateEstimate } from '../../src/numerics/intervals.ts';
import { normalTail } from '../../src/numerics/normal-tail.ts';
import { seededRandom } from '../../src/numerics/random.ts';

/** The share of 1000 experiments whose interval holds the truth. */
function coverage(truth, trials, draw, estimate) {
  const random = seededRandom(trials, 'coverage');
  const intervals = Array.from({ length: 1000 }, () => estimate(Array.from({ length: trials }, () => draw(random))));
  return intervals.filter(({ interval: [low, high] }) => low <= truth && truth <= high).length / 1000;
}

const SIZE = 64;
function shareWrong(random, chance) {
  let errors = 0;
  for (let i = 0; chance > 0 && i < SIZE; i++) errors += Number(random.uniform() < chance);
  return errors / SIZE;
}

test.each([
  ['independent', 0.05, 20, (random) => shareWrong(random, 0.05)],
  ['rare', 0.001, 50, (random) => shareWrong(random, 0.001)],
  ['in bursts', 0.03, 100, (random) => shareWrong(random, random.uniform() < 0.1 ? 0.3 : 0)],
  ['in rare bursts', 0.006, 50, (random) => shareWrong(random, random.uniform() < 0.02 ? 0.3 : 0)],
  ['under fading', 0.05, 30, (random) => shareWrong(random, 0.25 * random.uniform() ** 4)],
])('an error rate’s interval covers the truth when errors are %s', (_, truth, trials, draw) => {
  expect(coverage(truth, trials, draw, (rates) => rateEstimate(rates, SIZE))).toBeGreaterThan(0.94);
});

test('with many independent errors it is the binomial interval, and no wider', () => {
  const random = seededRandom(1, 'binomial');
  const rates = Array.from({ length: 2000 }, () => shareWrong(random, 0.1));
  const [low, high] = rateEstimate(rates, SIZE).interval;
  expect((high - low) / (2 * 1.96 * Math.sqrt(0.09 / (2000 * SIZE)))).toBeCloseTo(1, 1);
});

test('no error in 100 trials bounds the rate by Clopper and Pearson’s 3.6%, however long a trial is', () => {
  expect(rateEstimate(Array(100).fill(0), 1e6).interval).toEqual([0, expect.closeTo(0.036217, 6)]);
});

// The ranks are those of the sign test's tables.
test.each([
  [5, null],
  [6, [1, 6]],
  [10, [2, 9]],
  [20, [6, 15]],
  [100, [40, 61]],
  [10000, [4902, 5099]],
])('the median of %i samples lies between the ranks %j', (count, ranks) => {
  const samples = Array.from({ length: count }, (_, i) => count - i);
  expect(medianEstimate(samples)).toEqual({ value: (count + 1) / 2, interval: ranks });
});

test('a median is finite only if most samples are', () => {
  const medians = [
    [1, 2, Infinity],
    [1, Infinity],
    [Infinity, Infinity],
  ].map((samples) => medianEstimate(samples).value);
  expect(medians).toEqual([2, Infinity, Infinity]);
});

test.each([
  [2, 12.706],
  [6, 2.571],
  [11, 2.228],
  [121, 1.98],
])('a mean of %i samples uses the tabulated t = %f', (count, t) => {
  // Their mean is 1, and so is its standard error.
  const { interval } = meanEstimate([count, ...Array(count - 1).fill(0)]);
  expect(Math.log(interval[1])).toBeCloseTo(t, 2);
});

test.each([
  [0, 0.5],
  [1, 0.15865525393145707],
  [2.4, 0.008197535924596131],
  [2.5, 0.006209665325776132],
  [10, 7.61985302416047e-24],
])('Q(%f) is SciPy’s', (x, expected) => {
  expect(normalTail(x) / expected).toBeCloseTo(1, 12);
});
