import { ensembleJob, type ResultOf } from '../../../run/jobs/job.ts';
import { ownDataOf } from '../../../run/own/user-data.ts';

export type SpectrumSample = ResultOf<typeof spectrumJob>;

const SAMPLE_POINTS = 512;

export const spectrumJob = ensembleJob('spectrum', ({ spectrum, m }, { file }) => {
  // The user's own matrix is shown in their units.
  const gain = ownDataOf(file).matrix?.gain ?? 1;
  const count = spectrum.eigenvalues.length;
  const shown = Math.min(count, SAMPLE_POINTS);
  const ranks = Array.from({ length: shown }, (_, i) => 1 + Math.round((i * (count - 1)) / Math.max(1, shown - 1)));
  const singularValues = ranks.map((rank) => gain * Math.sqrt(spectrum.eigenvalues[rank - 1]));
  return { ranks, singularValues, count, zeros: m - count, gain };
});
