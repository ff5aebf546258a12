import type { CurveResult } from '../../../run/results.ts';
import { curveLabel } from '../../../run/spec.ts';
import { REFERENCE } from '../../../solvers/registry.ts';

/** Curves that differ in these solve different problems, so each must say which. */
const PROBLEM_KEYS = ['kappa', 'n'] as const;

/** What is written on each line. Where all but the reference are one solver, only the first repeats its name. */
export function namesOf(curves: readonly Pick<CurveResult, 'curve' | 'spec'>[]): string[] {
  const mixed = PROBLEM_KEYS.filter((key) => curves.some(({ curve }) => key in curve.overrides));
  const rivals = curves.filter(({ curve }) => curve.solver !== REFERENCE);
  const oneSolver = new Set(rivals.map(({ curve }) => curve.solver)).size === 1;
  return curves.map((result) => {
    const { curve, spec } = result;
    const implied = Object.fromEntries(mixed.map((key) => [key, spec.settings[key]]));
    const label = curveLabel({ ...curve, overrides: { ...implied, ...curve.overrides } });
    const [, solver, details] = label.match(/^(.*) \[(.*)\]$/) ?? [];
    if (!details) return label;
    return oneSolver && rivals.indexOf(result) > 0 ? details : `${solver}, ${details}`;
  });
}
