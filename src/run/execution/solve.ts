import { finish } from '../../numerics/generators.ts';
import { curveText } from '../curve-text.ts';
import { refusalOf } from '../limits.ts';
import { type Curve, type Experiment, referenceOf, type RunSpec, specOf, trialsOf } from '../spec.ts';
import { InputError } from '../input-error.ts';
import { inOwnUnits } from '../own/user-data.ts';
import { type CurveResult, type Statistic, summarise, type Trial } from '../results.ts';
import { trialMemo } from './trial-memo.ts';

export interface SolveOptions {
  readonly statistic?: Statistic;
  /** Whether to run OAMP on each problem too, which gives `target` and `reach`. True unless set. */
  readonly reference?: boolean;
  /** Gets each estimate of the first curve's first trial, in the user's units. */
  onEstimate?(estimate: Float64Array): void;
}

export function requireWithinLimits(curve: Curve, spec: RunSpec): void {
  const refusal = refusalOf(spec);
  if (refusal) throw new InputError(`${curveText(curve)} was not run: ${refusal}.`);
}

/** Runs every curve to its end on this thread. It throws an InputError, before any work, if one is over the limits. */
export function solveExperiment(
  experiment: Experiment,
  { statistic = 'median', reference = true, onEstimate }: SolveOptions = {},
): CurveResult[] {
  const specs = experiment.curves.map((curve) => {
    const spec = specOf(experiment, curve);
    requireWithinLimits(curve, spec);
    return spec;
  });
  const solve = trialMemo();
  if (onEstimate)
    finish(solve(trialsOf(specs[0])[0], ({ estimate }) => onEstimate(inOwnUnits(estimate, experiment.file))));
  const trial = (spec: RunSpec): Trial => finish(solve(spec));
  return specs.map((spec, i) => {
    const references = reference && !refusalOf(referenceOf(spec)) ? trialsOf(referenceOf(spec)) : [];
    return summarise(experiment.curves[i], spec, trialsOf(spec).map(trial), references.map(trial), statistic);
  });
}
