import { toDecibels } from '../../../numerics/decibels.ts';
import { mapYields } from '../../../numerics/generators.ts';
import { ensembleCost, runCost } from '../../../run/cost.ts';
import { SOLVERS } from '../../../solvers/registry.ts';
import { fixedPoint, transferOf } from '../../../theory/scalar-evolution.ts';
import { referenceOf, type RunSpec } from '../../../run/spec.ts';
import { type CellResult, cellResultOf } from './cells.ts';
import { JobKind } from '../../../run/jobs/job.ts';
import { ensembleOf } from '../../../run/execution/problems.ts';
import { Progress } from '../../../run/progress.ts';
import { summarise, type Trial } from '../../../run/results.ts';
import { trialMemo } from '../../../run/execution/trial-memo.ts';

/** Runs every curve of one cell, and its reference. */
export const mapCell = new JobKind('mapCell', runCost, function* (specs: readonly RunSpec[]) {
  const solve = trialMemo();
  const results: CellResult[] = [];
  const trial = (spec: RunSpec): Generator<Progress, Trial> =>
    mapYields(solve(spec), () => new Progress('Solving', results.length / specs.length));
  for (const spec of specs) {
    const [own, oamp] = [yield* trial(spec), yield* trial({ ...referenceOf(spec), preview: spec.preview })];
    const result = summarise({ solver: spec.solver, overrides: {} }, spec, [own], [oamp], 'median');
    results.push(cellResultOf(result));
  }
  return results;
});

/** State evolution's fixed point for each spec, in dB: AMP's own, and OAMP's for every other solver. */
export const fixedPoints = new JobKind('fixedPoints', ensembleCost, function* (specs: readonly RunSpec[]) {
  const levels: number[] = [];
  for (const spec of specs) {
    const ensemble = yield* ensembleOf(spec);
    levels.push(toDecibels(fixedPoint(transferOf(SOLVERS[spec.solver], ensemble), 1e-4)));
    yield new Progress('State evolution', levels.length / specs.length);
  }
  return levels;
});
