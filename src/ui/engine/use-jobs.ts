import { useLayoutEffect, useMemo, useRef, useSyncExternalStore } from 'react';
import type { Job, JobKind } from '../../run/jobs/job.ts';
import { hold, type JobState, requestOf, stateOf, subscribe } from './job-board.ts';
import { PRIORITY } from './pool.ts';

const NOTHING: JobState = { status: 'done', items: [] };

/**
 * The states of these very jobs, so a stale result can never pass for a current one. A null job is done and empty.
 * Memoise `jobs`.
 */
export function useJobs<Kind extends JobKind>(
  jobs: readonly (Job<Kind> | null)[],
  priority: number,
): readonly JobState<Kind>[] {
  const requests = useMemo(() => jobs.map((job) => job && requestOf(job, priority)), [jobs, priority]);
  useLayoutEffect(() => hold(requests.filter((request) => request !== null)), [requests]);
  const last = useRef<readonly JobState[]>([]);
  return useSyncExternalStore(subscribe, () => {
    const states = requests.map((request) => (request ? stateOf(request.key) : NOTHING));
    if (states.length !== last.current.length || states.some((state, i) => state !== last.current[i]))
      last.current = states;
    return last.current;
  }) as readonly JobState<Kind>[];
}

/** Memoise `job`. */
export function useJob<Kind extends JobKind>(job: Job<Kind> | null): JobState<Kind> {
  return useJobs(
    useMemo(() => [job], [job]),
    PRIORITY.shown,
  )[0];
}
