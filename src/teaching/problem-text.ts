import { sizesOf } from '../model/recipe.ts';
import { lacksTruth } from '../run/own/user-data.ts';
import { type Experiment, specOf, whyIgnored } from '../run/spec.ts';
import { listText } from '../run/text.ts';
import { roundedVectorsText } from './rounding-text.ts';

/** One line on what is solved. Where the curves differ in a size, it gives each. */
export function problemText(experiment: Experiment): string {
  const specs = experiment.curves.map((curve) => specOf(experiment, curve));
  const sizes = specs.map(({ settings }) => sizesOf(settings));
  const each = (values: readonly (number | string)[]): string => listText([...new Set(values.map(String))]);
  const measurements = `M = ${each(sizes.map(({ m }) => m))} noisy measurements y`;
  const rounding = roundedVectorsText(specs);
  const ending = rounding ? `. ${rounding}` : '.';
  if (specs.every(({ settings }) => settings.signal === 'phantom')) {
    const squares = each(sizes.map(({ n }) => `${Math.sqrt(n)} × ${Math.sqrt(n)}`));
    return `y = Ax + n: find the wavelet coefficients x of a ${squares} picture from ${measurements}${ending}`;
  }
  const shares = specs.map(({ settings: { mu } }) => `${Number((100 * mu).toPrecision(3))}%`);
  const given = experiment.file?.x ?? experiment.file?.y;
  const sparse = given || specs.some((spec) => whyIgnored('mu', spec)) ? '' : `, ${each(shares)} of them not zero,`;
  const unchecked = lacksTruth(experiment.file) ? ' With no true x, each MSE is the solver’s own estimate.' : '';
  return `y = Ax + n: find N = ${each(sizes.map(({ n }) => n))} unknowns x${sparse} from ${measurements}${ending}${unchecked}`;
}
