import { type Row, rowToNumbers } from '../../numerics/formats/format.ts';
import { fp64 } from '../../numerics/formats/fp64.ts';
import { mix, mixThree } from '../../numerics/linalg/vectors.ts';
import { requireInRange, requireNonZero } from '../failure.ts';
import type { Safeguard, System } from '../solver.ts';
import type { Memory } from './cross-terms.ts';
import { type MemorySum, memorySum } from './memory-sum.ts';
import type { MemoryTraces } from './memory-traces.ts';

/** How far from 1, in binary orders, the memory may drift before it is brought back. */
const DRIFT_LIMIT = 32;

export interface FilterOutput<T> {
  /** ε^γ */
  readonly normaliser: T;
  /** p_{t,i}/ε, oldest first. */
  readonly memoryWeights: Float64Array;
  readonly values: Record<string, number>;
}

/** The linear stage that the GD-MAMP family shares: one gradient step on u, and the memory that orthogonalises it. */
export class MemoryFilter<T> implements Memory<T> {
  /** r_t */
  readonly output: Float64Array;
  /** ϑ_{t,t−s}/scale^s at index s. */
  readonly discounts: Row<T>;
  /** How many estimates are remembered. */
  count = 0;
  /** What the old ϑ were last multiplied by. */
  decay = 0;
  private readonly system: System;
  private readonly traces: MemoryTraces<T>;
  private readonly sum: MemorySum<T>;
  private readonly products: Row<T>;
  private readonly u: Float64Array;
  /** r̂ = Aᴴu */
  private readonly image: Float64Array;
  private readonly measured: Float64Array;
  /** θ_t */
  private theta = 0;
  /** θ_t, times any power of two that brings the memory back into range. */
  private relaxation = 0;
  private lastNormaliser = 1;

  /** `tracesAhead` says that the traces up to twice the longest lag cost no further matvec. */
  constructor(system: System, traces: MemoryTraces<T>, capacity: number, tracesAhead: boolean) {
    const { inputLength, outputLength } = system.operator;
    this.system = system;
    this.traces = traces;
    this.sum = memorySum(system.workspace, capacity, inputLength, traces, tracesAhead);
    this.discounts = traces.format.zeros(capacity);
    this.products = traces.format.zeros(capacity);
    this.output = system.workspace.zeros(inputLength);
    this.image = system.workspace.zeros(inputLength);
    this.u = system.workspace.zeros(outputLength);
    this.measured = system.workspace.zeros(outputLength);
  }

  /**
   * Starts iteration t with x_t: ages every ϑ by θ_t, and leaves index 0 for ξ_t. A caller that will optimise ξ_t
   * passes `safeguards`, and so lets the memory be rescaled.
   */
  begin(x: Float64Array, variance: number, safeguards?: Safeguard[]): void {
    const { format, centre, scale } = this.traces;
    this.count = Math.min(this.count + 1, this.discounts.length);
    this.traces.require(this.count - 1);
    this.sum.remember(x);
    const theta = format.div(format.from(1), format.add(centre, format.from(this.system.noiseVariance / variance)));
    this.theta = format.toNumber(requireInRange(format, theta, 'θ_t'));
    const relaxation = safeguards ? this.withoutDrift(theta, safeguards) : theta;
    const decay = format.div(relaxation, scale);
    for (let lag = this.count - 1; lag > 0; lag--) this.discounts[lag] = format.mul(this.discounts[lag - 1], decay);
    this.relaxation = format.toNumber(relaxation);
    this.decay = format.toNumber(decay);
  }

  /** u ← θ·B·u + ξ·(y − Ax) with both products with A merged into one, which reuses the last Aᴴu. */
  stepMerged(weight: T, x: Float64Array): FilterOutput<T> {
    const xi = this.traces.format.toNumber(weight);
    mix(this.output, this.relaxation, this.image, xi, x);
    this.system.operator.apply(this.measured, this.output);
    return this.finish(weight, this.system.y, 1);
  }

  /** The same as first published: it forms B·u afresh, at one matvec more. */
  stepOriginal(weight: T, residual: Float64Array): FilterOutput<T> {
    this.system.operator.adjoint(this.image, this.u);
    this.system.operator.apply(this.measured, this.image);
    return this.finish(weight, residual, this.relaxation);
  }

  /**
   * An optimised ξ_t is proportional to the memory, so nothing holds their common scale, and r_t does not depend on
   * it. Where the memory is useless (κ = 1, or after exact recovery) it moves by many orders each iteration.
   */
  private withoutDrift(theta: T, safeguards: Safeguard[]): T {
    const { format } = this.traces;
    const drift = Math.round(Math.log2(Math.abs(this.theta * this.lastNormaliser)));
    if (this.count === 1 || Math.abs(drift) <= DRIFT_LIMIT) return theta;
    const rescaled = format.mul(theta, format.from(2 ** -drift));
    if (!format.isFinite(rescaled) || format.sign(rescaled) === 0) return theta;
    safeguards.push('rescale');
    return rescaled;
  }

  /** u ← θ·λ†·u + ξ·source − share·measured, and then the memory. */
  private finish(weight: T, source: Float64Array, share: number): FilterOutput<T> {
    const { format, centre, table } = this.traces;
    const { u, image, output, count, products, discounts } = this;
    discounts[0] = requireInRange(format, weight, 'ξ_t');
    mixThree(u, format.toNumber(weight), source, -share, this.measured, this.relaxation * format.toNumber(centre), u);
    this.system.operator.adjoint(image, u);

    format.multiply(products, discounts, 0, table.values, count);
    const normaliser = requireNonZero(format, format.sum(products, count), 'ε_t');
    const weights = rowToNumbers(format, products, count);
    this.lastNormaliser = format.toNumber(normaliser);
    const inverse = 1 / this.lastNormaliser;
    this.sum.form(output, weights, discounts, this.decay);
    mix(output, inverse, output, inverse, image);
    fp64.scale(weights, inverse, count);
    return {
      normaliser,
      memoryWeights: weights.reverse(),
      values: {
        '\\theta_t': this.theta,
        '\\xi_t': format.toNumber(weight),
        '\\varepsilon_t': this.lastNormaliser,
      },
    };
  }
}
