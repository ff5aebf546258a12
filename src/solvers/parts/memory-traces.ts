import type { NumberFormat } from '../../numerics/formats/format.ts';
import { requireInRange, requireNonZero } from '../failure.ts';
import type { SpectralKnowledge } from './spectral-knowledge.ts';
import { powerSums, probedPowers, type Traces, TraceTable } from './traces.ts';

/** `raw` is GD-MAMP's w_k. `rescaled` is OA-GD-MAMP's χ_k = θ_0^k·w_k. That is all that the two differ in. */
export type Coefficients = 'raw' | 'rescaled';

/** scale^k · w_k, where w_k = tr(AᴴBᵏA)/N and B = λ†I − AAᴴ. */
export class MemoryTraces<T> {
  readonly format: NumberFormat<T>;
  /** λ† */
  readonly centre: T;
  /** 1 or θ_0 */
  readonly scale: T;
  readonly table: TraceTable<T>;
  /** Whether a further value can be had without a matvec. */
  readonly free: boolean;
  readonly symbol: string;
  private checked = 0;

  constructor(
    format: NumberFormat<T>,
    knowledge: SpectralKnowledge,
    noiseVariance: number,
    coefficients: Coefficients,
  ) {
    this.format = format;
    this.symbol = coefficients === 'raw' ? 'w' : 'χ';
    const middle = (knowledge.max + knowledge.min) / 2;
    const shrink = 1 / (middle + noiseVariance);
    this.centre = format.from(middle);
    this.scale = format.from(coefficients === 'raw' ? 1 : shrink);
    this.free = 'spectrum' in knowledge;
    this.table = new TraceTable(
      format,
      'spectrum' in knowledge
        ? powerSums(format, knowledge.spectrum, (value) => format.mul(this.scale, format.sub(this.centre, value)))
        : this.rescale(probedPowers(knowledge.probe, -shrink, shrink * format.toNumber(this.centre)), shrink),
    );
  }

  /** Makes sure of the values up to that index, and fails at the first that the format cannot hold. */
  require(last: number): void {
    if (this.checked === 0) {
      requireInRange(this.format, this.centre, 'λ†');
      requireNonZero(this.format, this.scale, 'θ_0');
      requireNonZero(this.format, this.table.at(0), `${this.symbol}_0`);
    }
    for (; this.checked <= last; this.checked++) {
      requireInRange(this.format, this.table.at(this.checked), `${this.symbol}_${this.checked}`, this.checked);
    }
  }

  /** The probe's vectors are always shrunk by θ_0, so that it is the format that overflows and never a vector. */
  private *rescale(shrunk: Traces<number>, shrink: number): Traces<T> {
    const { format } = this;
    const growth = format.div(this.scale, format.from(shrink));
    for (let factor = format.from(1); ; factor = format.mul(factor, growth)) {
      yield format.mul(format.from(shrunk.next().value), factor);
    }
  }
}
