import { curveLabel } from '../../../run/curve-text.ts';
import type { CurveResult } from '../../../run/results.ts';
import { whyIgnored } from '../../../run/spec.ts';
import { REFERENCE } from '../../../solvers/registry.ts';

/** If the curves differ in one of these settings, each curve's name gives its value. */
const DISTINGUISHING_KEYS = ['kappa', 'n', 'memory', 'I', 'L', 'precision'] as const;

/**
 * What is written on each line. Where all but the reference are one solver, only the first repeats its name.
 * A chart with a title leaves to it the settings that all its curves share.
 */
export function namesOf(curves: readonly Pick<CurveResult, 'curve' | 'spec'>[], titled: boolean): string[] {
  const rivals = curves.filter(({ curve }) => curve.solver !== REFERENCE);
  const oneSolver = new Set(rivals.map(({ curve }) => curve.solver)).size === 1;
  return curves.map((result) => {
    const overrides = { ...result.curve.overrides };
    // Where a curve ends can be seen.
    delete overrides.T;
    for (const key of DISTINGUISHING_KEYS) {
      if (whyIgnored(key, result.spec)) continue;
      const own = result.spec.settings[key];
      if (curves.some(({ spec }) => !whyIgnored(key, spec) && spec.settings[key] !== own))
        Object.assign(overrides, { [key]: own });
      else if (titled && (key === 'kappa' || key === 'n')) delete overrides[key];
    }
    const label = curveLabel({ ...result.curve, overrides });
    const [, solver, details] = label.match(/^(.*) \[(.*)\]$/) ?? [];
    if (!details) return label;
    return oneSolver && rivals.indexOf(result) > 0 ? details : `${solver}, ${details}`;
  });
}
