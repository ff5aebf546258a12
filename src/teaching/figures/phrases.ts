// A reader can move any slider, so each phrase takes its settings and numbers from the run.
import { formatInfo } from '../../numerics/formats/names.ts';
import { whyIgnored } from '../../run/spec.ts';
import { converges, type CurveResult, EXACT_MSE, finalMse, gapOf, type Reach } from '../../run/results.ts';
import { settingText } from '../../run/settings/settings.ts';
import { endingText } from '../../run/outcome.ts';
import { countText, fixed, levelText, secondsText } from '../../run/text.ts';

const equation = (symbol: string, value: string | number): string => `${symbol}\u00a0=\u00a0${value}`;

export const iterationText = (t: number): string => equation('t', t);
export const indexText = (k: number): string => equation('k', k);
export const memoryText = ({ spec }: CurveResult): string => equation('ℓ', spec.settings.memory);
export const innerText = ({ spec }: CurveResult): string => equation('I', spec.settings.I);
export const sizeText = ({ spec }: CurveResult): string => equation('N', spec.settings.n);
/** Names a run by the setting that tells it from the others, as in "the run with I = 2". */
export const runWith = (setting: string): string => `the run with ${setting}`;
export const formatText = ({ spec }: CurveResult): string => formatInfo(spec.settings.precision)?.label ?? '';

/** Some matrices and spectra have no κ, and then a figure's two values of it give the same problem. */
export function kappaText(result: CurveResult): string {
  const { spec, curve } = result;
  if (whyIgnored('kappa', spec) === null) return equation('κ', settingText('kappa', spec.settings.kappa));
  return `the ${'kappa' in curve.overrides ? 'first' : 'second'} setting`;
}

export function endText(result: CurveResult): string {
  if (result.mse.length === 0) return 'gave no estimate';
  return finalMse(result) <= EXACT_MSE ? 'recovered x exactly' : `ended at ${levelText(finalMse(result))}`;
}

function costText(reach: Reach, measure: keyof Reach): string {
  if (measure === 'iteration') return `at ${iterationText(reach.iteration)}`;
  return `in ${measure === 'matvecs' ? countText(reach.matvecs, 'matvec') : secondsText(reach.seconds)}`;
}

export function failureText(result: CurveResult): string {
  const { status, failure, trials } = result;
  if (!failure || status === 'completed' || status === 'running') return '';
  if (trials.length > 1) return `failed in all ${trials.length} trials`;
  return endingText(result, 'past');
}

/** How a run ended, as the predicate of a sentence whose subject is the solver. */
export function outcomeText(result: CurveResult, measure: keyof Reach): string {
  const { reach, target, failure, failedTrials, trials } = result;
  const reached = reach ? `reached OAMP’s MSE ${costText(reach, measure)}` : '';
  const failed = !failure && failedTrials > 0 ? ` (${failedTrials} of ${trials.length} trials failed)` : '';
  if (converges(result)) return reached + failed;
  const shortfall = target !== null && target > EXACT_MSE ? `ended ${fixed(gapOf(result), 1)} dB above OAMP’s MSE` : '';
  const end = failureText(result) || shortfall || endText(result);
  return (reached ? `${reached} but ${end}` : end) + failed;
}

/** One sentence with a clause for each named run. */
export function outcomesText(measure: keyof Reach, ...named: (readonly [name: string, result: CurveResult])[]): string {
  return `${named.map(([name, result]) => `${name} ${outcomeText(result, measure)}`).join('; ')}.`;
}

/** The iterations or matvecs that a run needed to reach OAMP's MSE, as a bare number. */
export const costToReach = ({ reach }: CurveResult, measure: 'iteration' | 'matvecs'): string =>
  String(reach?.[measure]);
