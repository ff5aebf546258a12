import { expect, test } from 'vitest';
import { fp64 } from '../../src/numerics/formats/fp64.ts';
import { normalVector, seededRandom } from '../../src/numerics/random.ts';
import { dot } from '../../src/numerics/linalg/vectors.ts';
import { Damping } from '../../src/solvers/shared/nle.ts';
import { crossTerms, MemoryTraces } from '../../src/solvers/gd-mamp/memory.ts';
import { knownSpectrum } from '../../src/solvers/shared/eigenvalues.ts';
import { HEAP, simdWorkspace } from '../../src/numerics/linalg/workspace.ts';
import { problemFor, worstDifference } from '../support/runs.ts';

const STEPS = 45;
const problem = problemFor('n=256&kappa=100&snr=10');
const { spectrum, noiseVariance, n, m } = problem;
const knowledge = knownSpectrum(spectrum);

/** Feeds random residuals, and gives the largest gap from the definition, summed pair by pair. */
function worstGap(format, capacity, workspace) {
  const system = { ...problem, workspace, report() {} };
  const traces = new MemoryTraces(format, knowledge, noiseVariance, 'χ');
  const w = Float64Array.from({ length: 2 * STEPS + 1 }, (_, k) => traces.table.at(k));
  const drift = w.map((value, k) => traces.lambdaDagger * value - w[k + 1] / traces.theta0);
  const damped = new Damping(system, 1, knowledge.w0);
  const memory = { vartheta: new Float64Array(capacity) };
  const next = crossTerms(system, traces, memory, damped);
  const random = seededRandom(capacity, 'cross terms');
  let [residuals, discounts, worst] = [[], [], 0];
  for (let t = 1; t <= STEPS; t++) {
    const decay = 0.8 + 0.3 * random.uniform();
    residuals = [normalVector(random, m, 'real'), ...residuals].slice(0, capacity);
    // ξ_t is not known yet.
    discounts = [NaN, ...discounts.map((value) => value * decay)].slice(0, capacity);
    damped.current = { z: residuals[0], v: 1 };
    const count = residuals.length;
    Object.assign(memory, { count, decay }).vartheta.set(discounts);
    traces.requireWBar(2 * count - 1);
    const actual = next().slice(0, count);
    const expected = residuals.map((newer, s) =>
      residuals.reduce((total, older, r) => {
        const covariance = (dot(newer, older) - m * noiseVariance) / n / knowledge.w0;
        const term = noiseVariance * w[s + r] + covariance * (drift[s + r] - w[s] * w[r]);
        return r > s ? total + discounts[r] * term : total;
      }, 0),
    );
    worst = Math.max(worst, worstDifference(actual, expected));
    discounts[0] = random.normal();
  }
  workspace.release();
  return worst;
}

/** A copy has the same arithmetic, and takes the plain code. */
const plain = { ...fp64 };

test.each([1, 2, 7, 8, 9, 20, 21, STEPS])(
  'the cross terms of the last %i estimates meet their definition',
  (capacity) => {
    expect(worstGap(plain, capacity, HEAP)).toBeLessThan(1e-14);
    expect(worstGap(fp64, capacity, HEAP)).toBeLessThan(1e-14);
    expect(worstGap(fp64, capacity, simdWorkspace(2 ** 18))).toBeLessThan(1e-14);
  },
);

test('FP64 reads the old residuals only every other iteration', () => {
  let read = 0;
  const counted =
    (stack, name) =>
    (slots, ...rest) => ((read += slots.length), stack[name](slots, ...rest));
  const stack = (...sizes) => {
    const plain = HEAP.stack(...sizes);
    return { ...plain, dots: counted(plain, 'dots'), dotsAndCombine: counted(plain, 'dotsAndCombine') };
  };
  worstGap(fp64, STEPS, { ...HEAP, stack });
  expect(read / ((STEPS * (STEPS + 1)) / 2)).toBeCloseTo(0.55, 1);
});
