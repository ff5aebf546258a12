import type { CurveResult } from '../../../run/results.ts';
import { curveLabel } from '../../../run/spec.ts';
import { REFERENCE } from '../../../solvers/registry.ts';

/** Curves that differ in these solve different problems, so each must say which. */
const PROBLEM_KEYS = ['kappa', 'n'] as const;

/**
 * What is written on each line. Where all but the reference are one solver, only the first repeats its name.
 * A chart with a title leaves to it the problem that all its curves share.
 */
export function namesOf(curves: readonly Pick<CurveResult, 'curve' | 'spec'>[], titled: boolean): string[] {
  const rivals = curves.filter(({ curve }) => curve.solver !== REFERENCE);
  const oneSolver = new Set(rivals.map(({ curve }) => curve.solver)).size === 1;
  return curves.map((result) => {
    const overrides = { ...result.curve.overrides };
    for (const key of PROBLEM_KEYS) {
      const own = result.spec.settings[key];
      if (curves.some(({ spec }) => spec.settings[key] !== own)) overrides[key] = own;
      else if (titled) delete overrides[key];
    }
    const label = curveLabel({ ...result.curve, overrides });
    const [, solver, details] = label.match(/^(.*) \[(.*)\]$/) ?? [];
    if (!details) return label;
    return oneSolver && rivals.indexOf(result) > 0 ? details : `${solver}, ${details}`;
  });
}
