import { useMemo, useRef } from 'react';
import { type Experiment, referenceOf, type RunSpec, specOf, trialsOf } from '../../run/spec.ts';
import type { Job } from '../../run/jobs/job.ts';
import { refusalOf } from '../../run/limits.ts';
import { type CurveResult, type Statistic, summarise, type Trial } from '../../run/results.ts';
import { runJob } from '../../run/runner.ts';
import type { JobState } from './job-board.ts';
import { PRIORITY } from './pool.ts';
import { useJobs } from './use-jobs.ts';

/** Over all curves and trials. Each takes a few hundred bytes in the page. */
const MAX_POINTS = 500_000;

export interface LiveCurve extends CurveResult {
  /** Why it has no end: it was refused, was stopped, or lost its worker. */
  readonly halt: { readonly status: JobState['status']; readonly message: string } | null;
  readonly progress: JobState['progress'];
  /** Nothing more will arrive for it, from its own runs or from OAMP's. */
  readonly settled: boolean;
}

export function isStreaming({ status, halt }: LiveCurve): boolean {
  return status === 'running' && !halt;
}

interface Plan {
  readonly spec: RunSpec;
  readonly refusal: string | null;
  readonly runs: readonly Job<typeof runJob>[];
  readonly references: readonly Job<typeof runJob>[];
}

function plansOf(experiment: Experiment | null): Plan[] {
  const specs = experiment?.curves.map((curve) => specOf(experiment, curve)) ?? [];
  const points = specs.reduce((total, { settings }) => total + settings.trials * settings.T, 0);
  const crowded =
    points > MAX_POINTS
      ? `the curves have ${points} points in all, and the page’s limit is ${MAX_POINTS}. Lower trials or T`
      : null;
  return specs.map((spec) => {
    const refusal = crowded ?? refusalOf(spec);
    const jobs = (of: RunSpec): Job<typeof runJob>[] =>
      refusal || refusalOf(of) ? [] : trialsOf(of).map((input) => ({ kind: runJob, input }));
    return { spec, refusal, runs: jobs(spec), references: jobs(referenceOf(spec)) };
  });
}

const trialOf = ({ items, result }: JobState<typeof runJob>): Trial => ({ points: items, outcome: result ?? null });

function haltOf(refusal: string | null, runs: readonly JobState<typeof runJob>[]): LiveCurve['halt'] {
  if (refusal) return { status: 'refused', message: refusal };
  const halted = runs.find(({ status }) => status !== 'running' && status !== 'done');
  return halted ? { status: halted.status, message: halted.message ?? '' } : null;
}

/** Solves an experiment across the pool. Memoise `experiment`. */
export function useCurves(experiment: Experiment | null, statistic: Statistic): readonly LiveCurve[] {
  const plans = useMemo(() => plansOf(experiment), [experiment]);
  const jobs = useMemo(
    () => ({
      firsts: plans.map(({ runs }) => runs[0] ?? null),
      references: plans.map(({ references }) => references[0] ?? null),
      rest: plans.flatMap(({ runs, references }) =>
        runs.slice(1).flatMap((job, i) => [job, references[i + 1] ?? null]),
      ),
    }),
    [plans],
  );
  const firsts = useJobs(jobs.firsts, PRIORITY.shown);
  const references = useJobs(jobs.references, PRIORITY.supporting);
  const rest = useJobs(jobs.rest, PRIORITY.bulk);
  const known = useRef(new WeakMap<Plan, { signature: string; curve: LiveCurve }>());

  return useMemo(() => {
    let offset = 0;
    return plans.map((plan, i) => {
      const later = rest.slice(offset, (offset += 2 * Math.max(0, plan.runs.length - 1)));
      const own = plan.refusal ? [] : [firsts[i], ...later.filter((_, j) => j % 2 === 0)];
      const oamp = plan.references.length === 0 ? [] : [references[i], ...later.filter((_, j) => j % 2 === 1)];
      // Averaging many trials is slow, so it is done again only when one of them has ended.
      const signature = [
        statistic,
        own[0]?.items.length,
        own[0]?.progress?.fraction,
        ...[...own, ...oamp].map(({ status }) => status),
      ].join();
      const before = known.current.get(plan);
      if (before?.signature === signature) return before.curve;
      const curve: LiveCurve = {
        ...summarise((experiment as Experiment).curves[i], plan.spec, own.map(trialOf), oamp.map(trialOf), statistic),
        halt: haltOf(plan.refusal, own),
        progress: own[0]?.progress,
        settled: [...own, ...oamp].every(({ status }) => status !== 'running'),
      };
      known.current.set(plan, { signature, curve });
      return curve;
    });
  }, [experiment, plans, firsts, references, rest, statistic]);
}
