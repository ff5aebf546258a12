import { expect, test } from 'vitest';
import { rangesOf, ticksOf } from '../../../src/ui/charts/axes.ts';

test.each([
  [{}, [-0.31, 0.31], ['−0.3', '−0.2', '−0.1', '0', '0.1', '0.2', '0.3']],
  [{ format: 'integer' }, [0, 2], ['0', '1', '2']],
  [{ log: true }, [-2, 1], ['10<sup>−2</sup>', '10<sup>−1</sup>', '1', '10']],
  [{ ticks: { values: [1, 5, 9], labels: ['a', 'b', 'c'] } }, [2, 9], ['b', 'c']],
])('the ticks of %o over %o', (axis, range, texts) => {
  expect(ticksOf(axis, range, 6).labels).toEqual(texts);
});

test('an axis without a usable range fits its own traces', () => {
  const marks = [
    { kind: 'bars', y: [3, null, 8] },
    { kind: 'line', yAxis: 'y2', x: [1, 2, 7], y: [0.002, 0, 50] },
  ];
  const { x, y, y2 } = rangesOf({ marks, axes: { x: {}, y: { range: [0, NaN] }, y2: { log: true } } });
  expect([x, y, y2]).toEqual([
    [-0.5, 7],
    [0, 10],
    [-3, 2],
  ]);
});
