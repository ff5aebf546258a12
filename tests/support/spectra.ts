import type { Experiment } from '../../src/run/spec.ts';
import { strictLink } from './runs.ts';

/**
 * The link's experiment on clusters of singular values, each evenly spread over a tenth below one of `tops`. There is one
 * value for each row, since a shorter list would be interpolated across the gaps.
 */
export function withClusters(query: string, tops: readonly number[]): Experiment {
  const { settings, curves } = strictLink(query);
  const count = settings.n * settings.delta;
  const values = Array.from({ length: count }, (_, i) => {
    const place = (i * tops.length) / count;
    return tops[Math.floor(place)] * (1 - (place % 1) / 10);
  });
  return { settings: { ...settings, spectrum: 'custom', values }, curves };
}
