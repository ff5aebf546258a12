// Takes a link apart as people type and paste it.
import { quote } from '../../run/input-error.ts';

export interface Pair {
  /** In lower case, with Greek letters spelled out. */
  readonly name: string;
  /** Null when there is no equals sign. */
  readonly text: string | null;
}

const ALIASES = new Map(Object.entries({ κ: 'kappa', δ: 'delta', μ: 'mu', τ: 'tau', solver: 'solvers' }));
const TRAILING = new Set('.,;:!?)]}>"\'’”»…`*');

/** Percent-decodes what can be decoded, and leaves the rest as it is. */
function decode(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escaped) => {
    try {
      return decodeURIComponent(escaped);
    } catch {
      return escaped;
    }
  });
}

/** A plus is a space, except in an exponent. */
function tidy(text: string): string {
  return decode(text.replace(/([\d.]e)?\+/gi, (plus, exponent) => (exponent ? plus : ' ')))
    .replace(/[\u200b-\u200f\u2060\ufeff\u00ad]/g, '')
    .trim();
}

function withoutTrailingPunctuation(text: string): string {
  let end = text.length;
  while (end > 0 && (TRAILING.has(text[end - 1]) || /\s/.test(text[end - 1]))) end--;
  return text.slice(0, end);
}

export function keyName(text: string): string {
  // Normalising would turn ℓ into the l of L.
  const name = text.trim() === 'ℓ' ? 'memory' : text.normalize('NFKC').trim().toLowerCase();
  return ALIASES.get(name) ?? name;
}

export function pairsOf(link: string): Pair[] {
  const whole = link
    .trim()
    // Half of a surrogate pair cannot be percent-encoded again.
    .replace(/\p{Surrogate}/gu, '\ufffd')
    .replace(/^[<(["'“‘«`]+/, '')
    .replace(/&(amp;|amp%3B|#38;|#x26;)+/gi, '&');
  const parts = whole.split(/[?#&]/);
  const startsWithAddress =
    /^([a-z][a-z\d+.-]*:\/\/|[^=]*\/)/i.test(parts[0]) || (whole[parts[0].length] === '?' && !parts[0].includes('='));
  return parts
    .slice(startsWithAddress ? 1 : 0)
    .map(tidy)
    .filter((part) => withoutTrailingPunctuation(part) !== '')
    .map((part, i, all) => (i === all.length - 1 ? withoutTrailingPunctuation(part) : part))
    .map((part) => splitPair(part));
}

export function splitPair(part: string): Pair {
  const at = part.indexOf('=');
  return at < 0
    ? { name: keyName(part), text: null }
    : { name: keyName(part.slice(0, at)), text: part.slice(at + 1).trim() };
}

/** What papers and other tools call the settings. */
const OTHER_NAMES: [names: RegExp, advice: string][] = [
  [/^(?:m|rows|measurements|alpha|α|ratio)$/, 'delta, which is M/N'],
  [/^(?:rho|ρ|eps|epsilon|ε|sparsity|density)$/, 'mu, the share of entries that are not zero'],
  [/^(?:sigma|σ|noise|snr)[_^]?(?:2|var|variance|db)?$/, 'snr, which is −10 log₁₀ of the noise variance'],
  [/^cond(?:ition)?(?:_?number)?$/, 'kappa'],
  [/^(?:max|n|num)?_?it(?:er|eration)?s?$/, 'T'],
  [/^(?:alg|algo|algorithm|method)s?$/, 'solvers'],
  [/^(?:modulation|constellation)$/, 'prior'],
  [/^dtype$/, 'precision'],
];

/** For a foreign key that is another name for one of the `known`, or a slip of the hand. */
export function hintsFor(name: string, known: readonly string[]): string[] {
  if (known.includes(name)) return [];
  const meant =
    OTHER_NAMES.find(([names]) => names.test(name))?.[1] ??
    known.find((candidate) => name.length >= 4 && candidate.length >= 3 && isNearMiss(name, candidate));
  return meant ? [`The key ${quote(name)} is not known, and was ignored. Did you mean ${meant}?`] : [];
}

/** Whether one letter added, dropped, changed or swapped with its neighbour turns one name into the other. */
function isNearMiss(a: string, b: string): boolean {
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  const [restA, restB] = [a.slice(start), b.slice(start)];
  const swapped = restA[1] + restA[0] + restA.slice(2);
  return restA.slice(1) === restB.slice(1) || restA === restB.slice(1) || restA.slice(1) === restB || swapped === restB;
}
