import { type Row, rowFrom } from '../../numerics/formats/format.ts';
import type { System } from '../solver.ts';
import { CovarianceHistory } from './covariance-history.ts';
import type { DampedEstimate } from './damped-estimate.ts';
import type { MemoryTraces } from './memory-traces.ts';

/** The memory at one iteration, indexed by lag. */
export interface Memory<T> {
  /** How many estimates it holds, the current one included. */
  readonly count: number;
  /** ϑ, from lag 1. */
  readonly discounts: Row<T>;
  /** What the old ϑ were just multiplied by. */
  readonly decay: number;
}

/** The O(t²) part of the variance of r_t: how the error of each estimate meets those of the older ones. */
export interface CrossTerms<T> {
  /**
   * Takes in the current estimate, and gives Σ ϑ_s′·(σ²·w_{s+s′} + v_{i,i′}·w̄_{s,s′}) over s′ > s at index s, where
   * w̄_{s,s′} = drift[s + s′] − w_s·w_s′.
   */
  advance(memory: Memory<T>, drift: Row<T>): Row<T>;
}

/** In any format, with every operation rounded in order. */
export function roundedCrossTerms<T>(
  { format, table }: MemoryTraces<T>,
  { noiseVariance, workspace }: System,
  damped: DampedEstimate,
  capacity: number,
): CrossTerms<T> {
  const history = new CovarianceHistory(workspace, damped, capacity);
  /** Row s holds Re v_{t−s,t−s−d} at index d. */
  const covariances: Row<T>[] = [];
  const [terms, weighted] = [format.zeros(capacity), format.zeros(capacity)];
  const variance = format.from(noiseVariance);
  return {
    advance({ count, discounts }, drift) {
      covariances.unshift(rowFrom(format, history.record()));
      covariances.length = count;
      for (let lag = 0; lag < count; lag++) {
        const older = count - lag - 1;
        format.multiply(weighted, discounts, lag, covariances[lag], older + 1);
        const noise = format.mul(variance, format.dot(discounts, lag + 1, table.values, 2 * lag + 1, older));
        const mean = format.mul(table.values[lag], format.dot(weighted, 1, table.values, lag + 1, older));
        terms[lag] = format.add(noise, format.sub(format.dot(weighted, 1, drift, 2 * lag + 1, older), mean));
      }
      return terms;
    },
  };
}
