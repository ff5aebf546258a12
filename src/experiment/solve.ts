import { refusalOf } from './budget.ts';
import { type Curve, curveText, type Experiment, referenceOf, type RunSpec, specOf, trialsOf } from './curves.ts';
import { InputError } from './files/input-error.ts';
import { keyOf } from './key.ts';
import { collect } from './progress.ts';
import { type CurveResult, type Statistic, summarise, type Trial } from './results.ts';
import { run } from './run.ts';

export interface SolveOptions {
  readonly statistic?: Statistic;
  /** Whether to run OAMP on each problem too, which gives `target` and `reach`. True unless set. */
  readonly reference?: boolean;
}

export function requireWithinLimits(curve: Curve, spec: RunSpec): void {
  const refusal = refusalOf(spec);
  if (refusal) throw new InputError(`${curveText(curve)} was not run: ${refusal}.`);
}

/** Runs every curve to its end on this thread. It throws an InputError, before any work, if one is over the limits. */
export function solveExperiment(
  experiment: Experiment,
  { statistic = 'median', reference = true }: SolveOptions = {},
): CurveResult[] {
  const specs = experiment.curves.map((curve) => {
    const spec = specOf(experiment, curve);
    requireWithinLimits(curve, spec);
    return spec;
  });
  const solved = new Map<string, Trial>();
  function trial(spec: RunSpec): Trial {
    const key = keyOf(spec);
    const known = solved.get(key);
    if (known) return known;
    const { items: points, result: outcome } = collect(run(spec));
    solved.set(key, { points, outcome });
    return { points, outcome };
  }
  return specs.map((spec, i) => {
    const references = reference ? trialsOf(referenceOf(spec)) : [];
    return summarise(experiment.curves[i], spec, trialsOf(spec).map(trial), references.map(trial), statistic);
  });
}
