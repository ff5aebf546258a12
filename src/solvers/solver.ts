import type { Operator } from '../model/operators/operator.ts';
import type { Denoiser } from '../model/priors/prior.ts';
import type { Spectrum } from '../model/spectra/spectrum.ts';
import type { NumberFormat } from '../numerics/formats/format.ts';
import type { Field } from '../numerics/linalg/vectors.ts';
import type { Workspace } from '../numerics/linalg/workspace.ts';

/** All that a solver may know. The true x is not here. */
export interface System {
  readonly field: Field;
  readonly n: number;
  readonly m: number;
  readonly operator: Operator;
  readonly y: Float64Array;
  /** σ² */
  readonly noiseVariance: number;
  /** A = ΣVᴴ, so AAᴴ is the diagonal matrix of their squares. Only OAMP's exact inverse uses that. */
  readonly singularValues: Float64Array;
  readonly spectrum: Spectrum;
  readonly denoise: Denoiser;
  /** Vectors and stacks taken from here get the SIMD kernels, and last as long as the run. */
  readonly workspace: Workspace;
}

export interface Options {
  /** T */
  readonly iterations: number;
  /** L */
  readonly dampingLength: number;
  /** I */
  readonly innerIterations: number;
  /** ℓ */
  readonly memoryLength: number;
  /** For the coefficient arithmetic. Vectors are always FP64. */
  readonly format: NumberFormat;
  readonly basis: 'power' | 'chebyshev';
  /** When set, the eigenvalues are unknown: τ products bound them, and a random probe gives the traces. */
  readonly estimation: { readonly products: number; readonly seed: number } | null;
  readonly heuristicDamping: boolean;
  readonly onsager: boolean;
}

export const SAFEGUARDS = {
  backoff: 'The covariance matrix was not safely positive definite, so damping backed off to the better estimate.',
  variance: 'The variance from the residual was not positive, so the denoiser’s own took its place.',
  extrinsic: 'The denoiser did not lower the variance, so its output went on without the Onsager correction.',
  certain: 'The denoiser’s variance was below the rounding error of its input, and was raised to it.',
  rescale: 'The common scale of u, ξ and ε had drifted, and a power of two brought it back. No estimate changes.',
} as const;

export type Safeguard = keyof typeof SAFEGUARDS;

/** The scalars of one inner step of the general gradient method, which fix its polynomials. */
export interface InnerStep {
  /** η */
  readonly lookAhead: number;
  /** β */
  readonly direction: number;
  /** θ */
  readonly momentum: number;
  /** α */
  readonly stepSize: number;
  /** v^φ */
  readonly variance: number;
}

/** One finished iteration. Its vectors are valid until the next one starts. */
export interface Step {
  /** r_t, the denoiser's input. */
  readonly input: Float64Array;
  /** v^γ: what the solver believes the error variance of `input` to be. */
  readonly inputVariance: number;
  /** The posterior mean. */
  readonly estimate: Float64Array;
  /** This iteration's scalars, each under its symbol in TeX. */
  readonly values: Readonly<Record<string, number>>;
  /** The share of each remembered estimate in `input`, oldest first. They sum to 1. */
  readonly memoryWeights?: Float64Array;
  readonly innerSteps?: readonly InnerStep[];
  readonly safeguards: readonly Safeguard[];
}

export type Solve = (system: System, options: Options) => Generator<Step, void>;

/** What a run needs, in units that experiment/budget.ts turns into bytes and seconds. */
export interface Demand {
  readonly matvecs: number;
  /** Remembered vectors of length N, and of length M. */
  readonly estimates: number;
  readonly residuals: number;
  /** Scalars held in the chosen format, and operations on them. */
  readonly scalars: number;
  readonly scalarOperations: number;
  /** How many traces of the spectrum it sums. */
  readonly traces: number;
}

export type Setting = 'L' | 'I' | 'memory' | 'precision' | 'basis' | 'eig' | 'damping' | 'onsager';

export interface Solver {
  readonly label: string;
  readonly summary: string;
  /** Solvers of one family share their theory and their views. */
  readonly family: 'amp' | 'oamp' | 'gd-mamp' | 'gradient';
  /** The settings that change its result. */
  readonly reads: readonly Setting[];
  /** Its iteration, in TeX. */
  readonly equations: readonly string[];
  readonly solve: Solve;
  demand(sizes: Pick<Options, 'iterations' | 'innerIterations' | 'memoryLength'>): Demand;
}
