// The jobs that the page holds now, and a cache of finished ones. Equal jobs run once, whoever asks for them.
import type { Batch } from '../../../workers/job-runner.ts';
import { BoundedCache } from '../../numerics/bounded-cache.ts';
import { keyOf } from '../../run/cache-key.ts';
import { estimateCost, type ItemOf, type Job, type JobKind, type ResultOf } from '../../run/jobs/job.ts';
import type { Progress } from '../../run/progress.ts';
import { PRIORITY, type Task, type WorkerPool } from './pool.ts';

export interface JobState<Kind extends JobKind = JobKind> {
  readonly status: 'running' | 'done' | 'failed' | 'refused' | 'stopped';
  readonly items: readonly ItemOf<Kind>[];
  readonly result?: ResultOf<Kind>;
  readonly progress?: Progress | null;
  /** Why it failed or was refused. */
  readonly message?: string;
}

/** A null stands for a job that is not needed, and counts as done and empty. */
export type Jobs<Kind extends JobKind = JobKind> = readonly (Job<Kind> | null)[];

interface Entry {
  readonly job: Job;
  /** The highest priority that any holder has asked for. */
  priority: number;
  holders: number;
  state: JobState;
  task: Task | null;
}

export const CACHE_BYTES = 48 * 2 ** 20;
const WAITING: JobState = { status: 'running', items: [] };
const NOT_NEEDED: JobState = { status: 'done', items: [] };
/** How long a job's new results may wait for a redraw. Background work waits longer, since a redraw takes its processor. */
const REDRAW_MS = { foreground: 50, background: 300 };

const keys = new WeakMap<Job, string>();

export function jobKey(job: Job): string {
  if (!keys.has(job)) keys.set(job, keyOf(job));
  return keys.get(job) as string;
}

export const haveEnded = (states: readonly JobState[]): boolean => states.every(({ status }) => status !== 'running');

/** Whether a job ended without its result, because it was refused, was stopped or failed. */
export const isHalted = ({ status }: JobState): boolean => status !== 'running' && status !== 'done';

/** A rough size in memory. A list is measured by its last item, which is the largest. */
export function bytesOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return 128 + value.byteLength;
  if (Array.isArray(value)) return 32 + value.length * bytesOf(value.at(-1));
  if (typeof value === 'string') return 24 + value.length;
  if (!value || typeof value !== 'object') return 20;
  return Object.values(value).reduce((total: number, part) => total + bytesOf(part), 32);
}

function stateAfter({ items }: JobState, batch: Batch): JobState {
  const all = (batch.items.length > 0 ? [...items, ...batch.items] : items) as JobState['items'];
  if (!batch.end) return { status: 'running', items: all, progress: batch.progress };
  if ('error' in batch.end) return { status: 'failed', items: all, message: batch.end.error };
  return { status: 'done', items: all, result: batch.end.result as JobState['result'] };
}

/** The end of a preview and the first points of a curve are drawn at once. */
function redrawDelay(priority: number, before: JobState, batch: Batch): number {
  if (priority === PRIORITY.prefetch) return batch.end ? 0 : Infinity;
  if (priority < PRIORITY.shown) return batch.end ? 0 : REDRAW_MS.background;
  if (priority === PRIORITY.shown && before.items.length < 2 && batch.items.length > 0) return 0;
  return priority === PRIORITY.bulk ? REDRAW_MS.background : REDRAW_MS.foreground;
}

export class JobTable {
  private readonly held = new Map<string, Entry>();
  private readonly finished = new BoundedCache<JobState>(CACHE_BYTES);

  constructor(
    private readonly pool: WorkerPool,
    /** Reports that a job's state has changed, and how many milliseconds the redraw may wait. */
    private readonly onChange: (delay: number) => void,
  ) {}

  statesOf(jobs: Jobs): JobState[] {
    return jobs.map((job) =>
      job ? (this.held.get(jobKey(job))?.state ?? this.finished.get(jobKey(job)) ?? WAITING) : NOT_NEEDED,
    );
  }

  /** The states of the held jobs, without those that are only being prefetched. */
  requestedStates(): JobState[] {
    return this.requested().map(({ state }) => state);
  }

  /** Starts the jobs that are neither running nor cached. The function returned cancels those that nobody else holds. */
  hold(jobs: Jobs, priorityOf: (job: Job, index: number) => number): () => void {
    const entries = jobs.flatMap((job, i) => {
      if (!job) return [];
      const [priority, [state]] = [priorityOf(job, i), this.statesOf([job])];
      const entry = this.held.get(jobKey(job)) ?? { job, priority, holders: 0, state, task: null };
      this.held.set(jobKey(job), entry);
      entry.priority = Math.min(entry.priority, priority);
      if (entry.holders++ === 0 && state === WAITING) this.start(entry);
      if (entry.task) this.pool.raisePriority(entry.task, priority);
      return entry;
    });
    // The release waits for the end of this event, by when new holders have taken over the jobs that stay.
    return () => queueMicrotask(() => entries.forEach((entry) => this.release(entry)));
  }

  stopAll(): void {
    for (const entry of this.requested()) {
      if (!entry.task) continue;
      this.pool.cancel(entry.task);
      entry.task = null;
      this.update(entry, { status: 'stopped', items: entry.state.items });
    }
  }

  /** Runs again whatever was stopped or lost its worker. */
  retryAll(): void {
    for (const entry of this.requested()) {
      if (entry.state.status !== 'stopped' && entry.state.status !== 'failed') continue;
      this.update(entry, WAITING);
      this.start(entry);
    }
  }

  private requested(): Entry[] {
    return [...this.held.values()].filter(({ priority }) => priority !== PRIORITY.prefetch);
  }

  private update(entry: Entry, state: JobState, delay = 0): void {
    entry.state = state;
    this.onChange(delay);
  }

  private start(entry: Entry): void {
    const { refusal, ...cost } = estimateCost(entry.job);
    if (refusal) return this.update(entry, { status: 'refused', items: [], message: refusal });
    const task: Task = {
      job: entry.job,
      priority: entry.priority,
      cost,
      onRestart: () => this.update(entry, WAITING),
      onBatch: (batch) => {
        if (batch.end) entry.task = null;
        this.update(entry, stateAfter(entry.state, batch), redrawDelay(task.priority, entry.state, batch));
      },
    };
    this.pool.submit((entry.task = task));
  }

  private release(entry: Entry): void {
    if (--entry.holders > 0) return;
    const key = jobKey(entry.job);
    this.held.delete(key);
    if (entry.task) this.pool.cancel(entry.task);
    if (entry.state.status === 'done') this.finished.set(key, entry.state, bytesOf(entry.state) + 2 * key.length);
    else this.onChange(0);
  }
}
