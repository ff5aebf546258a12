import type { Operator } from '../../model/operators/operator.ts';
import { meanGain, type Spectrum } from '../../model/spectra/spectrum.ts';
import { normalVector, seededRandom } from '../../numerics/random.ts';
import { dot, scale } from '../../numerics/linalg/vectors.ts';
import type { Workspace } from '../../numerics/linalg/workspace.ts';
import type { Options, System } from '../solver.ts';

/** h̄_0 = A·h_0 for a random h_0 of unit norm: h̄_0ᴴ f(AAᴴ) h̄_0 estimates tr(AAᴴ f(AAᴴ))/N. */
export interface Probe {
  readonly operator: Operator;
  readonly vector: Float64Array;
  readonly workspace: Workspace;
}

/** What a solver knows of the eigenvalues of AAᴴ: all of them, or bounds and a probe. */
export type SpectralKnowledge = {
  readonly min: number;
  readonly max: number;
  /** tr(AAᴴ)/N */
  readonly w0: number;
} & ({ readonly spectrum: Spectrum } | { readonly probe: Probe });

export function knownSpectrum(spectrum: Spectrum): SpectralKnowledge {
  return { min: spectrum.min, max: spectrum.max, w0: meanGain(spectrum), spectrum };
}

/** Yields λ_{j+1}/λ_j for j = 1, 2, …, at one matvec each. The vector is rescaled as it goes, so it cannot overflow. */
export function* momentRatios({ operator, vector, workspace }: Probe): Generator<number, never> {
  const short = workspace.copy(vector);
  const long = workspace.zeros(operator.inputLength);
  for (;;) {
    scale(short, 1 / Math.sqrt(dot(short, short)), short);
    operator.adjoint(long, short);
    yield dot(long, long);
    scale(long, 1 / Math.sqrt(dot(long, long)), long);
    operator.apply(short, long);
    yield dot(short, short);
  }
}

/**
 * With unknown eigenvalues one matvec makes the probe. If a bound is wanted, τ − 1 more give λ_max^up = (N·λ_τ)^(1/τ)
 * (6); if not, `max` is infinite.
 */
export function learnSpectrum(system: System, { estimation }: Options, bounded = true): SpectralKnowledge {
  if (!estimation) return knownSpectrum(system.operator.spectrum as Spectrum);
  const { operator, n, field, workspace } = system;
  const probe = { operator, workspace, vector: workspace.zeros(operator.outputLength) };
  const start = normalVector(seededRandom(estimation.seed, 'probe'), n, field, 1 / n);
  // The paper's h_0 has unit norm only on average. Then the traces are not the moments of a distribution, and
  // λ_2 − λ_1² can come out negative.
  scale(start, 1 / Math.sqrt(dot(start, start)), start);
  operator.apply(probe.vector, start);
  const gain = dot(probe.vector, probe.vector);
  if (!bounded) return { min: 0, max: Infinity, w0: gain, probe };
  const ratios = momentRatios(probe);
  let logMoment = Math.log(n * gain);
  for (let j = 1; j < estimation.products; j++) logMoment += Math.log(ratios.next().value);
  return { min: 0, max: Math.exp(logMoment / estimation.products), w0: gain, probe };
}
