import { expect, test } from 'vitest';
import { sharedDashes } from '../../../src/ui/charts/overlaps.ts';

const AREA = { left: 0, top: 0, right: 600, bottom: 400 };
const line = (y, last = 600) => Array.from({ length: last / 5 + 1 }, (_, i) => [5 * i, y(5 * i)]);
const inked = (dashes) => dashes.reduce((sum, dash) => sum + dash.at(-1)[0] - dash[0][0], 0);

test('curves that only cross, or run side by side, stay solid', () => {
  const lines = [line((x) => x / 2), line((x) => 300 - x / 2), line((x) => x / 2 + 4)];
  expect(sharedDashes(lines, AREA, 2)).toEqual([[], [], []]);
});

test('a hidden curve shows in half of the stretch that it shares, and nowhere else', () => {
  const [hidden, top] = sharedDashes([line((x) => 100 + Math.max(0, x - 300)), line(() => 100)], AREA, 2);
  expect(top).toEqual([]);
  expect(Math.abs(inked(hidden) - 150)).toBeLessThan(9);
  expect(Math.max(...hidden.flat().map(([x]) => x))).toBeLessThan(302);
});

test('three curves in one take turns, and the third drops out where it ends', () => {
  const [first, second] = sharedDashes([line(() => 50, 300), line(() => 50), line(() => 50)], AREA, 2);
  expect(Math.abs(inked(first) - 100)).toBeLessThan(9);
  expect(Math.abs(inked(second) - 250)).toBeLessThan(9);
  const starts = [...first, ...second].map(([[x]]) => Math.round(x));
  expect(new Set(starts).size).toBe(starts.length);
});
