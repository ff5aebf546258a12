// What a sweep shows, in words.
import { least } from 'd3-array';
import { EXACT_MSE } from '../../../run/results.ts';
import { SETTINGS } from '../../../run/settings/settings.ts';
import type { Measure } from '../../../run/sweep/keys.ts';
import { isRate, type SweepCurve, type SweepPoint } from '../../../run/sweep/summary.ts';
import { tickLabel } from '../../../run/sweep/values.ts';
import { countText, fixed, levelText, powerText, superscript } from '../../../run/text.ts';
import type { LiveSweep } from './use-sweep.ts';

function amountText(value: number, measure: Measure): string {
  if (measure === 'mse') return levelText(Math.max(value, EXACT_MSE));
  if (measure === 'matvecs') return value === Infinity ? 'no convergence' : countText(value, 'matvec');
  return powerText(Math.log10(value));
}

export function pointText({ value, interval, count, failedTrials }: SweepPoint, measure: Measure): string {
  const ends = interval ? ` (${interval.map((end) => amountText(end, measure)).join(' to ')})` : '';
  const errors = count ? `, ${countText(count.errors, 'error')}` : '';
  return amountText(value, measure) + ends + errors + (failedTrials > 0 ? `, ${failedTrials} failed` : '');
}

/** Fewer errors than this are too few to locate a crossing. */
const ENOUGH_ERRORS = 10;

/** The SNR at which an error rate falls through 10^power for good, between two measured points. */
function crossing({ points }: SweepCurve, power: number): number | null {
  const last = points.findLastIndex(({ value }) => value > 10 ** power);
  const [above, below] = [points[last], points[last + 1]];
  if (!above || !below?.value || (below.count?.sent ?? 0) * 10 ** power < ENOUGH_ERRORS) return null;
  const share = (Math.log10(above.value) - power) / Math.log10(above.value / below.value);
  return Number(above.at) + share * (Number(below.at) - Number(above.at));
}

/** The field's own figure of merit: the SNR that an error rate needs, against the linear detector's. */
function gainText(solvers: readonly SweepCurve[], baselines: readonly SweepCurve[]): string | null {
  for (const power of [-3, -2, -1]) {
    const best = least(solvers, (curve) => crossing(curve, power) ?? NaN);
    const needed = best && crossing(best, power);
    if (typeof needed !== 'number') continue;
    const text = `${best?.line.label} reaches an error rate of 10${superscript(power)} at an SNR of ${fixed(needed, 1)} dB`;
    if (baselines.length !== 1) return `${text}.`;
    const [linear, last] = [crossing(baselines[0], power), baselines[0].points.at(-1) as SweepPoint];
    if (linear === null)
      return last.value > 10 ** power
        ? `${text}; the linear MMSE detector does not, even at ${fixed(Number(last.at), 0)} dB.`
        : `${text}.`;
    const gain = fixed(Math.abs(linear - needed), 1);
    return gain === '0.0'
      ? `${text}, as does the linear MMSE detector.`
      : `${text}, ${gain} dB ${linear > needed ? 'less' : 'more'} than the linear MMSE detector needs.`;
  }
  return null;
}

/** A sentence on a curve's first and last points. */
function spanText({ line, points }: SweepCurve, { sweep: { parameter }, measure }: LiveSweep): string {
  const key = SETTINGS[parameter];
  const [first, last] = [points[0], points[points.length - 1]].map(
    ({ value, at }) =>
      `${amountText(value, measure)} at ${key.symbol ?? parameter} = ${tickLabel(parameter, at)}${'unit' in key ? ` ${key.unit}` : ''}`,
  );
  return first === last ? `${line.label} gives ${first}.` : `${line.label} goes from ${first} to ${last}.`;
}

export function findingOf(live: LiveSweep): string {
  const [solvers, baselines] = ['solver', 'lmmse'].map((kind) => live.curves.filter(({ line }) => line.kind === kind));
  if (solvers.length === 0) return '';
  const gain = isRate(live.measure) && live.sweep.parameter === 'snr' ? gainText(solvers, baselines) : null;
  return gain ?? spanText(solvers[0], live);
}

/** How the points were measured, and what is not drawn. */
export function methodOf({ sweep, curves, measure }: LiveSweep): string {
  const points = curves.flatMap(({ line, points: own }) => (line.kind === 'se' ? [] : own));
  const failed = points.reduce((total, { failedTrials }) => total + failedTrials, 0);
  const failing = curves.filter((curve) => curve.points.some(({ failedTrials }) => failedTrials > 0));
  const whose = failing.length === 1 ? ` of ${failing[0].line.label}` : '';
  return [
    points.some(({ interval }) => interval)
      ? 'The bars are 95% confidence intervals.'
      : 'There are too few trials for confidence intervals.',
    isRate(measure) && points.some(({ value }) => value === 0) && 'Points at which no error occurred are left out.',
    failed > 0 && `${countText(failed, 'run')}${whose} failed, and ${failed === 1 ? 'is' : 'are'} counted.`,
    sweep.omissions[0]?.message,
  ]
    .filter(Boolean)
    .join(' ');
}
