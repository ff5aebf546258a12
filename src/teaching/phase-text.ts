// What the theory of phase transitions says of a run, for its two views and its lesson.
import { fromDecibels } from '../numerics/decibels.ts';
import type { Settings } from '../run/settings/settings.ts';
import type { RunSpec } from '../run/spec.ts';
import { fixed, levelText, listText } from '../run/text.ts';
import { channelOf, phaseOf, type Thresholds, thresholdsAt } from '../theory/phase-transitions.ts';
import { globalMinimum, type StationaryPoint, stationaryPoints } from '../theory/potential.ts';

/** The theory is for an IID Gaussian matrix. A random transform with the same singular values behaves alike. */
export function hasGaussianMatrix({ settings: { matrix, spectrum }, file }: RunSpec): boolean {
  return !file && (matrix === 'gaussian' || (matrix === 'transform' && spectrum === 'iid'));
}

export function thresholdsOf({ mu, field, snr }: Settings): Thresholds {
  return thresholdsAt(mu, field, fromDecibels(-snr));
}

/** From the least error up. A learned prior has no potential, and so none. */
export function stationaryPointsOf({ prior, field, mu, delta, snr }: Settings): StationaryPoint[] {
  const channel = channelOf(prior, field, mu);
  return channel ? stationaryPoints(channel, delta, fromDecibels(-snr)) : [];
}

export function thresholdsText({ mu, delta, snr }: Settings, thresholds: Thresholds): string {
  const { bayes, lasso } = thresholds;
  if (!bayes)
    return `At μ = ${mu} and an SNR of ${fixed(snr, snr % 1 ? 1 : 0)} dB there is no hard phase: Bayes-optimal AMP’s error falls gradually as δ grows, and is the least possible.`;
  const [optimal, amp] = [bayes.optimal, bayes.amp].map((each) => fixed(each, 3));
  return `At μ = ${mu} the thresholds are ${optimal} (best possible), ${amp} (Bayes-optimal AMP) and ${fixed(lasso, 3)} (noiseless LASSO). So δ = ${delta} is in the ${phaseOf(thresholds, delta)} phase.`;
}

export function minimaOf(points: readonly StationaryPoint[]): StationaryPoint[] {
  return points.filter((_, i) => i % 2 === 0);
}

export function minimaText(points: readonly StationaryPoint[]): string {
  // Only a discrete prior gets this low, and its error is then below what the potential resolves.
  const place = ({ mse }: StationaryPoint): string => (mse < 1e-12 ? 'an error near zero' : levelText(mse));
  const minima = minimaOf(points);
  if (minima.length === 0) return 'A learned prior has no potential, because its MMSE is not known beforehand.';
  if (minima.length === 1) return `The potential has one minimum, at ${place(minima[0])}.`;
  return `The potential has minima at ${listText(minima.map(place))}, and is lowest at ${place(globalMinimum(minima))}.`;
}
