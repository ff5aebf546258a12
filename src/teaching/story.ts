import { REFERENCE } from '../solvers/registry.ts';
import {
  converges,
  type CurveResult,
  EXACT_MSE,
  finalMse,
  gapOf,
  REACH_DB,
  recoversNothing,
  whenOf,
} from '../run/results.ts';
import { countText, fixed, levelText, listText } from '../run/text.ts';

export const FAILURE_VERBS = { overflow: 'overflowed', diverged: 'diverged', breakdown: 'broke down' } as const;

/** Beyond this many curves the story groups them, and leaves the details to the table. */
const DETAILED_CURVES = 3;

function failurePredicate({ status, failure, trials }: CurveResult): string {
  if (status === 'completed' || status === 'running' || !failure) return '';
  const verb = FAILURE_VERBS[status];
  const { preposition, t } = whenOf(failure);
  const when = ` ${preposition} iteration ${t}`;
  if (trials.length > 1) return `failed in all ${trials.length} trials; the longest ${verb}${when}.`;
  return `${verb}${status === 'diverged' ? '' : when}: ${failure.message}.`;
}

/** Whether OAMP ended so near to guessing zero that it is no line to reach. */
function isHopeless({ target, spec }: CurveResult): boolean {
  return target !== null && recoversNothing(target, spec);
}

function endPredicate(result: CurveResult): string {
  const { reach, curve, target, failedTrials, trials } = result;
  const level = levelText(finalMse(result));
  const gap = gapOf(result);
  const failed = failedTrials > 0 ? ` It failed in ${failedTrials} of ${trials.length} trials.` : '';
  const when = reach ? `iteration ${reach.iteration}, after ${countText(reach.matvecs, 'matvec')}` : '';
  if (finalMse(result) <= EXACT_MSE)
    return `recovered the signal exactly${when && gap > -REACH_DB ? ` at ${when}` : ''}.${failed}`;
  if (isHopeless(result)) {
    const verdict = curve.solver === REFERENCE ? ', and' : '; on this problem OAMP';
    return `ended at ${level}${verdict} recovered next to nothing.${failed}`;
  }
  if (curve.solver === REFERENCE || target === null) return `ended at ${level}.${failed}`;
  if (converges(result)) return `came within ${REACH_DB} dB of OAMP at ${when}, and ended at ${level}.${failed}`;
  return `ended at ${level}, ${target <= EXACT_MSE ? 'while OAMP was exact' : `${fixed(gap, 1)} dB short of OAMP`}.${failed}`;
}

function groupedStory(results: readonly CurveResult[]): string[] {
  const labelsWhere = (test: (result: CurveResult) => boolean): string => {
    const labels = results.filter(test).map(({ label }) => label);
    return labels.length > DETAILED_CURVES ? `${labels.length} curves` : listText(labels);
  };
  const reached = results.filter(converges);
  const hasLine = (result: CurveResult): boolean => result.target !== null && !isHopeless(result);
  const [first] = [...reached].sort((a, b) => (a.reach?.matvecs ?? 0) - (b.reach?.matvecs ?? 0));
  const groups = [
    ...Object.entries(FAILURE_VERBS).map(([kind, verb]) => [labelsWhere(({ status }) => status === kind), verb]),
    [
      labelsWhere((result) => result.status === 'completed' && hasLine(result) && gapOf(result) > REACH_DB),
      'ended short of OAMP',
    ],
    [labelsWhere(converges), `came within ${REACH_DB} dB of OAMP`],
    [labelsWhere((result) => result.status === 'completed' && !hasLine(result)), 'ran to the end'],
  ];
  const sentences = groups.filter(([labels]) => labels).map(([labels, verb]) => `${labels} ${verb}.`);
  if (results.every(isHopeless)) sentences.push('On this problem OAMP recovered next to nothing.');
  return reached.length > 1
    ? [...sentences, `${first.label} got there in the fewest matvecs, ${first.reach?.matvecs}.`]
    : sentences;
}

/** What has happened so far, failures first. OAMP gets a sentence only when it fails or stands alone. */
export function storyOf(results: readonly CurveResult[]): string[] {
  const others = results.filter(({ curve, failure }) => curve.solver !== REFERENCE || failure);
  const told = others.length > 0 ? others : results;
  if (told.length > DETAILED_CURVES) return groupedStory(told);
  const predicates = told.map((result) =>
    result.status === 'completed' ? endPredicate(result) : failurePredicate(result),
  );
  const failuresFirst = [...told.keys()]
    .sort((a, b) => Number(!told[a].failure) - Number(!told[b].failure))
    .map((i) => predicates[i]);
  // Curves with the same fate, as GD-MAMP and OA-GD-MAMP often have, share a sentence.
  return [...new Set(failuresFirst)]
    .filter(Boolean)
    .map(
      (predicate) =>
        `${listText(told.filter((_, i) => predicates[i] === predicate).map(({ label }) => label))} ${predicate}`,
    );
}
