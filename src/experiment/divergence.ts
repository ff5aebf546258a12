import type { Problem } from '../model/problem.ts';
import { fromDecibels } from '../numerics/decibels.ts';
import { dot } from '../numerics/vectors.ts';
import { levelText } from './text.ts';

const BLOWN_UP = fromDecibels(30);
const RISE = fromDecibels(6);
/** How many iterations a run may stay lost before it is stopped, and how many count against it at its end. */
const PATIENCE = 12;
const PATIENCE_AT_END = 4;

/** Tells from the measured MSE that a run has lost the signal, which the solver cannot know by itself. */
export class DivergenceWatch {
  private best = { mse: Infinity, iteration: 0 };
  private recent = [0, 0];
  private iteration = 0;
  private lostFor = 0;
  /** The MSE of the estimate 0. */
  private readonly power: number;
  /** Below this the MSE swings widely and harmlessly, as when one symbol flips. */
  private readonly negligible: number;

  constructor({ x, n, prior, noiseVariance }: Problem) {
    this.power = Math.max(1, dot(x, x) / n);
    this.negligible = prior.levels ? Math.max(2.5e-3, 4 / n) : 0.01 * Math.min(1, noiseVariance);
  }

  /** Takes the next MSE, and gives the reason to stop before it, if there is one. */
  observe(mse: number): string | null {
    if (!Number.isFinite(mse)) return 'the estimate is no longer finite';
    if (mse > BLOWN_UP * this.power) return `the MSE grew to ${levelText(mse)}, far above the signal’s power`;
    const reason = this.relapse(PATIENCE);
    if (reason) return reason;
    this.iteration++;
    if (mse < this.best.mse) this.best = { mse, iteration: this.iteration };
    // The worse of two, because a lost run often swings with period 2.
    this.recent = [this.recent[1], mse];
    const limit = Math.min(RISE * Math.max(this.best.mse, this.negligible), 2 * this.power);
    this.lostFor = Math.max(...this.recent) > limit && this.iteration > this.best.iteration ? this.lostFor + 1 : 0;
    return null;
  }

  /** Describes the rise of the MSE, if it has lasted that many iterations. */
  relapse(iterations = PATIENCE_AT_END): string | null {
    if (this.lostFor < iterations) return null;
    const { mse, iteration } = this.best;
    return `the MSE rose from ${levelText(mse)} at iteration ${iteration} to ${levelText(Math.max(...this.recent))}`;
  }
}
