// How a view asks the engine for results. It says which jobs an experiment needs, and gets what to show.
import { useLayoutEffect, useMemo, useRef, useState, useSyncExternalStore } from 'react';
import { writeLink } from '../../io/links/link.ts';
import type { Job, JobKind, ResultOf } from '../../run/jobs/job.ts';
import type { Experiment } from '../../run/spec.ts';
import { haveEnded, type Jobs, type JobState } from '../engine/job-table.ts';
import { Request } from '../engine/subscription.ts';
import { engine } from './engine.ts';
import { type LabState, useExperiment, useLab } from './store.ts';
import { useLatest } from './use-latest.ts';

/** The props that tell a `Plot` what it is showing. */
export interface PlotState {
  /** The link's query for the complete results that are shown. Undefined while they stream in. */
  readonly drawn: string | undefined;
  readonly preview: boolean;
  /** More results are about to arrive. */
  readonly live: boolean;
  /** The results belong to an earlier setting, and the next are slow to come. */
  readonly stale: boolean;
}

export interface Results<Kind extends JobKind, Tag> {
  readonly states: readonly JobState<Kind>[];
  /** The tag that was given with the jobs of these states, which may be a moment behind the slider. */
  readonly tag: Tag;
  readonly plot: PlotState;
}

export interface ResultOptions<Tag> {
  /** The priority of the job at each index. It is `PRIORITY.shown` unless given. */
  readonly priority?: (index: number) => number;
  /** Whatever else the view needs to make sense of the results. Memoise it. */
  readonly tag?: Tag;
  /** The jobs to run now, where they are not those of the store's experiment. */
  readonly jobs?: Jobs;
}

const queries = new WeakMap<LabState, string>();

function queryOf(state: LabState): string {
  if (!queries.has(state)) queries.set(state, writeLink(state));
  return queries.get(state) as string;
}

/** Gives a function that returns the previous list for as long as the entries stay the same. */
function useSameList<List extends readonly unknown[]>(): (list: List) => List {
  const last = useRef<List>(null);
  return (list) => {
    const before = last.current;
    const isSame = before?.length === list.length && list.every((entry, i) => entry === before[i]);
    return isSame ? before : (last.current = list);
  };
}

function useEngine<List extends readonly unknown[]>(read: () => List): List {
  const same = useSameList<List>();
  return useSyncExternalStore(engine.listen, () => same(read()));
}

/** The states of these jobs, without asking for them to be run. */
export function useStates<Kind extends JobKind>(jobs: Jobs<Kind>): readonly JobState<Kind>[] {
  return useEngine(() => engine.statesOf(jobs)) as JobState<Kind>[];
}

/** Runs these very jobs, with no previews: for work that is too long to follow a slider. Memoise `jobs`. */
export function useJobs<Kind extends JobKind>(jobs: Jobs<Kind>, priority: number): readonly JobState<Kind>[] {
  useLayoutEffect(() => engine.hold(jobs, priority), [jobs, priority]);
  return useStates(jobs);
}

/**
 * The results of the current experiment's jobs, as they stream in. After a slider has moved they are the newest complete
 * set, which may be previews. `jobsAt` is also called for a slider's other stops, to compute those ahead of a drag.
 */
export function useResultList<Kind extends JobKind, Tag = undefined>(
  jobsAt: (experiment: Experiment) => Jobs<Kind>,
  { priority, tag, jobs }: ResultOptions<Tag> = {},
): Results<Kind, Tag> {
  const experiment = useExperiment();
  const fresh = new Request(jobs ?? jobsAt(experiment), priority);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- requests with one key are equal
  const request = useMemo(() => fresh, [fresh.key]);
  const query = useLab(queryOf);
  const context = useMemo(() => ({ query, tag: tag as Tag }), [query, tag]);
  const [subscription] = useState(engine.createSubscription<typeof context>);
  const latestJobsAt = useRef(jobsAt);
  useLayoutEffect(() => void (latestJobsAt.current = jobsAt));
  useLayoutEffect(
    () => engine.ask(subscription, request, context, (other) => latestJobsAt.current(other)),
    [subscription, request, context],
  );
  useLayoutEffect(() => () => engine.close(subscription), [subscription]);

  const [shown, isCurrent, quality, stale, ...list] = useEngine(() => {
    const snapshot = subscription.snapshot(request, context);
    const isCurrent = snapshot.request.key === request.key;
    return [snapshot.context, isCurrent, snapshot.quality, snapshot.stale, ...snapshot.states] as const;
  });
  const states = useSameList()(list) as JobState<Kind>[];
  const statuses = new Set(states.map(({ status }) => status));
  const drawn = statuses.has('done') && !statuses.has('running') && !statuses.has('stopped') ? shown.query : undefined;
  const preview = quality === 'preview';
  const live = preview || !isCurrent || !haveEnded(states);
  const plot = useMemo(() => ({ drawn, preview, live, stale }), [drawn, preview, live, stale]);
  return { states, tag: shown.tag, plot };
}

export type Result<Kind extends JobKind = JobKind, Tag = unknown> = JobState<Kind> & {
  /** The job's result or, while a job that has nothing to show yet runs, the last one. */
  readonly value: ResultOf<Kind> | undefined;
  readonly plot: PlotState;
  readonly tag: Tag;
};

/** One job, as `useResultList` gives it. Spread its `plot` over the `Plot` that draws it. */
export function useResult<Kind extends JobKind, Tag = undefined>(
  jobAt: (experiment: Experiment) => Job<Kind> | null,
  options?: ResultOptions<Tag>,
): Result<Kind, Tag> {
  const { states, plot, tag } = useResultList((experiment) => [jobAt(experiment)], options);
  const [state] = states;
  const { value, stale } = useLatest(state.result, state.status === 'running' && state.items.length === 0);
  const isOld = stale && value !== undefined;
  return useMemo(
    () => ({ ...state, value, tag, plot: isOld ? { ...plot, stale: true } : plot }),
    [state, value, tag, plot, isOld],
  );
}
