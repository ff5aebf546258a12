import { describe, expect, test } from 'vitest';
import { softRisk } from '../../src/model/denoisers/soft-threshold.ts';
import { minimax, worstCaseRisk } from '../../src/theory/soft-thresholding.ts';

test.each([
  [0.05, 'real', 0.2039, 1.398],
  [0.1, 'real', 0.3288, 1.14],
  [0.2, 'real', 0.5111, 0.862],
  [0.4, 'real', 0.7497, 0.549],
  [0.1, 'complex', 0.2786, 1.062],
])('at μ = %f in the %s field the Donoho–Tanner δ is %f, at α = %f', (mu, field, delta, alpha) => {
  expect(minimax(mu, field).risk).toBeCloseTo(delta, 4);
  expect(minimax(mu, field).alpha).toBeCloseTo(alpha, 3);
});

describe.each(['real', 'complex'])('in the %s field', (field) => {
  /** E f(|r|) for a Gaussian r of that variance, by the midpoint rule. */
  function expectation(f, variance) {
    const step = Math.sqrt(variance) / 4000;
    let sum = 0;
    for (let r = step / 2; r < 40000 * step; r += step) {
      const density =
        field === 'real'
          ? Math.sqrt(2 / Math.PI / variance) * Math.exp((-r * r) / 2 / variance)
          : ((2 * r) / variance) * Math.exp((-r * r) / variance);
      sum += f(r) * density * step;
    }
    return sum;
  }

  test.each([
    [1, 1.2, 0.1],
    [0.01, 0.5, 0.4],
    [1e-4, 2.5, 0.02],
  ])('the closed form is the integral at τ² = %f, α = %f and μ = %f', (v, alpha, mu) => {
    const shrunk = (r) => Math.max(0, r - alpha * Math.sqrt(v));
    // Given r, a non-zero x is Gaussian with mean gain·r and variance gain·v.
    const gain = 1 / (1 + mu * v);
    const mse =
      (1 - mu) * expectation((r) => shrunk(r) ** 2, v) +
      mu * expectation((r) => (shrunk(r) - gain * r) ** 2 + gain * v, 1 / mu + v);
    expect(softRisk(v, alpha, mu, field).mse / mse).toBeCloseTo(1, 4);
  });

  test('as the noise vanishes the risk rises to the worst case, and keeps its digits', () => {
    for (const v of [1e-8, 1e-10, 1e-16, 1e-30])
      expect(softRisk(v, 1.3, 0.1, field).mse / v / worstCaseRisk(1.3, 0.1, field)).toBeCloseTo(1, 3);
  });
});
