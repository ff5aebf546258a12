import { fromDecibels } from '../../../numerics/decibels.ts';
import { JobKind } from '../../../run/jobs/job.ts';
import { Progress } from '../../../run/progress.ts';
import type { Settings } from '../../../run/settings/settings.ts';
import { channelOf } from '../../../theory/phase-transitions.ts';
import { potential, type ScalarChannel, type StationaryPoint, stationaryPoints } from '../../../theory/potential.ts';

export interface PotentialCurve {
  /** The errors in dB, evenly spaced from the least up, and the potential of each above the least of them. */
  readonly levels: readonly number[];
  readonly heights: readonly number[];
  readonly stationary: readonly StationaryPoint[];
}

const CURVE_POINTS = 301;
const HIGHEST_DB = 3;

/** The prior must not be a learned one. */
export const potentialJob = new JobKind(
  'potential',
  () => ({ bytes: 2 ** 16, seconds: 0.002 }),
  function* (
    settings: Pick<Settings, 'prior' | 'field' | 'mu' | 'delta' | 'snr'>,
  ): Generator<Progress, PotentialCurve> {
    const { prior, field, mu, delta, snr } = settings;
    const [channel, noise] = [channelOf(prior, field, mu) as ScalarChannel, fromDecibels(-snr)];
    yield new Progress('Computing the potential', 0.5);
    // Well below the noise the potential is level.
    const lowest = -Math.max(snr, 0) - 25;
    const levels = Array.from(
      { length: CURVE_POINTS },
      (_, i) => lowest + ((HIGHEST_DB - lowest) * i) / (CURVE_POINTS - 1),
    );
    const values = levels.map((level) => potential(channel, delta, noise, fromDecibels(level)));
    // Only differences matter, and without this a slider would mostly lift or lower the whole curve.
    const least = Math.min(...values);
    const heights = values.map((value) => value - least);
    return { levels, heights, stationary: stationaryPoints(channel, delta, noise) };
  },
);
