import type { Experiment } from '../src/run/spec.ts';
import { type Claim, type Evidence, evidenceFrom, evidenceJobs } from '../src/teaching/evidence.ts';
import { collect } from '../src/run/progress.ts';
import { solveExperiment } from '../src/run/execution/solve.ts';
import { planSweep } from '../src/run/sweep/plan.ts';
import { measureOf, type SweepCurve, sweepCurves } from '../src/run/sweep/summary.ts';
import { sweepTheory } from '../src/run/sweep/theory.ts';
import { sweepTrials } from '../src/run/sweep/trials.ts';
import { parseLink } from '../src/io/links/link.ts';
import type { View } from '../src/io/links/view-keys.ts';

function sweepOf(experiment: Experiment, view: View): SweepCurve[] {
  const grid = planSweep(experiment, view);
  const jobs = [sweepTheory(grid), sweepTrials({ grid, first: 0, count: grid.trials, cost: grid.cost })];
  const rows = jobs.flatMap((job) => collect(job).items);
  return sweepCurves(grid, rows, measureOf(grid, view.sweepshow), view.stat);
}

/** The evidence for a claim, computed on this thread. */
export function gatherEvidence(claim: Claim, experiment: Experiment): Evidence {
  const results = solveExperiment(experiment);
  const jobs = evidenceJobs(
    claim,
    results.map(({ spec }) => spec),
  );
  return evidenceFrom(
    claim,
    results,
    jobs.map((job) => (job ? collect(job.kind.work(job.input as never)).items : [])),
    claim.sweeps ? sweepOf(experiment, parseLink(claim.link).view) : [],
  );
}
