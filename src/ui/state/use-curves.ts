import { useMemo, useRef } from 'react';
import { type Curve, type Experiment, goalOf, referenceOf, type RunSpec, specOf, trialsOf } from '../../run/spec.ts';
import type { evolution } from '../../run/jobs/evolution.ts';
import type { Job } from '../../run/jobs/job.ts';
import { refusalOf } from '../../run/limits.ts';
import { type CurveResult, type Statistic, summarise, type Trial } from '../../run/results.ts';
import { runJob } from '../../run/jobs/run.ts';
import { REFERENCE } from '../../solvers/registry.ts';
import { jobFor } from '../../teaching/evidence.ts';
import { isHalted, type JobState } from '../engine/job-table.ts';
import { useExperiment } from './store.ts';
import { PRIORITY } from '../engine/pool.ts';
import { type PlotState, useJobs, useResultList, useStates } from './use-result.ts';

/** The most points that all curves and trials may have together. Each takes a few hundred bytes in the page. */
const MAX_POINTS = 500_000;

/** A curve's first three jobs are shown together, and have previews: the state evolution, its run and the reference run. */
const FIRST_PRIORITIES = [PRIORITY.shown, PRIORITY.shown, PRIORITY.supporting];
const FIRST_COUNT = FIRST_PRIORITIES.length;
const priorityOf = (index: number): number => FIRST_PRIORITIES[index % FIRST_COUNT];

type RunState = JobState<typeof runJob>;

export interface LiveCurve extends CurveResult {
  /** Why the curve will not finish: its run was refused, was stopped, or lost its worker. */
  readonly halt: { readonly status: JobState['status']; readonly message: string } | null;
  /** The reference's run will not finish. This is false for one that ran and failed numerically. */
  readonly referenceHalted: boolean;
  readonly progress: JobState['progress'];
  /** No more results will arrive for this curve, from its own runs or from its reference's. */
  readonly settled: boolean;
  /** OAMP's state evolution, for a solver that should end where OAMP does. Curves on one problem share the list. */
  readonly goal: readonly number[];
}

export interface LiveCurves {
  /** The curves to draw and describe. They are previews while a slider moves, and until the full runs have ended. */
  readonly shown: readonly LiveCurve[];
  /** The current settings' own runs, however far they have come: for the table and for exports. */
  readonly full: readonly LiveCurve[];
  readonly plot: PlotState;
}

export function isStreaming({ status, halt }: LiveCurve): boolean {
  return status === 'running' && !halt;
}

interface Plan {
  readonly curve: Curve;
  readonly spec: RunSpec;
  readonly refusal: string | null;
  /** The state evolution of its goal; then for each trial its own run, and OAMP's. */
  readonly jobs: readonly (Job | null)[];
}

function plansOf(experiment: Experiment | null): Plan[] {
  if (!experiment) return [];
  const specs = experiment.curves.map((curve) => specOf(experiment, curve));
  const points = specs.reduce((total, { settings }) => total + settings.trials * settings.T, 0);
  const crowded =
    points > MAX_POINTS
      ? `the curves have ${points} points in all, and the page’s limit is ${MAX_POINTS}. Lower trials or T`
      : null;
  return specs.map((spec, i) => {
    const refusal = crowded ?? refusalOf(spec);
    const runs = (of: RunSpec): Job[] =>
      refusal || refusalOf(of) ? [] : trialsOf(of).map((input) => ({ kind: runJob, input }));
    const references = runs(referenceOf(spec));
    const jobs = refusal ? [null, null] : runs(spec).flatMap((run, trial) => [run, references[trial] ?? null]);
    const goal = goalOf(spec.solver) === REFERENCE ? jobFor('evolution', referenceOf(spec)) : null;
    return { curve: experiment.curves[i], spec, refusal, jobs: [goal, ...jobs] };
  });
}

const trialOf = ({ items, result }: RunState): Trial => ({ points: items, outcome: result ?? null });

function haltOf(refusal: string | null, runs: readonly RunState[]): LiveCurve['halt'] {
  if (refusal) return { status: 'refused', message: refusal };
  const halted = runs.find(isHalted);
  return halted ? { status: halted.status, message: halted.message ?? '' } : null;
}

/** `states` are those of the plan's first jobs, or of all of them. */
function curveOf({ curve, spec, refusal, jobs }: Plan, states: readonly JobState[], statistic: Statistic): LiveCurve {
  const [goal, ...runs] = states as [JobState<typeof evolution>, ...RunState[]];
  const [own, oamp] = [0, 1].map((side) => runs.filter((_, i) => i % 2 === side && jobs[i + 1]));
  const counted = states.length < jobs.length ? trialsOf(spec)[0] : spec;
  return {
    ...summarise(curve, counted, own.map(trialOf), oamp.map(trialOf), statistic),
    halt: haltOf(refusal, own),
    referenceHalted: oamp.length === 0 || haltOf(null, oamp) !== null,
    progress: own[0]?.progress,
    goal: goal.items,
    settled: runs.every(({ status }) => status !== 'running'),
  };
}

const firstJobsOf = (plans: readonly Plan[]): (Job | null)[] => plans.flatMap(({ jobs }) => jobs.slice(0, FIRST_COUNT));

/** Pass this to `useCurves` to solve the store's experiment, and to prefetch it at a slider's other stops. */
export const CURRENT = 'current';

/** Solves an experiment across the workers. Memoise `wanted`. */
export function useCurves(wanted: Experiment | typeof CURRENT | null, statistic: Statistic): LiveCurves {
  const current = useExperiment();
  const experiment = wanted === CURRENT ? current : wanted;
  const plans = useMemo(() => plansOf(experiment), [experiment]);
  const firstJobs = useMemo(() => firstJobsOf(plans), [plans]);
  const laterJobs = useMemo(() => plans.flatMap(({ jobs }) => jobs.slice(FIRST_COUNT)), [plans]);
  const live = useResultList((other) => (wanted === CURRENT ? firstJobsOf(plansOf(other)) : []), {
    jobs: firstJobs,
    tag: plans,
    priority: priorityOf,
  });
  const firsts = useStates(firstJobs);
  const later = useJobs(laterJobs, PRIORITY.bulk);
  const known = useRef(new WeakMap<Plan, { signature: string; curve: LiveCurve }>());

  const full = useMemo(() => {
    let offset = 0;
    return plans.map((plan, i) => {
      const states = [
        ...firsts.slice(FIRST_COUNT * i, FIRST_COUNT * (i + 1)),
        ...later.slice(offset, (offset += plan.jobs.length - FIRST_COUNT)),
      ];
      // Averaging many trials is slow, so it is done again only when one of them has ended.
      const { items, progress } = states[1];
      const signature = [statistic, items.length, progress?.fraction, ...states.map(({ status }) => status)].join();
      const before = known.current.get(plan);
      if (before?.signature === signature) return before.curve;
      const curve = curveOf(plan, states, statistic);
      known.current.set(plan, { signature, curve });
      return curve;
    });
  }, [plans, firsts, later, statistic]);

  const { states, tag, plot } = live;
  const standingIn = plot.preview || tag !== plans;
  const standIns = useMemo(
    () =>
      standingIn &&
      tag.map((plan, i) => curveOf(plan, states.slice(FIRST_COUNT * i, FIRST_COUNT * (i + 1)), statistic)),
    [standingIn, tag, states, statistic],
  );
  return useMemo(
    () => ({ shown: standIns || full, full, plot: { ...plot, live: plot.live || full.some(isStreaming) } }),
    [standIns, full, plot],
  );
}
