import type { Measurements } from '../../model/problem.ts';
import { fromDecibels } from '../../numerics/decibels.ts';
import { dot } from '../../numerics/linalg/vectors.ts';
import { levelText } from '../text.ts';

const BLOWN_UP = fromDecibels(30);
/** An MSE within this factor of the signal's power is about that of estimating x as 0. */
const MARGIN = fromDecibels(1);
const RISE = fromDecibels(6);
/** A smaller gain does not count as progress, because an oscillating run's low points often creep down for ever. */
const PROGRESS = fromDecibels(-0.1);
/** How many iterations a run may stay no better than the estimate 0 before it is stopped. */
const PATIENCE_WHEN_USELESS = 12;
/** A run that has only risen above its best MSE gets this many iterations, since many such runs recover. */
const PATIENCE = 60;
/** A run counts as diverged at its end if it has been lost for this many iterations. */
const PATIENCE_AT_END = 4;
/** A curve has not turned while it keeps this near to its best. */
const LEVEL = fromDecibels(0.5);

/** Tells from the measured MSE that a run has lost the signal, which the solver cannot know by itself. */
export class DivergenceWatch {
  /** Where the curve turned: the last iteration at which it was as good as it got. */
  onset = 1;
  private mseAtOnset = Infinity;
  private best = Infinity;
  private recent = [0, 0];
  private iteration = 0;
  private lostFor = 0;
  private uselessFor = 0;
  /** The signal's power, which is the MSE of estimating x as 0. */
  private readonly power: number;
  /** Below this the MSE swings widely and harmlessly, as when one symbol flips. */
  private readonly negligible: number;

  /** The solver is proven to converge, so only an error that blows up counts as a failure. */
  private readonly alwaysConverges: boolean;

  constructor({ x, n, prior, noiseVariance }: Measurements, alwaysConverges = false) {
    this.alwaysConverges = alwaysConverges;
    this.power = x ? Math.max(1, dot(x, x) / n) : 1;
    this.negligible = prior.levels ? Math.max(2.5e-3, 4 / n) : Math.min(0.01, noiseVariance / RISE);
  }

  /** Takes the next MSE, and gives the reason to stop before it, if there is one. */
  observe(mse: number): string | null {
    if (!Number.isFinite(mse)) return 'the estimate is no longer finite';
    if (mse > BLOWN_UP * this.power) return `the MSE grew to ${levelText(mse)}, far above the signal’s power`;
    const reason = this.relapse(this.uselessFor < PATIENCE_WHEN_USELESS ? PATIENCE : 1);
    if (reason) return reason;
    this.iteration++;
    const progressed = mse < PROGRESS * this.best;
    if (progressed) this.best = mse;
    // The worse of the last two MSEs is judged, because a lost run often swings with period 2.
    this.recent = [this.recent[1], mse];
    const level = progressed ? 0 : Math.max(...this.recent);
    const risen = level > RISE * Math.max(this.best, this.negligible);
    const useless = level > (risen ? this.power / MARGIN : this.power * MARGIN);
    if (!useless && level <= LEVEL * this.best) [this.onset, this.mseAtOnset] = [this.iteration, mse];
    this.uselessFor = useless ? this.uselessFor + 1 : 0;
    this.lostFor = useless || risen ? this.lostFor + 1 : 0;
    return null;
  }

  /** Describes the rise of the MSE, if it has lasted that many iterations. */
  relapse(iterations = PATIENCE_AT_END): string | null {
    if (this.alwaysConverges || this.lostFor < iterations) return null;
    const level = Math.max(...this.recent);
    return level > 2 * this.best
      ? `the MSE rose from ${levelText(this.mseAtOnset)} at iteration ${this.onset} to ${levelText(level)}`
      : `the MSE stayed near ${levelText(level)}, which is worse than guessing zero`;
  }
}
