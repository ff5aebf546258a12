import { quote } from '../../run/input-error.ts';
import { errorAt, type SourceText } from './source-text.ts';

export type ValueKind = 'singular' | 'eigen';

export const EIGENVALUE_FIX = 'choose eigenvalues in the page, or add --eigenvalues on the command line';

const SINGULAR_WORDS = /singul|sigma|σ|奇异值|特異値|(?<![a-z])s(?:vd?|vs|v?d?vals?)(?![a-z])/i;
const EIGEN_WORDS =
  /eigen|(?:lambda|λ)(?! ?= ?\d)|valeurs? propres?|autovalor|特征值|固有値|(?<![a-z])e(?:ig[sh]?|ig_?vals?h?|vals?)(?![a-z])/i;
const SQUARE = /squared|\^ ?2|\*\* ?2|²|_sq(?![a-z])|sigma2$/i;
/** A unit or a function of the values; not a setting ("SNR = 30 dB", "snr_db=30"), a run's log or "log-spaced". */
const DECIBELS = /(?<![a-z]|\d ?)(?:db[mwi]?|de[cz]ibels?)(?![a-z])(?![)\]]? ?[=:] ?-?\d)/i;
const LOGARITHM =
  /(?<![a-z])(?:log(?![ -]?(?:spac|normal|uniform|file|ged|in|ic))|l[ng](?![a-z]))(?<!(?:\.|(?:run|test|ment|tion) )log$)/i;
const RUNNING_TOTAL = /(?<![a-z])(?:a?c?cum|kumul|running[ _.]?(?:total|sum))|累/i;
const ROOT = /sqrt|square.roots?|√/i;

/** What a header, a title or a variable's name says the values are. */
export function kindNamedBy(text: string): ValueKind | undefined {
  const singular = text.search(SINGULAR_WORDS);
  const eigen = text.search(EIGEN_WORDS);
  if (eigen >= 0 && (singular < 0 || eigen < singular)) return ROOT.test(text.slice(0, eigen)) ? 'singular' : 'eigen';
  if (singular < 0) return undefined;
  // "Squared singular values" and "σ²", but not "singular values, scaled to Σσ² = N".
  const isSquared = SQUARE.test(text.slice(Math.max(0, singular - 12), singular + 24).split(/[,;]/, 1)[0]);
  return isSquared ? 'eigen' : 'singular';
}

export const namesSpectrum = ({ text }: SourceText): boolean =>
  kindNamedBy(text) !== undefined || /^(?:val(?:ue)?s?|d|spectrum)$/i.test(text);

/** What a heading says was done to the values, if that makes them unfit. */
export function transformNamedBy(text: string): string | undefined {
  const spaced = text.replace(/(?<=[a-z])(?=Log|[Dd]B|Db)/g, ' ');
  if (DECIBELS.test(spaced) || LOGARITHM.test(spaced)) return 'logarithms: give linear values';
  return RUNNING_TOTAL.test(spaced) ? 'running totals: give the values themselves' : undefined;
}

/** Holds the caller's choice against the headings. Those from `nearestLine` on are about the values for certain. */
export function checkKind(
  headings: SourceText[],
  nearestLine: number,
  chosen: ValueKind | undefined,
  notes: string[],
): void {
  for (const source of headings) {
    const isAboutValues = source.line >= nearestLine || kindNamedBy(source.text) || DECIBELS.test(source.text);
    const transform = isAboutValues && transformNamedBy(source.text);
    if (transform) throw errorAt(source, `says that these are ${transform}; if they are not, delete that text`);
  }
  const heading = headings.findLast(({ text }) => kindNamedBy(text));
  if (!heading || kindNamedBy(heading.text) === (chosen ?? 'singular')) return;
  if (!chosen) throw errorAt(heading, `says that these are eigenvalues: ${EIGENVALUE_FIX}; if not, delete that text`);
  const readAs = chosen === 'eigen' ? 'eigenvalues' : 'singular values';
  notes.push(
    `Read the values as ${readAs}, as chosen, although ${heading.line ? `line ${heading.line}` : 'their name'} says ${quote(heading.text)}.`,
  );
}
