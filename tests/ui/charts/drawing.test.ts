import { PNG } from 'pngjs';
import { expect, test, vi } from 'vitest';
import { fixedAxes, rangesOf } from '../../../src/ui/charts/axes.ts';
import { regionBetween } from '../../../src/ui/charts/figure.ts';
import { pointsOf } from '../../../src/ui/charts/geometry.ts';
import { drawHeatmap } from '../../../src/ui/charts/heatmap.ts';
import { shapesOf } from '../../../src/ui/charts/marks.ts';
import { pngAddress } from '../../../src/ui/charts/png.ts';

vi.mock('../../../src/ui/charts/markup.ts', () => ({ measure: () => ({ width: 10, height: 10 }) }));

/** A plot area of 200 × 100 pixels at the origin. */
function frameFor(axes) {
  const [area, font] = [{ left: 0, right: 200, top: 0, bottom: 100 }, { size: 12 }];
  return { area, font, axes: fixedAxes(axes, rangesOf({ axes, marks: [] }), area, font) };
}

test('a heatmap’s PNG, as another library decodes it, has each cell’s colour in its place', () => {
  const frame = frameFor({ x: { range: [-0.5, 1.5] }, y: { range: [-0.5, 1.5] } });
  const scale = { colors: ['#000000', '#ff8000'], range: [0, 4] };
  const [bitmap] = drawHeatmap(frame, {
    kind: 'heatmap',
    z: [
      [-7, 1],
      [null, 9],
    ],
    scale,
  }).bitmaps;
  const { width, height, data } = PNG.sync.read(Buffer.from(pngAddress(bitmap).split(',')[1], 'base64'));
  const pixel = (x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];
  expect([width, height]).toEqual([200, 100]);
  expect([pixel(99, 50), pixel(100, 50)]).toEqual([
    [0, 0, 0, 255],
    [64, 32, 0, 255],
  ]);
  expect([pixel(99, 49), pixel(100, 49)]).toEqual([
    [0, 0, 0, 0],
    [255, 128, 0, 255],
  ]);
});

test('a logarithmic axis takes ordinary values, and has no place for zero', () => {
  const frame = frameFor({ x: { log: true, range: [1, 100] }, y: { range: [0, 10] } });
  expect(pointsOf(frame, regionBetween([0, 10], 2, [5, 8]))).toEqual([
    [NaN, 50],
    [100, 20],
    [100, 80],
    [NaN, 80],
  ]);
});

test('rules and rectangles are cut to their axes', () => {
  const frame = frameFor({ x: { range: [0, 20] }, y: { range: [0, 10] } });
  const corners = (mark) => shapesOf(frame, mark).map((shape) => shape.corners.flat());
  expect(corners({ kind: 'rule', x: 5 })).toEqual([[50, 100, 50, 0]]);
  expect(corners({ kind: 'rule', y: 11 })).toEqual([]);
  expect(corners({ kind: 'rectangle', y: [8, 99] })).toEqual([[0, 0, 200, 20]]);
});
