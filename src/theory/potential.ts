// The replica-symmetric potential of y = Ax + n for a large IID Gaussian A, which Reeves and Pfister proved exact:
//   Φ(E) = J(v) + δ·(ln(v/σ²) − 1 + σ²/v),  with v = σ² + E/δ.
// J(v) is twice the mutual information, in nats for each real dimension, between x and x plus noise of variance v.
// All is computed in s = ln v, in which the curves are smooth on the scale of the grid.
import { bisect } from '../numerics/bisect.ts';

/** One entry of x, seen through Gaussian noise of variance e^s. */
export interface ScalarChannel {
  /** mmse(v)/v, which is also the mean derivative ⟨η′⟩ of the posterior mean. */
  divergence(s: number): number;
  /** J(v) */
  information(s: number): number;
}

export interface StationaryPoint {
  readonly mse: number;
  readonly potential: number;
}

export interface BayesThresholds {
  /** Above this δ, Φ has only its minimum of low error, so Bayes-optimal AMP reaches it. */
  readonly amp: number;
  /** Above this δ, that minimum is the global one, so the best possible estimator reaches it. */
  readonly optimal: number;
}

const STEP = 0.2;
/** From below the least noise that a setting allows, to where every prior of unit power acts as a Gaussian one. */
const GRID = Array.from({ length: 146 }, (_, i) => -20 + STEP * i);

/** The cubic through the four values of the grid that are nearest to s. */
function interpolate(values: readonly number[], s: number): number {
  const position = (s - GRID[0]) / STEP;
  const i = Math.min(Math.max(Math.floor(position), 1), GRID.length - 3);
  const u = position - i;
  const inner = (u + 1) * (u - 2) * ((u - 1) * values[i] - u * values[i + 1]);
  const outer = u * (u - 1) * ((u + 1) * values[i + 2] - (u - 2) * values[i - 1]);
  return inner / 2 + outer / 6;
}

/** Tabulates a prior of unit power, for every δ and SNR. By the I-MMSE relation, dJ/ds = −mmse(v)/v in either field. */
export function scalarChannel(mmse: (variance: number) => number): ScalarChannel {
  const divergences = GRID.map((s) => mmse(Math.exp(s)) / Math.exp(s));
  const divergence = (s: number): number => Math.max(0, interpolate(divergences, s));
  // Simpson's rule is exact for a cubic.
  const integral = (from: number, to: number): number =>
    ((to - from) / 6) * (divergence(from) + 4 * divergence((from + to) / 2) + divergence(to));
  const informations = GRID.map((s) => Math.log1p(Math.exp(-s)));
  for (let i = GRID.length - 2; i >= 0; i--) informations[i] = informations[i + 1] + integral(GRID[i], GRID[i + 1]);
  return {
    divergence,
    information(s) {
      const next = Math.max(0, Math.ceil((s - GRID[0]) / STEP));
      return next < GRID.length ? informations[next] + integral(s, GRID[next]) : Math.log1p(Math.exp(-s));
    },
  };
}

export function potential(channel: ScalarChannel, delta: number, noise: number, mse: number): number {
  const excess = mse / (delta * noise);
  const s = Math.log(noise) + Math.log1p(excess);
  return channel.information(s) + delta * (Math.log1p(excess) - excess / (1 + excess));
}

/** The δ at which v = e^s is a fixed point of state evolution, v = σ² + mmse(v)/δ. */
function fixedPointDelta(channel: ScalarChannel, noise: number, s: number): number {
  return channel.divergence(s) / (1 - noise * Math.exp(-s));
}

/** The s at which that δ turns. It falls from infinity at v = σ², so a minimum comes first. */
function turningPoints(channel: ScalarChannel, noise: number): number[] {
  const rises = (s: number): boolean =>
    fixedPointDelta(channel, noise, s + 1e-4) > fixedPointDelta(channel, noise, s - 1e-4);
  // A discrete prior's MMSE falls faster than a cubic can follow, but only where it is too small to matter.
  const grid = GRID.filter((s) => s > Math.log(noise) + 1e-3 && channel.divergence(s) > 1e-3);
  const rising = grid.map(rises);
  const first = rising[0] ? [grid[0]] : [];
  const turns = grid.flatMap((s, i) =>
    i > 0 && rising[i] !== rising[i - 1] ? [bisect(rises, grid[i - 1], s, 12)] : [],
  );
  return [...first, ...turns];
}

/** State evolution's fixed points, from the least error up. Minima of Φ alternate with the maxima between them. */
export function stationaryPoints(
  channel: ScalarChannel,
  delta: number,
  noise: number,
  turns = turningPoints(channel, noise),
): StationaryPoint[] {
  const ends = [Math.log(noise), ...turns, GRID[GRID.length - 1]];
  const descends = (s: number): boolean => s <= ends[0] || fixedPointDelta(channel, noise, s) > delta;
  return ends.slice(1).flatMap((end, i) => {
    if (descends(ends[i]) === descends(end)) return [];
    const s = bisect(descends, ends[i], end, 24);
    const mse = Math.exp(s) * channel.divergence(s);
    return [{ mse, potential: potential(channel, delta, noise, mse) }];
  });
}

/** The point of least Φ, whose error is the least that any estimator has. */
export function globalMinimum(points: readonly StationaryPoint[]): StationaryPoint {
  return points.reduce((best, point) => (point.potential < best.potential ? point : best));
}

/** The least δ that give a low error. Null if Φ never has two minima. */
export function bayesThresholds(channel: ScalarChannel, noise: number): BayesThresholds | null {
  const turns = turningPoints(channel, noise);
  if (turns.length === 0) return null;
  const [lowest, amp] = [turns[0], turns[turns.length - 1]].map((s) => fixedPointDelta(channel, noise, s));
  const lowErrorWins = (delta: number): boolean => {
    const points = stationaryPoints(channel, delta, noise, turns);
    return points.length > 1 ? globalMinimum(points) === points[0] : delta > (lowest + amp) / 2;
  };
  return { amp, optimal: bisect(lowErrorWins, lowest, amp, 16) };
}
