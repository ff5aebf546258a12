import { useLayoutEffect, useMemo, useRef, useState, useSyncExternalStore } from 'react';
import { writeLink } from '../../io/links/link.ts';
import { type Job, type JobKind, previewJob } from '../../run/jobs/job.ts';
import { type LabState, useLab } from '../state/store.ts';
import { Follower, haveEnded, type Order } from './follower.ts';
import { hold, type JobState, type Request, requestOf, statesOf, subscribe } from './job-board.ts';
import { onRest } from './motion.ts';
import { PRIORITY } from './pool.ts';

type Jobs<Kind extends JobKind> = readonly (Job<Kind> | null)[];
/** For all the jobs, or for the one at each index. */
type Priority = number | ((index: number) => number);

/** The props that tell a `Plot` what it is showing. */
export interface PlotState {
  /** The query whose whole results these are. */
  readonly drawn: string | undefined;
  readonly preview: boolean;
  /** More is about to arrive. */
  readonly live: boolean;
  /** They belong to an earlier setting, and the next are slow to come. */
  readonly stale: boolean;
}

export interface Live<Kind extends JobKind, Tag> {
  readonly states: readonly JobState<Kind>[];
  /** The one that was given with the jobs of these states. */
  readonly tag: Tag;
  readonly plot: PlotState;
}

export interface LiveOptions<Tag> {
  readonly priority?: Priority;
  /** Memoise it. */
  readonly tag?: Tag;
  readonly previewOf?: (job: Job) => Job;
}

const queries = new WeakMap<LabState, string>();

function queryOf(state: LabState): string {
  if (!queries.has(state)) queries.set(state, writeLink(state));
  return queries.get(state) as string;
}

function useRequests(jobs: Jobs<JobKind>, priority: Priority): readonly (Request | null)[] {
  return useMemo(
    () => jobs.map((job, i) => job && requestOf(job, typeof priority === 'number' ? priority : priority(i))),
    [jobs, priority],
  );
}

/** Gives back the last list for as long as the entries are the same. */
function useSameList<List extends readonly unknown[]>(): (list: List) => List {
  const last = useRef<List>(null);
  return (list) => {
    const before = last.current;
    return before?.length === list.length && list.every((entry, i) => entry === before[i])
      ? before
      : (last.current = list);
  };
}

function useBoard<List extends readonly unknown[]>(read: () => List, listen = subscribe): List {
  const same = useSameList<List>();
  return useSyncExternalStore(listen, () => same(read()));
}

/** The states of these jobs, without asking for them to be run. Memoise `jobs`. */
export function useStates<Kind extends JobKind>(jobs: Jobs<Kind>): readonly JobState<Kind>[] {
  const requests = useRequests(jobs, PRIORITY.bulk);
  return useBoard(() => statesOf(requests)) as JobState<Kind>[];
}

/**
 * The states of these very jobs, for work that is too long to follow a slider. A null job is done and empty.
 * Memoise `jobs`.
 */
export function useJobs<Kind extends JobKind>(jobs: Jobs<Kind>, priority: number): readonly JobState<Kind>[] {
  const requests = useRequests(jobs, priority);
  useLayoutEffect(() => hold(requests), [requests]);
  return useBoard(() => statesOf(requests)) as JobState<Kind>[];
}

/**
 * The states of these jobs as they stream in; but after a slider has moved, the newest whole set of results, which
 * may be previews, and may be for jobs of a moment ago. Memoise `jobs`.
 */
export function useLive<Kind extends JobKind, Tag = undefined>(
  jobs: Jobs<Kind>,
  { priority = PRIORITY.shown, tag, previewOf = previewJob }: LiveOptions<Tag> = {},
): Live<Kind, Tag> {
  const requests = useRequests(jobs, priority);
  const query = useLab(queryOf);
  const order = useMemo(
    (): Order<Tag> => ({
      requests,
      key: requests.map((request) => request?.key).join(),
      query,
      tag: tag as Tag,
      previewOf,
    }),
    [requests, query, tag, previewOf],
  );
  const [{ follower, listen }] = useState(() => {
    const follower = new Follower<Tag>();
    const listen = (listener: () => void): (() => void) => {
      const stops = [subscribe, onRest].map((source) =>
        source(() => {
          follower.step();
          listener();
        }),
      );
      return () => stops.forEach((stop) => stop());
    };
    return { follower, listen };
  });
  useLayoutEffect(() => follower.follow(order), [follower, order]);
  useLayoutEffect(() => () => follower.stop(), [follower]);

  const [shown, preview, stale, ...states] = useBoard(() => {
    const own = statesOf(requests);
    const standIn = haveEnded(own) ? null : follower.standIn(order);
    if (!standIn) return [null, false, false, ...own] as const;
    return [standIn.picture.order, standIn.picture.preview, standIn.stale, ...standIn.picture.states] as const;
  }, listen);
  const steady = useSameList()(states) as JobState<Kind>[];
  const whole =
    steady.every(({ status }) => status !== 'running' && status !== 'stopped') &&
    steady.some(({ status }) => status === 'done');
  const drawn = whole ? (shown && shown.key !== order.key ? shown.query : query) : undefined;
  const live = shown !== null || !haveEnded(steady);
  const plot = useMemo(() => ({ drawn, preview, live, stale }), [drawn, preview, live, stale]);
  return { states: steady, tag: (shown ?? order).tag, plot };
}

export type LiveJob<Kind extends JobKind = JobKind> = JobState<Kind> & { readonly plot: PlotState };

/** One job, as `useLive` gives it. Spread its `plot` over the `Plot` that draws it. Memoise `job`. */
export function useJob<Kind extends JobKind, Tag = undefined>(
  job: Job<Kind> | null,
  options?: LiveOptions<Tag>,
): LiveJob<Kind> & { readonly tag: Tag } {
  const { states, plot, tag } = useLive(
    useMemo(() => [job], [job]),
    options,
  );
  return useMemo(() => ({ ...states[0], plot, tag }), [states, plot, tag]);
}
