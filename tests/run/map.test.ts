import { expect, test } from 'vitest';
import { pooled, winnerOf } from '../../src/ui/views/map/cells.ts';
import { levelLine, regionsOf } from '../../src/ui/views/map/regions.ts';

const grid = (valueAt) =>
  Array.from({ length: 7 }, (_, row) => Array.from({ length: 7 }, (_, column) => valueAt(column, row)));
const result = (matvecs, status = 'completed') => ({ status, mse: 1, matvecs });
const inside = ({ x, y }) => x.filter((each, i) => each !== null && each > 0 && each < 3 && y[i] > 0 && y[i] < 3);

test('pooling mends a lone failure, and moves neither a slope nor a straight border', () => {
  const smooth = grid((column) => [result(column < 5 ? 10 + column : null)]);
  const speckled = smooth.with(3, smooth[3].with(1, [result(null, 'diverged')]));
  expect(pooled(smooth)).toEqual(smooth);
  expect(pooled(speckled)[3][1][0].status).toBe('completed');
});

test('a cell without a winner says whether its runs were slow or failed', () => {
  const curves = ['oa', 'cr', 'oamp'].map((solver) => ({ solver, overrides: {} }));
  const winner = (...own) => winnerOf([...own, result(2)], curves);
  expect(winner(result(30), result(20))).toBe(1);
  expect(winner(result(null), result(null, 'diverged'))).toBe('slow');
  expect(winner(result(null, 'overflow'), result(null, 'diverged'))).toBe('failed');
});

test('borders and level lines lie where the cells say', () => {
  const border = inside(
    regionsOf(
      grid((column) => Number(column > 2)),
      2,
    )[1],
  );
  const level = inside(
    levelLine(
      grid((column) => column),
      0.5,
      3.4,
    ),
  );
  expect(Math.min(border.length, level.length)).toBeGreaterThan(4);
  for (const x of border) expect(x).toBeCloseTo(2.5, 6);
  for (const x of level) expect(x).toBeCloseTo(1.7, 6);
});
