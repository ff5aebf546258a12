import { expect, test } from 'vitest';
import { fp64 } from '../../src/numerics/formats/fp64.ts';
import { normalVector, seededRandom } from '../../src/numerics/random.ts';
import { dot } from '../../src/numerics/linalg/vectors.ts';
import { Fp64CrossTerms } from '../../src/solvers/parts/fp64-cross-terms.ts';
import { roundedCrossTerms } from '../../src/solvers/parts/cross-terms.ts';
import { DampedEstimate } from '../../src/solvers/parts/damped-estimate.ts';
import { MemoryTraces } from '../../src/solvers/parts/memory-traces.ts';
import { knownSpectrum } from '../../src/solvers/parts/spectral-knowledge.ts';
import { HEAP, simdWorkspace } from '../../src/numerics/linalg/workspace.ts';
import { problemFor, worstDifference } from '../support/runs.ts';

const STEPS = 45;
const problem = problemFor('n=256&kappa=100&snr=10');
const { spectrum, noiseVariance, n, m } = problem;
const knowledge = knownSpectrum(spectrum);

/** Feeds random residuals, and gives the largest gap from the definition, summed pair by pair. */
function worstGap(create, capacity, workspace) {
  const system = { ...problem, workspace };
  const traces = new MemoryTraces(fp64, knowledge, noiseVariance, 'rescaled');
  const w = Float64Array.from({ length: 2 * STEPS + 1 }, (_, k) => traces.table.at(k));
  const drift = w.map((value, k) => traces.centre * value - w[k + 1] / traces.scale);
  const damped = new DampedEstimate(system, 1, knowledge.meanGain, []);
  const terms = create(traces, system, damped, capacity);
  const random = seededRandom(capacity, 'cross terms');
  let [residuals, discounts, worst] = [[], [], 0];
  for (let t = 1; t <= STEPS; t++) {
    const decay = 0.8 + 0.3 * random.uniform();
    residuals = [normalVector(random, m, 'real'), ...residuals].slice(0, capacity);
    // ξ_t is not known yet.
    discounts = [NaN, ...discounts.map((value) => value * decay)].slice(0, capacity);
    damped.current = { residual: residuals[0], variance: 1 };
    const count = residuals.length;
    const actual = terms.advance({ count, discounts, decay }, drift).slice(0, count);
    const expected = residuals.map((newer, s) =>
      residuals.reduce((total, older, r) => {
        const covariance = (dot(newer, older) - m * noiseVariance) / n / knowledge.meanGain;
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

const inFp64 = (...values) => new Fp64CrossTerms(...values);

test.each([1, 2, 7, 8, 9, 20, 21, STEPS])(
  'the cross terms of the last %i estimates meet their definition',
  (capacity) => {
    expect(worstGap(roundedCrossTerms, capacity, HEAP)).toBeLessThan(1e-14);
    expect(worstGap(inFp64, capacity, HEAP)).toBeLessThan(1e-14);
    expect(worstGap(inFp64, capacity, simdWorkspace(2 ** 18))).toBeLessThan(1e-14);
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
  worstGap(inFp64, STEPS, { ...HEAP, stack });
  expect(read / ((STEPS * (STEPS + 1)) / 2)).toBeCloseTo(0.55, 1);
});
