// Whether a shortfall comes from a small N: the same curve is run again at a size where the theory holds.
import { runCost } from '../run/cost.ts';
import { converges, type CurveResult } from '../run/results.ts';
import { DEFAULT_SETTINGS } from '../run/settings/settings.ts';
import { type Experiment, goalOf, type RunSpec, specOf } from '../run/spec.ts';
import { listText } from '../run/text.ts';
import { REFERENCE } from '../solvers/registry.ts';

const LARGE = { n: DEFAULT_SETTINGS.n, trials: 1 };
/** A control that nobody asked for must not take longer. */
const MAX_SECONDS = 4;

function isSuspect(result: CurveResult): boolean {
  const { spec, status, target } = result;
  const large: RunSpec = specOf(spec, { solver: spec.solver, overrides: LARGE });
  const fellShort =
    (status === 'completed' || status === 'diverged' || status === 'breakdown') &&
    target !== null &&
    !converges(result);
  const grows = !spec.file && spec.settings.n < LARGE.n && large.settings.n === LARGE.n;
  return fellShort && grows && goalOf(spec.solver) === REFERENCE && runCost(large).seconds <= MAX_SECONDS;
}

/** The curves that fell short of OAMP at a small N, at the large one; null if there are none. */
export function largeControlOf(results: readonly CurveResult[]): Experiment | null {
  const curves = results
    .filter(isSuspect)
    .map(({ spec }) => ({ solver: spec.solver, overrides: { ...spec.settings, ...LARGE } }));
  return curves.length > 0 ? { settings: DEFAULT_SETTINGS, curves } : null;
}

/** `controls` are the results of `largeControlOf`. It is empty unless the large N mends some curve. */
export function smallSizeText(results: readonly CurveResult[], controls: readonly CurveResult[]): string {
  if (controls.length === 0) return '';
  const mended = results.filter(isSuspect).filter((_, i) => converges(controls[i]));
  if (mended.length === 0) return '';
  const who = mended.length > 2 ? `${mended.length} of them` : listText(mended.map(({ label }) => label));
  const how =
    mended.length === 1 ? `reaches OAMP at iteration ${controls.find(converges)?.reach?.iteration}` : 'reach OAMP';
  return `The cause is the small N: at N = ${LARGE.n}, ${who} ${how}.`;
}
