import { fp64 } from '../../numerics/formats/fp64.ts';
import { History } from '../../numerics/linalg/history.ts';
import { kernelsFor } from '../../numerics/simd/dispatch.ts';
import type { Memory, MemoryTraces } from '../gd-mamp/memory.ts';
import type { Damping } from '../shared/nle.ts';
import type { System } from '../solver.ts';

/** A history shorter than this is read every iteration. */
const MIN_PAIRED = 8;

/**
 * The cross terms from half as many passes over the old residuals: those passes are bound by memory bandwidth.
 *
 * An iteration needs the covariances of its own estimate with the old ones only through one weighted sum, whose weights
 * are known an iteration early but for a common factor. So one pass forms that sum of residuals for the next iteration,
 * which makes none, and the pass after that fills in the covariances that it skipped.
 */
export function crossTerms(
  system: System,
  chi: MemoryTraces<number>,
  memory: Memory<number>,
  damping: Damping,
): () => Float64Array {
  const { workspace, noiseVariance: sigma2 } = system;
  const { covariance } = damping;
  const capacity = memory.vartheta.length;
  // The spare slot holds the weighted sum.
  const Z = new History(workspace, capacity, system.operator.outputLength, 1);
  /** Row s holds Re v_{i,i−d} at index d ≥ 1. */
  const V: Float64Array[] = [];
  const addresses = workspace.copy(new Uint32Array(capacity));
  const [vartheta, terms, w, wLambda] = [1, 1, 2, 2].map((times) => workspace.zeros(times * capacity));
  /** The total weight in the spare slot, while the next iteration has yet to use it. */
  let forecast: number | null = null;

  /** Adds the current estimate's row, and gives the forecast sum of what it leaves as zeros. */
  function record(count: number): number {
    // Rows as short as they can be make one stream in memory. A forgotten one is used again if it is long enough.
    const forgotten = V.length === count ? V.pop() : undefined;
    const row = forgotten?.length === count ? forgotten : workspace.zeros(count);
    V.unshift(row);
    addresses.copyWithin(1, 0, count - 1)[0] = row.byteOffset;
    const { z } = damping.current;
    Z.push(z);
    const [current, ...earlier] = Z.slots().reverse();
    if (count < MIN_PAIRED) {
      Z.dots(z).forEach((product, i) => (row[count - 1 - i] = covariance(product)));
    } else if (forecast === null) {
      // ϑ_s·w̄_{0,s+1}, and 0 for an estimate that the next iteration forgets.
      const weights = earlier.map((_, i) =>
        i + 2 < capacity ? vartheta[i + 1] * (wLambda[i + 2] - w[0] * w[i + 2]) : 0,
      );
      const products = Z.stack.dotsAndCombine(earlier, [current, earlier[0]], capacity, weights);
      for (let i = 0; i < earlier.length; i++) {
        row[i + 1] = covariance(products[2 * i]);
        V[1][i] = covariance(products[2 * i + 1]);
      }
      forecast = weights.reduce((total, weight) => total + weight, 0);
    } else {
      const [single, summed] = Z.stack.dots([earlier[0], capacity], z);
      row.fill(0)[1] = covariance(single);
      const skipped = covariance(summed, forecast);
      forecast = null;
      return skipped;
    }
    return 0;
  }

  function sum(count: number): void {
    const simd = kernelsFor(V[0], terms);
    const [out, rows, ...inputs] = [terms, addresses, vartheta, w, wLambda].map(({ byteOffset }) => byteOffset);
    if (simd) return simd.crossTerms(out, rows, inputs[0], inputs[1], inputs[2], count, sigma2);
    V.forEach((row, s) => {
      let [noise, first, second] = [0, 0, 0];
      for (let d = 1; s + d < count; d++) {
        noise += vartheta[s + d] * w[2 * s + d];
        first += vartheta[s + d] * row[d] * wLambda[2 * s + d];
        second += vartheta[s + d] * row[d] * w[s + d];
      }
      terms[s] = sigma2 * noise + (first - w[s] * second);
    });
  }

  return () => {
    const { count } = memory;
    fp64.copy(vartheta, memory.vartheta, count);
    fp64.copy(w, chi.table.values, 2 * count - 1);
    wLambda.set(chi.wLambda);
    const skipped = record(count);
    sum(count);
    if (skipped !== 0) terms[0] += memory.decay * skipped;
    return terms;
  };
}
