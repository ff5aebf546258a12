import type { View } from '../../../io/links/view-keys.ts';
import { fixed, levelText } from '../../../run/text.ts';
import type { Snapshot } from './job.ts';
import { COEFFICIENT_DECADES, ERROR_GAIN } from './painters.ts';
import type { Snapshots } from './use-snapshots.ts';

const KEYS: Record<View['picture'], string> = {
  estimate: '',
  error: ` Errors are magnified ${ERROR_GAIN} times; mid-grey is no error.`,
  noise: ' This is the error of the denoiser’s input, r − x. It should show no pattern.',
  wavelets: ` Coefficients below ${fixed(10 ** COEFFICIENT_DECADES[0], 2)} are black, and the coarsest are at the top left.`,
};

const rateText = (rate: number): string => String(Number(rate.toPrecision(3)));

const scoreOf = ({ psnr, mse }: Snapshot): string => (psnr === undefined ? levelText(mse) : `${fixed(psnr, 1)} dB`);

export function pictureCaption(
  { runs, leastNorm }: Snapshots,
  names: readonly string[],
  show: View['picture'],
): string {
  const ranked = runs.flatMap(({ snapshot }, i) => (snapshot ? [{ snapshot, name: names[i] }] : []));
  const [best] = ranked.sort((a, b) => a.snapshot.mse - b.snapshot.mse);
  if (!best) return '';
  const measure = best.snapshot.psnr === undefined ? 'MSE' : 'PSNR';
  const score = runs.length > 1 ? `${best.name} has the best ${measure},` : `the ${measure} is`;
  const baseline = leastNorm ? `; the least-norm solution, which uses no prior, has ${scoreOf(leastNorm)}` : '';
  const t = Math.max(...ranked.map(({ snapshot }) => snapshot.t));
  return `After iteration ${t} ${score} ${scoreOf(best.snapshot)}${baseline}.${KEYS[show]}`;
}

export function entriesCaption({ runs: [{ snapshot }], truth, leastNorm }: Snapshots): string {
  if (!snapshot) return '';
  const [t, level] = [snapshot.t, levelText(snapshot.mse)];
  if (!truth) return `After iteration ${t} the solver estimates its own MSE at ${level}. No true x was given.`;
  const [rate, baseline] = [snapshot.symbolErrorRate, leastNorm?.symbolErrorRate];
  const symbols = rate === undefined ? '' : `, and the symbol error rate is ${rateText(rate)}`;
  const other = leastNorm && (baseline === undefined ? levelText(leastNorm.mse) : `a rate of ${rateText(baseline)}`);
  return `After iteration ${t} the MSE is ${level}${symbols}.${other ? ` The least-norm solution, which uses no prior, has ${other}.` : ''}`;
}
