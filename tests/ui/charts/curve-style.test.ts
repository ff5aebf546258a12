import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_CURVES } from '../../../src/io/links/view-keys.ts';
import { SOLVER_IDS } from '../../../src/solvers/registry.ts';
import { curveStyles, HUES, solverStyle } from '../../../src/ui/charts/curve-style.ts';

// Machado, Oliveira and Fernandes's matrices for full dichromacy, and Ottosson's two for OKLab.
// prettier-ignore
const EYES = {
  ordinary: [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
  protanopic: [[0.1523, 1.0526, -0.2049], [0.1145, 0.7863, 0.0992], [-0.0039, -0.0481, 1.052]],
  deuteranopic: [[0.3673, 0.8606, -0.228], [0.2801, 0.6725, 0.0474], [-0.0118, 0.0429, 0.9689]],
};
// prettier-ignore
const [CONES, OKLAB] = [
  [[0.4122, 0.5363, 0.0514], [0.2119, 0.6807, 0.1074], [0.0883, 0.2817, 0.63]],
  [[0.2105, 0.7936, -0.0041], [1.978, -2.4286, 0.4506], [0.0259, 0.7828, -0.8087]],
];

const times = (matrix, vector) => matrix.map((row) => row.reduce((sum, entry, i) => sum + entry * vector[i], 0));
const linear = (color) =>
  [1, 3, 5]
    .map((at) => parseInt(color.slice(at, at + 2), 16) / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
const seen = (eye, color) =>
  times(
    OKLAB,
    times(
      CONES,
      times(eye, linear(color)).map((value) => Math.max(0, Math.min(1, value))),
    ).map(Math.cbrt),
  );

test.each(Object.entries(EYES))('any two hues lie 0.075 apart in OKLab for the %s eye', (_, eye) => {
  for (const theme of [0, 1]) {
    const points = Object.values(HUES).map((pair) => seen(eye, pair[theme]));
    const gaps = points.flatMap((a, i) =>
      points.slice(0, i).map((b) => Math.hypot(...a.map((part, j) => part - b[j]))),
    );
    expect(Math.min(...gaps)).toBeGreaterThan(0.075);
  }
});

test('no two curves look alike, markers wait until the hues run out, and the first curve has its solver’s hue', () => {
  const lists = fc.array(fc.constantFrom(...SOLVER_IDS), { minLength: 1, maxLength: MAX_CURVES, size: 'max' });
  const property = fc.property(lists, fc.boolean(), (solvers, dark) => {
    const styles = curveStyles(
      solvers.map((solver) => ({ solver, overrides: {} })),
      dark,
    );
    expect(new Set(styles.map(({ color, marker }) => color + marker)).size).toBe(solvers.length);
    expect(styles.filter(({ marker }) => marker).length).toBeLessThanOrEqual(Math.max(0, solvers.length - 9));
    expect(styles[0]).toEqual(solverStyle(solvers[0], dark));
  });
  fc.assert(property, { seed: 11, numRuns: 200 });
});

test('a variant of a solver in one blue is not given the other', () => {
  const [, variant] = curveStyles(Array(2).fill({ solver: 'partial', overrides: {} }), false);
  expect(variant.color).toBe(HUES.vermilion[0]);
});
