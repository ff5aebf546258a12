// A reader can move any slider, so each phrase takes its settings and numbers from the run.
import { formatInfo } from '../../numerics/formats/names.ts';
import { reachText } from '../../run/outcome.ts';
import { whyIgnored } from '../../run/spec.ts';
import type { CurveResult, Reach } from '../../run/results.ts';
import { settingText } from '../../run/settings/settings.ts';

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

/** One sentence with a clause for each named run. */
export function outcomesText(measure: keyof Reach, ...named: (readonly [name: string, result: CurveResult])[]): string {
  return `${named.map(([name, result]) => `${name} ${reachText(result, measure)}`).join('; ')}.`;
}

/** The iterations or matvecs that a run needed to reach OAMP's MSE, as a bare number. */
export const costToReach = ({ reach }: CurveResult, measure: 'iteration' | 'matvecs'): string =>
  String(reach?.[measure]);
