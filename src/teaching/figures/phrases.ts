// A reader can move any slider, so each phrase takes its settings and numbers from the run.
import { formatInfo } from '../../numerics/formats/names.ts';
import { whyIgnored } from '../../run/spec.ts';
import { converges, type CurveResult, EXACT_MSE, finalMse, gapOf, type Reach, whenOf } from '../../run/results.ts';
import { settingText } from '../../run/settings/settings.ts';
import { FAILURE_VERBS } from '../story.ts';
import { countText, fixed, levelText, secondsText } from '../../run/text.ts';

const equation = (symbol: string, value: string | number): string => `${symbol}\u00a0=\u00a0${value}`;

export const iterationText = (t: number): string => equation('t', t);
export const indexText = (k: number): string => equation('k', k);
export const memoryText = ({ spec }: CurveResult): string => equation('ℓ', spec.settings.memory);
export const innerText = ({ spec }: CurveResult): string => equation('I', spec.settings.I);
export const sizeText = ({ spec }: CurveResult): string => equation('N', spec.settings.n);
export const formatText = ({ spec }: CurveResult): string => formatInfo(spec.settings.precision)?.label ?? '';

/** Some matrices and spectra have no κ, and then a figure's two values of it give the same problem. */
export function kappaText(result: CurveResult): string {
  const { spec, curve } = result;
  if (whyIgnored('kappa', spec) === null) return equation('κ', settingText('kappa', spec.settings.kappa));
  return `the ${'kappa' in curve.overrides ? 'first' : 'second'} setting`;
}

export function endText(result: CurveResult): string {
  if (result.mse.length === 0) return 'gave no estimate';
  return finalMse(result) <= EXACT_MSE ? 'ended exact' : `ended at ${levelText(finalMse(result))}`;
}

function costText(reach: Reach, measure: keyof Reach): string {
  if (measure === 'iteration') return `at ${iterationText(reach.iteration)}`;
  return `in ${measure === 'matvecs' ? countText(reach.matvecs, 'matvec') : secondsText(reach.seconds)}`;
}

export function failureText({ status, failure, trials }: CurveResult): string {
  if (!failure || status === 'completed' || status === 'running') return '';
  if (trials.length > 1) return `failed in all ${trials.length} trials`;
  const { preposition, t } = whenOf(failure);
  return `${FAILURE_VERBS[status]} ${preposition} ${iterationText(t)}`;
}

/** What became of a curve, to follow its name. */
export function fateText(result: CurveResult, measure: keyof Reach): string {
  const { reach, target, failure, failedTrials, trials } = result;
  const reached = reach ? `reached OAMP ${costText(reach, measure)}` : '';
  const failed = !failure && failedTrials > 0 ? ` (${failedTrials} of ${trials.length} trials failed)` : '';
  if (converges(result)) return reached + failed;
  const shortfall = target !== null && target > EXACT_MSE ? `ended ${fixed(gapOf(result), 1)} dB above OAMP` : '';
  const end = failureText(result) || shortfall || endText(result);
  return (reached ? `${reached} but ${end}` : end) + failed;
}

export function fatesText(measure: keyof Reach, ...named: (readonly [name: string, result: CurveResult])[]): string {
  return `${named.map(([name, result]) => `${name} ${fateText(result, measure)}`).join('; ')}.`;
}

/** What a curve spent to reach OAMP, as a bare number. */
export const spent = ({ reach }: CurveResult, measure: 'iteration' | 'matvecs'): string => String(reach?.[measure]);
