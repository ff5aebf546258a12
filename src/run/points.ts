// What a run gives: a point for each iteration, and then its outcome.
import type { Part } from '../solvers/parts.ts';
import type { FailureKind } from '../solvers/shared/failure.ts';
import type { Safeguard, Step } from '../solvers/solver.ts';
import type { Progress } from './progress.ts';

/** What is kept of one finished iteration. */
export interface Point {
  /** The mean squared error of the estimate, not in decibels. Where x is unknown it is `believedMse`. */
  readonly mse: number;
  /** The solver's own estimate of it, which is the posterior variance where the denoiser has one. */
  readonly believedMse: number;
  /** The denoiser's mean derivative ⟨η′⟩. */
  readonly divergence: number;
  /** The products with A or Aᴴ so far. */
  readonly matvecs: number;
  /** The solver's own time so far, without waiting, measuring or drawing. */
  readonly seconds: number;
  /** The variance of the noise in the denoiser’s input: τ², which the paper writes v^γ. */
  readonly inputVariance: number;
  readonly values: Step['values'];
  readonly safeguards: readonly Safeguard[];
  /** Given only when the prior is a constellation. */
  readonly symbolErrorRate?: number;
}

export interface Failure {
  /** The iteration that could not be finished, or T for a run that ended with the signal lost. */
  readonly iteration: number;
  readonly message: string;
  /** The part of the loop that gave a value which could not be used. A rising MSE names none. */
  readonly part?: Part;
  /** The k of a w_k or χ_k that overflowed. */
  readonly index?: number;
  /** For a divergence, this is the iteration at which the MSE turned upward, some time before the run was stopped. */
  readonly onset?: number;
}

export type Outcome =
  | {
      readonly status: 'completed';
      readonly failure?: undefined;
      /** Given when x is unknown: the power of y − Ax̂, as a multiple of the power that the solver expects. */
      readonly misfit?: number;
    }
  | { readonly status: FailureKind; readonly failure: Failure };

export type Points = Generator<Point | Progress, Outcome>;
