import { type Row, rowFrom } from '../../numerics/formats/format.ts';
import { fp64 } from '../../numerics/formats/fp64.ts';
import { requireInRange } from '../failure.ts';
import type { MemoryTraces } from './memory-traces.ts';

export interface OptimalWeight<T> {
  /** ξ_t */
  readonly weight: T;
  /** ε²·v^γ */
  readonly spread: T;
}

/**
 * The variance of r_t as a function of ξ_t, (c_1·ξ² − 2·c_2·ξ + c_3) / (w_0·(ξ + c_0))², and the ξ_t that minimises it.
 * Everything is indexed by lag, s = t − i, and written for the rescaled values: GD-MAMP's scale is 1.
 */
export class VarianceModel<T> {
  private readonly traces: MemoryTraces<T>;
  private readonly noiseVariance: T;
  /** Row s holds Re v_{t−s,t−s−d} at index d. */
  private readonly covariances: Row<T>[] = [];
  /** λ†·w_k − w_{k+1}, so that w̄_{i,j} = drift[i + j] − w_i·w_j. */
  private readonly drift: Row<T>;
  private readonly weighted: Row<T>;
  private driftCount = 0;

  constructor(traces: MemoryTraces<T>, noiseVariance: number, capacity: number) {
    this.traces = traces;
    this.noiseVariance = traces.format.from(noiseVariance);
    this.drift = traces.format.zeros(2 * capacity);
    this.weighted = traces.format.zeros(capacity);
  }

  /** `discounts` holds the ϑ of the earlier estimates from index 1; `covariances` is those of the newest. */
  optimise(discounts: Row<T>, covariances: Float64Array): OptimalWeight<T> {
    const { format, table } = this.traces;
    const count = covariances.length;
    this.covariances.unshift(rowFrom(format, covariances));
    this.covariances.length = count;
    this.extendDrift(2 * count - 1);

    const c0 = format.div(format.dot(discounts, 1, table.values, 1, count - 1), table.values[0]);
    const c1 = requireInRange(format, this.diagonal(0), 'c_{t,1}');
    const c2 = requireInRange(
      format,
      format.sub(format.from(0), this.beyondDiagonal(0, discounts, count)),
      'a term of c_{t,2}',
    );
    let c3 = format.from(0);
    for (let lag = 1; lag < count; lag++) {
      const half = this.beyondDiagonal(lag, discounts, count);
      const row = format.add(format.mul(discounts[lag], this.diagonal(lag)), format.add(half, half));
      c3 = format.add(c3, format.mul(discounts[lag], row));
    }
    requireInRange(format, c3, 'a term of c_{t,3}');

    // With no memory, or with B = 0, the quotient is 0/0 and every ξ is as good as any other.
    const denominator = format.add(format.mul(c1, c0), c2);
    const weight =
      format.sign(denominator) === 0 ? format.from(1) : format.div(format.add(format.mul(c2, c0), c3), denominator);
    requireInRange(format, weight, 'ξ_t');
    const spread = format.add(format.mul(format.sub(format.mul(c1, weight), format.add(c2, c2)), weight), c3);
    return { weight, spread: requireInRange(format, spread, 'c_{t,1}·ξ²') };
  }

  private extendDrift(count: number): void {
    const { format, centre, scale, table, symbol } = this.traces;
    this.traces.require(count);
    for (let k = this.driftCount; k < count; k++) {
      const drift = format.sub(format.mul(centre, table.values[k]), format.div(table.values[k + 1], scale));
      // It can leave the range a step before any w_k does.
      this.drift[k] = requireInRange(format, drift, `λ†·${symbol}_${k}`);
    }
    this.driftCount = count;
  }

  /** σ²·w_2s + v_{i,i}·w̄_{s,s} */
  private diagonal(lag: number): T {
    const { format, table } = this.traces;
    const centred = format.sub(this.drift[2 * lag], format.mul(table.values[lag], table.values[lag]));
    return format.add(
      format.mul(this.noiseVariance, table.values[2 * lag]),
      format.mul(this.covariances[lag][0], centred),
    );
  }

  /** Σ over the older lags s′ > s of ϑ_s′·(σ²·w_{s+s′} + v_{i,i′}·w̄_{s,s′}) */
  private beyondDiagonal(lag: number, discounts: Row<T>, count: number): T {
    const { format, table } = this.traces;
    const { weighted } = this;
    const older = count - lag - 1;
    if ((format as unknown) === fp64) {
      const rows = [discounts, this.covariances[lag], table.values, this.drift] as unknown as Float64Array[];
      return beyondDiagonalInFp64(rows[0], rows[1], rows[2], rows[3], lag, older, this.noiseVariance as number) as T;
    }
    format.multiply(weighted, discounts, lag, this.covariances[lag], older + 1);
    const noise = format.mul(this.noiseVariance, format.dot(discounts, lag + 1, table.values, 2 * lag + 1, older));
    const mean = format.mul(table.values[lag], format.dot(weighted, 1, table.values, lag + 1, older));
    return format.add(noise, format.sub(format.dot(weighted, 1, this.drift, 2 * lag + 1, older), mean));
  }
}

/** The same operations in the same order, in one pass in place of four: this is the O(t²) work of an iteration. */
function beyondDiagonalInFp64(
  discounts: Float64Array,
  covariances: Float64Array,
  traces: Float64Array,
  drift: Float64Array,
  lag: number,
  older: number,
  noiseVariance: number,
): number {
  let noise = 0;
  let mean = 0;
  let spread = 0;
  for (let d = 1; d <= older; d++) {
    const discount = discounts[lag + d];
    const weighted = discount * covariances[d];
    noise += discount * traces[2 * lag + d];
    mean += weighted * traces[lag + d];
    spread += weighted * drift[2 * lag + d];
  }
  return noiseVariance * noise + (spread - traces[lag] * mean);
}
