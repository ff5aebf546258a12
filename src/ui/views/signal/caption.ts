import type { View } from '../../../io/links/view-keys.ts';
import { fixed, levelText } from '../../../run/text.ts';
import type { Portrait } from './job.ts';
import { COEFFICIENT_DECADES, ERROR_GAIN } from './painters.ts';
import type { Portraits } from './use-portraits.ts';

const KEYS: Record<View['picture'], string> = {
  estimate: '',
  error: ` Errors are magnified ${ERROR_GAIN} times; mid-grey is none.`,
  noise: ' This is the noise in the denoiser’s input, r − x. It should show no pattern.',
  wavelets: ` Coefficients below ${fixed(10 ** COEFFICIENT_DECADES[0], 2)} are black; the coarsest are top left.`,
};

const rateText = (rate: number): string => String(Number(rate.toPrecision(3)));

const scoreOf = ({ psnr, mse }: Portrait): string => (psnr === undefined ? levelText(mse) : `${fixed(psnr, 1)} dB`);

export function pictureCaption(
  { runs, leastNorm }: Portraits,
  names: readonly string[],
  show: View['picture'],
): string {
  const ranked = runs.flatMap(({ portrait }, i) => (portrait ? [{ portrait, name: names[i] }] : []));
  const [best] = ranked.sort((a, b) => a.portrait.mse - b.portrait.mse);
  if (!best) return '';
  const measure = best.portrait.psnr === undefined ? 'MSE' : 'PSNR';
  const score = runs.length > 1 ? `${best.name} has the best ${measure},` : `the ${measure} is`;
  const baseline = leastNorm ? `; least norm, which uses no prior, has ${scoreOf(leastNorm)}` : '';
  const t = Math.max(...ranked.map(({ portrait }) => portrait.t));
  return `After iteration ${t} ${score} ${scoreOf(best.portrait)}${baseline}.${KEYS[show]}`;
}

export function entriesCaption({ runs: [{ portrait }], truth, leastNorm }: Portraits): string {
  if (!portrait) return '';
  const [t, level] = [portrait.t, levelText(portrait.mse)];
  if (!truth) return `After iteration ${t} the solver puts its own MSE at ${level}. No true x was given.`;
  const [rate, baseline] = [portrait.symbolErrorRate, leastNorm?.symbolErrorRate];
  const symbols = rate === undefined ? '' : `, and the symbol error rate is ${rateText(rate)}`;
  const other = leastNorm && (baseline === undefined ? levelText(leastNorm.mse) : `a rate of ${rateText(baseline)}`);
  return `After iteration ${t} the MSE is ${level}${symbols}.${other ? ` Least norm, which uses no prior, has ${other}.` : ''}`;
}
