import { expect, test } from 'vitest';
import { rangesOf, ticksOf } from '../../../src/ui/charts/axes.ts';

test.each([
  [{}, [-0.31, 0.31], ['−0.3', '−0.2', '−0.1', '0', '0.1', '0.2', '0.3']],
  [{ tickformat: 'd' }, [0, 2], ['0', '1', '2']],
  [{ type: 'log' }, [-2, 1], ['10<sup>−2</sup>', '10<sup>−1</sup>', '1', '10']],
  [{ tickvals: [1, 5, 9], ticktext: ['a', 'b', 'c'] }, [2, 9], ['b', 'c']],
])('the ticks of %o over %o', (axis, range, texts) => {
  expect(ticksOf(axis, range, 6).ticktext).toEqual(texts);
});

test('an axis without a usable range fits its own traces', () => {
  const data = [
    { type: 'bar', y: [3, null, 8] },
    { type: 'scatter', yaxis: 'y2', x: [1, 2, 7], y: [0.002, 0, 50] },
  ];
  const { x, y, y2 } = rangesOf({ data, layout: { xaxis: {}, yaxis: { range: [0, NaN] }, yaxis2: { type: 'log' } } });
  expect([x, y, y2]).toEqual([
    [-0.5, 7],
    [0, 10],
    [-3, 2],
  ]);
});
