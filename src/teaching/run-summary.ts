// The lab's paragraph on all its curves. run/outcome.ts has the words for each one.
import { REFERENCE, referenceName } from '../solvers/registry.ts';
import { endingOf, isCompared, isHopeless, outcomeText, verbOf } from '../run/outcome.ts';
import { converges, type CurveResult, REACH_DB } from '../run/results.ts';
import { listText } from '../run/text.ts';

/** Beyond this many curves the summary groups them, and leaves the details to the table. */
const DETAILED_CURVES = 3;

/** One sentence for each predicate, with all the curves that share it as its subject. */
function sentencesOf(results: readonly CurveResult[], predicateOf: (result: CurveResult) => string): string[] {
  const predicates = results.map(predicateOf);
  return [...new Set(predicates)].filter(Boolean).map((predicate) => {
    const labels = results.filter((_, i) => predicates[i] === predicate).map(({ label }) => label);
    return `${labels.length > DETAILED_CURVES ? `${labels.length} curves` : listText(labels)} ${predicate}`;
  });
}

function groupedSummary(results: readonly CurveResult[], showsOamp: boolean): string[] {
  const isJudged = (result: CurveResult): boolean =>
    result.curve.solver !== REFERENCE && isCompared(result, showsOamp) && result.target !== null && !isHopeless(result);
  const references = new Set(results.map(({ spec }) => referenceName(spec.solver)));
  const ordered = results.toSorted((a, b) => Number(!a.failure) - Number(!b.failure) || +converges(a) - +converges(b));
  const sentences = sentencesOf(ordered, (result) => {
    const reference = referenceName(result.spec.solver);
    if (result.status === 'running') return '';
    if (endingOf(result).kind !== 'ended') return `${verbOf(result, 'past')}.`;
    if (!isJudged(result)) return 'ran to the end.';
    return converges(result) ? `came within ${REACH_DB} dB of ${reference}.` : `ended short of ${reference}.`;
  });
  if (showsOamp && results.every(isHopeless))
    sentences.push(`On this problem ${listText([...references])} recovered next to nothing.`);
  const [first, second] = results
    .filter((result) => isJudged(result) && converges(result))
    .sort((a, b) => (a.reach?.matvecs ?? 0) - (b.reach?.matvecs ?? 0));
  // Curves with different references cannot be ranked.
  if (second && references.size === 1)
    sentences.push(`${first.label} got there in the fewest matvecs, ${first.reach?.matvecs}.`);
  return sentences;
}

/**
 * What has happened so far, failures first. OAMP gets a sentence only when it fails or has no rival. Unless `showsOamp`,
 * no curve is compared with it.
 */
export function summarySentences(results: readonly CurveResult[], showsOamp = true): string[] {
  const hasRival = results.some((result) => result.curve.solver !== REFERENCE && !isCompared(result, false));
  const told = results.filter(({ curve, failure }) => curve.solver !== REFERENCE || failure || !hasRival);
  if (told.length > DETAILED_CURVES) return groupedSummary(told, showsOamp);
  const failuresFirst = told.toSorted((a, b) => Number(!a.failure) - Number(!b.failure));
  return sentencesOf(failuresFirst, (result) => outcomeText(result, showsOamp));
}
