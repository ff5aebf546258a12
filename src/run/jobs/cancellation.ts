import type { Ensemble } from '../../model/problem.ts';
import { bitsOf, precisionWithBits } from '../../numerics/formats/names.ts';
import { getFormat } from '../../numerics/formats/registry.ts';
import { mapYields } from '../../numerics/generators.ts';
import { SOLVERS } from '../../solvers/registry.ts';
import type { InnerStep } from '../../solvers/solver.ts';
import { CancellationAnalysis, type CancellationRow, type Recursion } from '../../theory/cancellation.ts';
import { coefficientCost, type Cost, runCost, total } from '../cost.ts';
import { ensembleOf, problemOf } from '../execution/problems.ts';
import { Progress } from '../progress.ts';
import { measuredSteps } from '../execution/runner.ts';
import type { RunSpec } from '../spec.ts';
import { JobKind } from './job.ts';

export interface AnalysedStep extends CancellationRow {
  readonly innerSteps: readonly InnerStep[];
}

export function recursionOf({ solver }: RunSpec, { spectrum, noiseVariance }: Ensemble): Recursion {
  return { spectrum, noiseVariance, warmStart: true, hasMomentum: false, ...SOLVERS[solver].polynomials };
}

function cost(spec: RunSpec): Cost {
  const { precision } = spec.settings;
  const bits = bitsOf(precision);
  // Two of the replays use the chosen summation. The Lanczos basis and the two wide formats do not.
  const sequential = { ...spec, settings: { ...spec.settings, sum: 'sequential' } } as const;
  const formats = [precision, 'mp64', bits <= 53 ? 'dd' : precisionWithBits(bits + 64)];
  const others = formats.map((format) => coefficientCost(sequential, format));
  return total(runCost(spec), coefficientCost(spec), coefficientCost(spec), ...others);
}

/** Repeats a run, and yields the cancellation in every ω_{t,k} of each iteration. It uses the true spectrum's moments. */
export const cancellation = new JobKind('cancellation', cost, function* (spec: RunSpec) {
  const problem = yield* problemOf(spec);
  const analysis = new CancellationAnalysis(
    recursionOf(spec, yield* ensembleOf(spec)),
    getFormat(spec.settings.precision),
    spec.settings.sum,
  );
  let t = 0;
  for (const { step } of measuredSteps(spec, problem)) {
    const { innerSteps = [] } = step;
    const widening = new Progress('Computing the true ω with more digits', t++ / spec.settings.T);
    yield { ...(yield* mapYields(analysis.next(innerSteps), () => widening)), innerSteps };
  }
});
