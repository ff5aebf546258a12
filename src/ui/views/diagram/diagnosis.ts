// Which part a run's failure belongs to, and why.
import { minIndex } from 'd3-array';
import type { FormatInfo } from '../../../numerics/formats/format.ts';
import { log10Digits } from '../../../numerics/formats/names.ts';
import type { Failure, Outcome } from '../../../run/points.ts';
import { levelText, powerText } from '../../../run/text.ts';
import { hasPart, type Loop, type Part } from '../../../solvers/parts.ts';
import type { Iteration } from './job.ts';

export interface Diagnosis {
  readonly part: Part;
  /** The first iteration at which it shows. */
  readonly from: number;
  readonly headline: string;
  readonly cause: string;
}

export interface FailedRun {
  readonly loop: Loop;
  readonly iterations: readonly Iteration[];
  readonly outcome: Outcome;
  readonly format: FormatInfo;
  /** For each iteration, log10 of the worst cancellation factor among its memory weights, if they are such sums. */
  readonly factors: readonly number[];
}

const HEADLINES = { overflow: 'Overflow', diverged: 'Signal lost', breakdown: 'Breakdown' };
/** Cancellation is the cause if it left under a digit no later than this many iterations after the curve turned. */
const GRACE = 5;
/** Noise of this many times the assumed variance misleads the denoiser. */
const MISLEADING = 2;

/** A run that ends with this many times its least MSE has gone wrong, even if it was not stopped. */
const FAILING_RISE = 2;

export function failureOf(iterations: readonly Iteration[], outcome: Outcome): Failure | null {
  if (outcome.failure) return outcome.failure;
  const onset = 1 + minIndex(iterations, ({ mse }) => mse);
  const [least, last] = [onset, iterations.length].map((t) => iterations[t - 1].mse);
  const message = `the MSE rose from ${levelText(least)} at iteration ${onset} to ${levelText(last)}`;
  return last > FAILING_RISE * least ? { iteration: iterations.length, onset, message } : null;
}

/** A rising MSE, or a variance that makes no sense, is a symptom. Where the run shows its cause, that part is blamed. */
export function diagnose({ loop, iterations, outcome, format, factors }: FailedRun): Diagnosis | null {
  const { status } = outcome;
  const failure = failureOf(iterations, outcome);
  if (!failure) return null;
  const { iteration, message, part, onset = iteration } = failure;
  const weights: Part = hasPart(loop, 'memory') ? 'memory' : 'linear';
  const lostAt = 1 + factors.findIndex((factor) => factor > log10Digits(format) - 1);
  if (status !== 'overflow' && lostAt > 0 && lostAt <= onset + GRACE) {
    const terms = `At t = ${lostAt} a weight is a sum of terms ${powerText(factors[lostAt - 1])} times its size`;
    const cause = `${terms}, which uses up ${format.label}’s digits. Then ${message}.`;
    return { part: weights, from: lostAt, headline: 'Cancellation', cause };
  }
  const from = Math.min(onset + 1, iteration);
  if (loop.forgets && !part)
    return { part: 'memory', from, headline: 'Missing', cause: `Without the Onsager term, ${message}.` };
  if (status === 'completed') return null;
  const headline = HEADLINES[status];
  if (part)
    return {
      part: part === 'memory' ? weights : part,
      from: iteration,
      headline,
      cause: `At t = ${iteration}, ${message}.`,
    };

  const misledAt =
    1 + iterations.findIndex(({ errors, inputVariance }) => errors && errors.noise > MISLEADING * inputVariance);
  const { errors, inputVariance } = iterations[misledAt - 1] ?? {};
  if (!errors) return { part: 'output', from, headline, cause: `The iteration does not converge: ${message}.` };
  const noise = `At t = ${misledAt} the error of r_t is ${levelText(errors.noise)}, but the denoiser assumes ${levelText(inputVariance)}`;
  return {
    part: 'input',
    from: Math.min(from, misledAt),
    headline: 'Wrong variance',
    cause: `${noise}. Then ${message}.`,
  };
}
