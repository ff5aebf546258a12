// Estimates from independent trials, each with its 95% confidence interval.
import { mean, quantileOfSorted } from './statistics.ts';

export interface Estimate {
  readonly value: number;
  /** Null while the trials are too few to give one. */
  readonly interval: readonly [low: number, high: number] | null;
}

/** The chance of missing, on each side. */
const TAIL = 0.025;
const Z = 1.959963984540054;

/** Student's t at 1 − TAIL: tabulated, then by Fisher's expansion (Abramowitz and Stegun, 26.7.5). */
function studentT(degrees: number): number {
  const terms = [
    Z,
    (Z ** 3 + Z) / 4,
    (5 * Z ** 5 + 16 * Z ** 3 + 3 * Z) / 96,
    (3 * Z ** 7 + 19 * Z ** 5 + 17 * Z ** 3 - 15 * Z) / 384,
    (79 * Z ** 9 + 776 * Z ** 7 + 1482 * Z ** 5 - 1920 * Z ** 3 - 945 * Z) / 92160,
  ];
  return [12.7062, 4.3027, 3.1824, 2.7764][degrees - 1] ?? terms.reduceRight((sum, term) => term + sum / degrees);
}

function varianceOfMean(samples: readonly number[], centre: number): number {
  return mean(samples.map((sample) => (sample - centre) ** 2)) / (samples.length - 1);
}

/** Of positive numbers. Student's interval is taken on the mean's logarithm, so it stays positive. */
export function meanEstimate(samples: readonly number[]): Estimate {
  const value = mean(samples);
  if (samples.length < 2 || value === 0) return { value, interval: null };
  const factor = Math.exp((studentT(samples.length - 1) * Math.sqrt(varianceOfMean(samples, value))) / value);
  return { value, interval: [value / factor, value * factor] };
}

/** The interval is a pair of order statistics, which holds for any distribution. It needs six samples, and allows ∞. */
export function medianEstimate(samples: readonly number[]): Estimate {
  const sorted = Float64Array.from(samples).sort();
  const count = sorted.length;
  let [rank, logTerm, below] = [-1, -count * Math.LN2, 0];
  while ((below += Math.exp(logTerm)) <= TAIL) logTerm += Math.log((count - ++rank) / (rank + 1));
  const value = sorted[count >> 1] === Infinity ? Infinity : quantileOfSorted(sorted, 0.5);
  return { value, interval: rank < 0 ? null : [sorted[rank], sorted[count - 1 - rank]] };
}

/**
 * Each rate is one trial's share of errors among `size` decisions, which may fail together. So the decisions count
 * only for as many independent ones as would spread the rates this much (Kish's effective sample size). The interval
 * is Wilson's for that many, with Student's t and a continuity correction.
 */
export function rateEstimate(rates: readonly number[], size: number): Estimate {
  const [value, trials] = [mean(rates), rates.length];
  if (trials < 2) return { value, interval: null };
  // With no error to show how they cluster, all that is known is how rarely a trial has any.
  if (value === 0) return { value, interval: [0, 1 - TAIL ** (1 / trials)] };
  const count = value === 1 ? trials : Math.min(trials * size, (value * (1 - value)) / varianceOfMean(rates, value));
  // The spread is learned from the trials that had errors.
  const t = studentT(Math.min(trials - 1, rates.filter(Boolean).length + 1));
  const end = (side: 1 | -1): number => {
    const p = value + side / (2 * count);
    if (p <= 0 || p >= 1) return Number(p >= 1);
    return (2 * count * p + t * t + side * t * Math.sqrt(t * t + 4 * count * p * (1 - p))) / (2 * (count + t * t));
  };
  return { value, interval: [end(-1), end(1)] };
}
