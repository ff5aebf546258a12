import type { Row } from '../../numerics/formats/format.ts';
import { isFp64 } from '../../numerics/formats/fp64.ts';
import { requireInRange } from '../failure.ts';
import type { System } from '../solver.ts';
import { type CrossTerms, type Memory, roundedCrossTerms } from './cross-terms.ts';
import type { DampedEstimate } from './damped-estimate.ts';
import { Fp64CrossTerms } from './fp64-cross-terms.ts';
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
  private readonly damped: DampedEstimate;
  private readonly crossTerms: CrossTerms<T>;
  /** v^φ_{t−s} at index s. */
  private readonly variances: T[] = [];
  /** λ†·w_k − w_{k+1}, so that w̄_{i,j} = drift[i + j] − w_i·w_j. */
  private readonly drift: Row<T>;
  private driftCount = 0;

  constructor(traces: MemoryTraces<T>, system: System, damped: DampedEstimate, capacity: number) {
    this.traces = traces;
    this.noiseVariance = traces.format.from(system.noiseVariance);
    this.drift = traces.format.zeros(2 * capacity);
    this.damped = damped;
    this.crossTerms = isFp64(traces.format)
      ? (new Fp64CrossTerms(
          traces as unknown as MemoryTraces<number>,
          system,
          damped,
          capacity,
        ) as unknown as CrossTerms<T>)
      : roundedCrossTerms(traces, system, damped, capacity);
  }

  /** Once an iteration: it takes in the current estimate. */
  optimise(memory: Memory<T>): OptimalWeight<T> {
    const { format, table } = this.traces;
    const { count, discounts } = memory;
    this.variances.unshift(format.from(this.damped.current.variance));
    this.variances.length = count;
    this.extendDrift(2 * count - 1);
    const cross = this.crossTerms.advance(memory, this.drift);

    const c0 = format.div(format.dot(discounts, 1, table.values, 1, count - 1), table.values[0]);
    const c1 = requireInRange(format, this.diagonal(0), 'c_{t,1}');
    const c2 = requireInRange(format, format.sub(format.from(0), cross[0]), 'a term of c_{t,2}');
    let c3 = format.from(0);
    for (let lag = 1; lag < count; lag++) {
      const row = format.add(format.mul(discounts[lag], this.diagonal(lag)), format.add(cross[lag], cross[lag]));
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
    return format.add(format.mul(this.noiseVariance, table.values[2 * lag]), format.mul(this.variances[lag], centred));
  }
}
