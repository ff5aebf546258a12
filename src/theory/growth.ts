import type { Ensemble } from '../model/problem.ts';
import { fp64 } from '../numerics/formats/fp64.ts';
import { powerSums } from '../solvers/shared/traces.ts';

export interface GrowthPoint {
  /** log10|w_k|, true far beyond FP64's range. −Infinity where w_k is 0. */
  readonly log10W: number;
  /** log10|χ_k| */
  readonly log10Chi: number;
}

/** The paper's bound on every |χ_k|: δ·(λ† + 1/θ_0). */
export function chiBound({ n, m, spectrum, noiseVariance }: Ensemble): number {
  return (m / n) * (spectrum.max + spectrum.min + noiseVariance);
}

/** For k = 0, 1, …. It sums powers of B over its spectral radius, which neither overflow nor die away. */
export function* growth({ spectrum, noiseVariance }: Ensemble, count: number): Generator<GrowthPoint, void> {
  const centre = (spectrum.max + spectrum.min) / 2;
  const radius = spectrum.max - centre || 1;
  const sums = powerSums(fp64, spectrum, (value) => (centre - value) / radius);
  for (let k = 0; k < count; k++) {
    const log10W = Math.log10(Math.abs(sums.next().value)) + k * Math.log10(radius);
    yield { log10W, log10Chi: log10W - k * Math.log10(centre + noiseVariance) };
  }
}
