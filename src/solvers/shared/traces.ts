// Sequences tr(AAᴴ·p_k(AAᴴ))/N for k = 0, 1, …, summed over known eigenvalues or estimated from a probe.
import type { Spectrum } from '../../model/spectra/spectrum.ts';
import { type NumberFormat, type Row, rowFrom } from '../../numerics/formats/format.ts';
import { dot, mix } from '../../numerics/linalg/vectors.ts';
import { twinsFor } from '../fast/twins.ts';
import { momentRatios, type Probe } from './eigenvalues.ts';

export type Traces<T> = Generator<T, never>;

function firstTerms<T>(format: NumberFormat<T>, { eigenvalues, weights }: Spectrum): Row<T> {
  return rowFrom(
    format,
    eigenvalues.map((value, i) => value * weights[i]),
  );
}

function mapEigenvalues<T>(format: NumberFormat<T>, { eigenvalues }: Spectrum, convert: (eigenvalue: T) => T): Row<T> {
  const row = format.zeros(eigenvalues.length);
  for (let i = 0; i < row.length; i++) row[i] = convert(format.from(eigenvalues[i]));
  return row;
}

/** p_k = base(λ)^k. Each term is a running product, and the sum runs from the largest eigenvalue down. */
export function* powerSums<T>(format: NumberFormat<T>, spectrum: Spectrum, base: (eigenvalue: T) => T): Traces<T> {
  const terms = firstTerms(format, spectrum);
  const bases = mapEigenvalues(format, spectrum, base);
  const twins = twinsFor(format);
  if (twins) return yield* twins.powerSums(terms, bases);
  for (;;) {
    yield format.sum(terms, terms.length);
    format.multiply(terms, terms, 0, bases, terms.length);
  }
}

/** p_k = T_k(argument(λ)), by the three-term recurrence. */
export function* chebyshevSums<T>(
  format: NumberFormat<T>,
  spectrum: Spectrum,
  argument: (eigenvalue: T) => T,
): Traces<T> {
  const points = mapEigenvalues(format, spectrum, argument);
  const count = points.length;
  let [previous, current, next] = [firstTerms(format, spectrum), format.zeros(count), format.zeros(count)];
  yield format.sum(previous, count);
  format.multiply(current, previous, 0, points, count);
  format.scale(points, format.from(2), count);
  const twins = twinsFor(format);
  if (twins) return yield* twins.chebyshevSums(previous, current, points);
  for (;;) {
    yield format.sum(current, count);
    format.multiply(next, current, 0, points, count);
    format.addScaled(next, 0, format.from(-1), previous, 0, count);
    [previous, current, next] = [current, next, previous];
  }
}

/** Gives out = slope·AAᴴ·u + offset·u, at two matvecs. */
function affineImage({
  operator,
  workspace,
}: Probe): (out: Float64Array, u: Float64Array, slope: number, offset: number) => void {
  const middle = workspace.zeros(operator.inputLength);
  return (out, u, slope, offset) => {
    operator.adjoint(middle, u);
    operator.apply(out, middle);
    mix(out, slope, out, offset, u);
  };
}

/** (40) and (41): p_k = (slope·λ + offset)^k. Two matvecs give two more. */
export function* probedPowers(probe: Probe, slope: number, offset: number): Traces<number> {
  const advance = affineImage(probe);
  let [current, next] = [0, 1].map(() => probe.workspace.copy(probe.vector));
  for (;;) {
    yield dot(current, current);
    advance(next, current, slope, offset);
    yield dot(next, current);
    [current, next] = [next, current];
  }
}

/** (4) and (5): p_k = λ^k, whose size only the format limits. */
export function* probedMoments<T>(format: NumberFormat<T>, probe: Probe): Traces<T> {
  const ratios = momentRatios(probe);
  for (
    let moment = format.from(dot(probe.vector, probe.vector));
    ;
    moment = format.mul(moment, format.from(ratios.next().value))
  ) {
    yield moment;
  }
}

/** p_k = T_k(slope·λ + offset). Two matvecs give two more, as T_2j = 2·T_j² − T_0 and T_2j+1 = 2·T_j·T_j+1 − T_1. */
export function* probedChebyshev<T>(format: NumberFormat<T>, probe: Probe, slope: number, offset: number): Traces<T> {
  const advance = affineImage(probe);
  let [previous, current, next] = [0, 1, 2].map(() => probe.workspace.copy(probe.vector));
  const zeroth = dot(previous, previous);
  yield format.from(zeroth);
  advance(current, previous, slope, offset);
  const first = dot(current, previous);
  yield format.from(first);
  for (;;) {
    yield format.from(2 * dot(current, current) - zeroth);
    advance(next, current, slope, offset);
    mix(next, 2, next, -1, previous);
    yield format.from(2 * dot(next, current) - first);
    [previous, current, next] = [current, next, previous];
  }
}

/** The first values of a sequence, computed when they are first needed. */
export class TraceTable<T> {
  values: Row<T>;
  count = 0;
  private readonly format: NumberFormat<T>;
  private readonly source: Traces<T>;

  constructor(format: NumberFormat<T>, source: Traces<T>) {
    this.format = format;
    this.source = source;
    this.values = format.zeros(64);
  }

  at(index: number): T {
    while (this.count <= index) {
      if (this.count === this.values.length) {
        const longer = this.format.zeros(2 * this.count);
        this.format.copy(longer, this.values, this.count);
        this.values = longer;
      }
      this.values[this.count++] = this.source.next().value;
    }
    return this.values[index];
  }
}
