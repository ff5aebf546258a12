// The lines of a sweep, and the run behind each of their points.
import { REFERENCE, SOLVERS, solvesLasso } from '../../solvers/registry.ts';
import { keyOf } from '../cache-key.ts';
import { curveLabel, curveText } from '../curve-text.ts';
import type { SettingName } from '../settings/settings.ts';
import {
  type Curve,
  type Experiment,
  goalOf,
  referenceOf,
  type RunSpec,
  specOf,
  whyIgnored,
  withoutOverrides,
} from '../spec.ts';
import type { Parameter, SweepOptions } from './keys.ts';
import type { Value } from './values.ts';

export interface Line {
  /** A solver's runs, the linear MMSE detector, or state evolution. */
  readonly kind: 'solver' | 'lmmse' | 'se';
  /** The line's name in exported files, written as in a link's `solvers`. */
  readonly name: string;
  readonly label: string;
  readonly curve: Curve;
  /** The first of the experiment's curves that it stands for. */
  readonly index: number;
}

export interface Grid {
  readonly experiment: Omit<Experiment, 'curves'>;
  readonly parameter: Parameter;
  readonly values: readonly Value[];
  readonly lines: readonly Line[];
}

/** A line for each curve, then its companions (state evolution and the linear MMSE detector), each distinct one once. */
export function linesOf(
  experiment: Grid['experiment'],
  given: readonly Curve[],
  parameter: Parameter,
  companions: SweepOptions['sweepwith'],
): Line[] {
  const curves = given.map((curve) => withoutOverrides(curve, (name) => name === parameter || name === 'trials'));
  const solvers = curves.map((curve, index): Line => {
    return { kind: 'solver', name: curveText(curve), label: curveLabel(curve), curve, index };
  });
  const others = companions.flatMap((kind) =>
    curves.map((own, index): Line => {
      const solver = kind === 'se' ? goalOf(own.solver) : REFERENCE;
      const reference = { ...specOf(experiment, own), solver };
      // Neither companion rounds its vectors, and the linear detector does not iterate.
      const unread = kind === 'se' ? ['vectors'] : ['vectors', 'T'];
      const isUnread = (name: SettingName): boolean => whyIgnored(name, reference) !== null || unread.includes(name);
      const curve = { ...withoutOverrides(own, isUnread), solver };
      const subject = solvesLasso(solver) ? 'The LASSO' : SOLVERS[solver].label;
      const title = kind === 'se' ? `${subject}’s state evolution` : 'Linear MMSE';
      const name = kind === 'se' ? `se:${curveText(curve)}` : curveText(curve).replace(solver, kind);
      return { kind, name, label: curveLabel(curve).replace(SOLVERS[solver].label, title), curve, index };
    }),
  );
  const keys = [...solvers, ...others].map(({ kind, curve }) => keyOf([kind, curve]));
  return [...solvers, ...others].filter((_, i) => keys.indexOf(keys[i]) === i);
}

/** Trial k has the same seed at every value and on every line, so that differences are not luck of the draw. */
export function specAt({ experiment, parameter }: Grid, { kind, curve }: Line, value: Value, trial = 0): RunSpec {
  const settings = { ...experiment.settings, [parameter]: value };
  const seed = ((curve.overrides.seed ?? experiment.settings.seed) + trial) % 2 ** 32;
  const overrides = { ...curve.overrides, seed, ...(kind === 'lmmse' && { T: 1 }) };
  return specOf({ ...experiment, settings }, { solver: curve.solver, overrides });
}

/** Runs that have the same key have the same A. */
export function matrixKey(spec: RunSpec): string {
  return keyOf({ ...referenceOf(spec).settings, T: 0, snr: 0, prior: '', mu: 0, signal: '' });
}
