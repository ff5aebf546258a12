import type { Row } from '../../numerics/formats/format.ts';
import { fp64 } from '../../numerics/formats/fp64.ts';
import { kernelsFor } from '../../numerics/simd/dispatch.ts';
import type { Workspace } from '../../numerics/linalg/workspace.ts';
import type { System } from '../solver.ts';
import { CovarianceHistory } from './covariance-history.ts';
import type { CrossTerms, Memory } from './cross-terms.ts';
import type { DampedEstimate } from './damped-estimate.ts';
import type { MemoryTraces } from './memory-traces.ts';

/** A history shorter than this is read every iteration. */
const MIN_PAIRED = 8;

/**
 * The cross terms in FP64, from half as many passes over the old residuals: those passes are bound by memory bandwidth.
 *
 * An iteration needs the covariances of its own estimate with the old ones only through one weighted sum, whose weights
 * are known an iteration early but for a common factor. So one pass forms that sum of residuals for the next iteration,
 * which makes none, and the pass after that fills in the covariances that it skipped.
 */
export class Fp64CrossTerms implements CrossTerms<number> {
  private readonly source: MemoryTraces<number>;
  private readonly noiseVariance: number;
  private readonly capacity: number;
  private readonly history: CovarianceHistory;
  private readonly workspace: Workspace;
  /** Row s holds Re v_{t−s,t−s−d} at index d ≥ 1. */
  private readonly covariances: Float64Array[] = [];
  /** Where those rows lie. */
  private readonly addresses: Uint32Array;
  private readonly discounts: Float64Array;
  private readonly traces: Float64Array;
  private readonly drift: Float64Array;
  private readonly terms: Float64Array;
  private hasForecast = false;

  constructor(
    source: MemoryTraces<number>,
    { noiseVariance, workspace }: System,
    damped: DampedEstimate,
    capacity: number,
  ) {
    this.source = source;
    this.noiseVariance = noiseVariance;
    this.capacity = capacity;
    this.history = new CovarianceHistory(workspace, damped, capacity);
    this.workspace = workspace;
    this.discounts = workspace.zeros(capacity);
    this.traces = workspace.zeros(2 * capacity);
    this.drift = workspace.zeros(2 * capacity);
    this.terms = workspace.zeros(capacity);
    this.addresses = workspace.copy(new Uint32Array(capacity));
  }

  advance({ count, discounts, decay }: Memory<number>, drift: Row<number>): Float64Array {
    fp64.copy(this.discounts, discounts, count);
    fp64.copy(this.traces, this.source.table.values, 2 * count - 1);
    fp64.copy(this.drift, drift, 2 * count - 1);
    const skipped = this.record(count);
    this.sum(count);
    if (skipped !== 0) this.terms[0] += decay * skipped;
    return this.terms;
  }

  /** Adds the current estimate's row, and gives the forecast sum of what it leaves as zeros. */
  private record(count: number): number {
    const { covariances, history } = this;
    // Rows as short as they can be make one stream in memory. A forgotten one is used again if it is long enough.
    const forgotten = covariances.length === count ? covariances.pop() : undefined;
    const row = forgotten?.length === count ? forgotten : this.workspace.zeros(count);
    covariances.unshift(row);
    this.addresses.copyWithin(1, 0, count - 1)[0] = row.byteOffset;
    if (count < MIN_PAIRED) {
      row.set(history.record());
      return 0;
    }
    this.hasForecast = !this.hasForecast;
    if (this.hasForecast) {
      history.recordAndForecast(row, covariances[1], this.nextWeights(count));
      return 0;
    }
    const { previous, forecast } = history.recordFromForecast();
    row.fill(0, 0, count)[1] = previous;
    return forecast;
  }

  /** ϑ_s·w̄_{0,s+1} at index s − 1, and 0 for an estimate that the next iteration forgets. */
  private nextWeights(count: number): number[] {
    const { discounts, traces, drift } = this;
    const weights: number[] = [];
    for (let lag = 1; lag < count; lag++) {
      weights.push(lag + 1 < this.capacity ? discounts[lag] * (drift[lag + 1] - traces[0] * traces[lag + 1]) : 0);
    }
    return weights;
  }

  private sum(count: number): void {
    const { terms, covariances, addresses, discounts, traces, drift, noiseVariance } = this;
    const simd = kernelsFor(covariances[0], terms);
    if (simd) {
      const places = [terms, addresses, discounts, traces, drift].map(({ byteOffset }) => byteOffset);
      return simd.crossTerms(places[0], places[1], places[2], places[3], places[4], count, noiseVariance);
    }
    covariances.forEach((row, lag) => {
      let [noise, mean, spread] = [0, 0, 0];
      for (let d = 1; lag + d < count; d++) {
        const weighted = discounts[lag + d] * row[d];
        noise += discounts[lag + d] * traces[2 * lag + d];
        mean += weighted * traces[lag + d];
        spread += weighted * drift[2 * lag + d];
      }
      terms[lag] = noiseVariance * noise + (spread - traces[lag] * mean);
    });
  }
}
