import type { NumberFormat } from '../../numerics/formats/format.ts';
import type { Part } from '../parts.ts';

export type FailureKind = 'overflow' | 'diverged' | 'breakdown';

/** A value that the solver computed cannot be used. The message names it. */
export class NumericalFailure extends Error {
  readonly kind: FailureKind;
  /** The part of the loop that computed it. */
  readonly part: Part;
  /** The k of a w_k or χ_k that overflowed. */
  readonly index?: number;

  constructor(kind: FailureKind, part: Part, message: string, index?: number) {
    super(message);
    this.kind = kind;
    this.part = part;
    this.index = index;
  }
}

/** What is computed in the chosen format goes into the memory's weights. */
export function requireInRange<T>(format: NumberFormat<T>, value: T, name: string, index?: number): T {
  if (format.isFinite(value)) return value;
  throw new NumericalFailure('overflow', 'memory', `${name} exceeds the largest ${format.label} number`, index);
}

export function requireNonZero<T>(format: NumberFormat<T>, value: T, name: string, part: Part = 'memory'): T {
  if (format.sign(requireInRange(format, value, name)) !== 0) return value;
  throw new NumericalFailure('breakdown', part, `${name} rounds to zero in ${format.label}`);
}

export function requireVariance(variance: number, name: string, part: Part = 'input'): number {
  if (!Number.isFinite(variance)) throw new NumericalFailure('diverged', part, `${name} is no longer finite`);
  if (variance > 0) return variance;
  const value = variance.toPrecision(2).replaceAll('-', '−');
  throw new NumericalFailure('breakdown', part, `${name} came out as ${value}, which is not positive`);
}

/** This difference is only good to about v^φ/√N, so the message names it: a larger N is often the cure. */
export function requireMeasuredVariance(variance: number): number {
  return requireVariance(variance, 'the denoiser’s input variance, estimated as ‖r_t − x_t‖²/N − v^φ,');
}
