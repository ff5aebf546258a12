// Numbers in brackets under src/solvers are equations of Huang, Liu and Kurkoski, “Memory AMP: Overflow Avoidance,
// Complexity Reduction, and Comparative Analysis”. docs/algorithms.md maps them to the code.
import type { Denoiser } from '../model/denoisers/denoiser.ts';
import type { EntryDenoiser } from '../model/denoisers/entry-by-entry.ts';
import type { Extra, Operator, Sizes } from '../model/operators/operator.ts';
import type { Ensemble } from '../model/problem.ts';
import type { NumberFormat } from '../numerics/formats/format.ts';
import type { Workspace } from '../numerics/linalg/workspace.ts';
import type { Summation } from '../numerics/summation.ts';
import type { Loop } from './parts.ts';

/** All that a solver may know. The true x is not here. */
export interface System extends Sizes {
  readonly operator: Operator;
  readonly y: Float64Array;
  /** σ² */
  readonly noiseVariance: number;
  readonly denoise: Denoiser;
  /** Absent where the entries cannot be told apart, as in the large-system limit. */
  readonly denoiseEach?: EntryDenoiser;
  /** Says that a safeguard has fired. */
  report(safeguard: Safeguard): void;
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
  /** For the coefficient arithmetic. A solver's own vector arithmetic is always in FP64. */
  readonly format: NumberFormat;
  /** How the terms of each ω are added. */
  readonly summation: Summation;
  readonly basis: 'power' | 'chebyshev' | 'lanczos';
  /** When set, the eigenvalues are unknown: τ products bound them, and a random probe gives the traces. */
  readonly estimation: { readonly products: number; readonly seed: number } | null;
  readonly heuristicDamping: boolean;
  readonly onsager: boolean;
  /** Whether Conjugate MAMP reads v^φ off a residual, at one more matvec, and not from the denoiser. */
  readonly residualVariance: boolean;
  /** CAMP's damping. */
  readonly zeta: number;
  /** AMP-LASSO's threshold in noise deviations, and the LASSO's weight. Left to `auto`, they depend on the problem. */
  alpha(system: System): number;
  lambda(system: System): number;
}

export const SAFEGUARDS = {
  backoff: 'The covariance matrix was not safely positive definite, so damping backed off to the better estimate.',
  variance: 'The variance from the residual was not positive, so the denoiser’s extrinsic variance was used.',
  extrinsic: 'The denoiser did not lower the variance, so its output was fed back without the extrinsic step.',
  certain: 'The denoiser’s variance was below the rounding error of its input, and was raised to it.',
  rescale: 'The common scale of u, ξ and ε had drifted, and a power of two brought it back. No estimate changes.',
} as const;

export type Safeguard = keyof typeof SAFEGUARDS;

/** The scalars of one inner step of the general gradient method (60), which fix its polynomials. */
export interface InnerStep {
  readonly eta: number;
  readonly beta: number;
  readonly theta: number;
  readonly alpha: number;
  /** v^φ */
  readonly v: number;
}

/** Without a warm start only the newest z_k matters. With momentum η and θ are not zero. */
export interface Method {
  readonly warmStart: boolean;
  readonly hasMomentum: boolean;
}

/** One finished iteration. Its vectors are valid until the next one starts. */
export interface Step {
  /** r_t, the denoiser's input. */
  readonly input: Float64Array;
  /** v^γ: what the solver believes the error variance of `input` to be. */
  readonly inputVariance: number;
  /** The denoiser's output: the posterior mean, unless there is `thresholding`. */
  readonly estimate: Float64Array;
  /** Given by a solver that soft-thresholds in place of the system's denoiser: θ, ⟨η′⟩, and its own estimate of its MSE. */
  readonly thresholding?: { readonly threshold: number; readonly divergence: number; readonly mse: number };
  /** This iteration's scalars, each under its symbol in TeX. */
  readonly values: Readonly<Record<string, number>>;
  /** The share of each remembered estimate in `input`, oldest first. They sum to 1. */
  readonly memoryWeights?: Float64Array;
  /** The weight of the last residual in this one, if it has an Onsager term. */
  readonly onsagerWeight?: number;
  readonly innerSteps?: readonly InnerStep[];
}

export type Solve = (system: System, options: Options) => Generator<Step, void>;

/** What a run needs, in units that run/limits.ts turns into bytes and seconds. */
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

export type Setting =
  | 'L'
  | 'I'
  | 'memory'
  | 'precision'
  | 'sum'
  | 'basis'
  | 'eig'
  | 'damping'
  | 'onsager'
  | 'variance'
  | 'zeta'
  | 'alpha'
  | 'lambda';

/** The two maps between variances that a memoryless algorithm goes round. */
export interface TransferFunctions {
  /** v^φ ↦ v^γ */
  linear(variance: number): number;
  /** v^γ ↦ the MSE of the posterior mean, and the v^φ that is passed on. */
  nonlinear(variance: number): { mse: number; variance: number };
}

/** Below this a variance is rounding error, and those maps would divide by zero. */
export const LEAST_VARIANCE = 1e-32;

export type Hue = 'blue' | 'vermilion' | 'green' | 'rose' | 'amber' | 'sky' | 'indigo' | 'olive' | 'brown' | 'ink';

/** Everything that the rest of the program knows of a solver. */
export interface Solver {
  readonly label: string;
  readonly summary: string;
  readonly family: 'amp' | 'oamp' | 'lasso' | 'gd-mamp' | 'gradient' | 'rival';
  /** Its heading in the menu. */
  readonly group: string;
  /** The colour that it has on a chart, unless an earlier curve took it. */
  readonly hue: Hue;
  /** Further entries for the menu. */
  readonly variants?: readonly { readonly overrides: Pick<Options, 'basis'>; readonly summary: string }[];
  /** The settings that change its result. */
  readonly reads: readonly Setting[];
  /** What the operator must offer. */
  readonly needs?: Extra;
  /** Its iteration, in TeX, with each term marked by its part. */
  readonly equations: readonly string[];
  loop(options: Options): Loop;
  readonly solve: Solve;
  demand(sizes: Pick<Options, 'iterations' | 'innerIterations' | 'memoryLength'>): Demand;
  /** If it forms A and factorises a matrix in each iteration: the bytes that it holds, and the seconds of one. */
  readonly factorisation?: (sizes: Sizes) => { bytes: number; seconds: number };
  /** Its state evolution, if it has no memory. One with memory is itself run on the large-system limit. */
  readonly transfer?: (ensemble: Ensemble) => TransferFunctions;
  /** The id of a solver that it equals or approximates, and whose state evolution it shares. Null if it has none. */
  readonly evolvesAs?: string | null;
  /** It is proven to converge, so an MSE that rises on the way is no sign of failure. */
  readonly alwaysConverges?: true;
  /** The traces that it stores, if its memory is built on them. */
  readonly traces?: 'w' | 'χ';
  /** How its inner steps make polynomials, if its memory is built on those. */
  readonly polynomials?: Method;
  /** The basis that it holds them in, if that is not the user's choice. */
  readonly basis?: Options['basis'];
  /** Whether estimating the eigenvalues takes τ matvecs for a bound on the largest. It does unless this says no. */
  readonly needsBound?: (basis: Options['basis']) => boolean;
}
