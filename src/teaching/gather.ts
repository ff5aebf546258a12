import type { Experiment } from '../run/spec.ts';
import { type Claim, type Evidence, evidenceFrom, evidenceJobs } from './evidence.ts';
import { collect } from '../run/progress.ts';
import { solveExperiment } from '../run/solve.ts';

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
  );
}
