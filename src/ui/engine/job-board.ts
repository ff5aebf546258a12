// The jobs that the page wants now, and the finished ones that it may want again.
import type { Batch } from '../../../workers/solver-worker.ts';
import { estimateCost, type ItemOf, type Job, type JobKind, type ResultOf } from '../../run/jobs/job.ts';
import { keyOf } from '../../run/cache-key.ts';
import type { Progress } from '../../run/progress.ts';
import { BoundedCache } from '../../numerics/bounded-cache.ts';
import type { Task } from './lane.ts';
import { isMoving } from './motion.ts';
import { cancel, PRIORITY, submit } from './pool.ts';

export interface JobState<Kind extends JobKind = JobKind> {
  readonly status: 'running' | 'done' | 'failed' | 'refused' | 'stopped';
  readonly items: readonly ItemOf<Kind>[];
  readonly result?: ResultOf<Kind>;
  readonly progress?: Progress | null;
  /** Why it failed or was refused. */
  readonly message?: string;
}

interface Entry {
  readonly job: Job;
  readonly priority: number;
  holders: number;
  state: JobState;
  task: Task | null;
}

const WAITING: JobState = { status: 'running', items: [] };
const NOTHING: JobState = { status: 'done', items: [] };
const CACHE_BYTES = 10 * 2 ** 20;
/** Between two redraws of streaming curves. */
const NOTIFY_MS = 50;
/** The same for bulk work, from which a redraw would take the processor. */
const BULK_NOTIFY_MS = 300;

const wanted = new Map<string, Entry>();
const finished = new BoundedCache<JobState>(CACHE_BYTES);
const debtors = new Set<object>();
const listeners = new Set<() => void>();
let nextId = 0;
let timer: ReturnType<typeof setTimeout> | null = null;
let bulkTimer: ReturnType<typeof setTimeout> | null = null;
let changed = false;

function flush(): void {
  if (timer) clearTimeout(timer);
  timer = changed ? setTimeout(flush, NOTIFY_MS) : null;
  if (!changed) return;
  changed = false;
  listeners.forEach((listener) => listener());
}

/** Tells the listeners of a change, without waiting for the next redraw. */
export function announce(): void {
  changed = true;
  if (timer) clearTimeout(timer);
  timer = setTimeout(flush);
}

function update(entry: Entry, state: JobState, urgent = false): void {
  entry.state = state;
  if (!urgent && (entry.task?.priority ?? entry.priority) === PRIORITY.bulk) {
    bulkTimer ??= setTimeout(() => {
      bulkTimer = null;
      announce();
    }, BULK_NOTIFY_MS);
    return;
  }
  changed = true;
  if (urgent || !timer) announce();
}

/** Rough, from the last item, which is the largest. */
function bytesOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return 128 + value.byteLength;
  if (Array.isArray(value)) return 32 + value.length * bytesOf(value.at(-1));
  if (typeof value === 'string') return 24 + value.length;
  return value && typeof value === 'object'
    ? Object.values(value).reduce((total: number, part) => total + bytesOf(part), 32)
    : 20;
}

function stateAfter({ items }: JobState, batch: Batch): JobState {
  const all = (batch.items.length > 0 ? [...items, ...batch.items] : items) as JobState['items'];
  if (!batch.end) return { status: 'running', items: all, progress: batch.progress };
  if ('error' in batch.end) return { status: 'failed', items: all, message: batch.end.error };
  return { status: 'done', items: all, result: batch.end.result as JobState['result'] };
}

function start(entry: Entry): void {
  const { job, priority } = entry;
  const { refusal, ...cost } = estimateCost(job);
  if (refusal) return update(entry, { status: 'refused', items: [], message: refusal }, true);
  const hurried = priority < PRIORITY.shown;
  entry.task = {
    ...{ id: nextId++, job, priority, ...cost, started: false },
    hurried,
    onRestart: () => update(entry, WAITING),
    onBatch(batch) {
      const firstPoints = priority === PRIORITY.shown && entry.state.items.length < 2 && batch.items.length > 0;
      if (batch.end) entry.task = null;
      const state = stateAfter(entry.state, batch);
      // While a slider moves, nobody sees a hurried job until it has ended.
      if (hurried && !batch.end && isMoving()) entry.state = state;
      else update(entry, state, firstPoints || (hurried && Boolean(batch.end)));
    },
  };
  submit(entry.task);
}

function stateOf(key: string): JobState {
  return wanted.get(key)?.state ?? finished.get(key) ?? WAITING;
}

export interface Request {
  readonly key: string;
  readonly job: Job;
  readonly priority: number;
}

/** A null request is done and empty. */
export function statesOf(requests: readonly (Request | null)[]): JobState[] {
  return requests.map((request) => (request ? stateOf(request.key) : NOTHING));
}

/** Starts what is neither running nor remembered. The function returned lets go, which cancels what nobody else holds. */
export function hold(asked: readonly (Request | null)[]): () => void {
  const requests = asked.filter((request) => request !== null);
  for (const { key, job, priority } of requests) {
    const entry = wanted.get(key) ?? { job, priority, holders: 0, state: stateOf(key), task: null };
    if (!wanted.has(key) && entry.state === WAITING) start(entry);
    if (entry.task) entry.task.priority = Math.min(entry.task.priority, priority);
    entry.holders++;
    wanted.set(key, entry);
  }
  // Later in this same event, once the new holders have taken over the jobs that stay.
  return () => queueMicrotask(() => release(requests));
}

function release(requests: readonly Request[]): void {
  const stale: Task[] = [];
  for (const { key } of requests) {
    const entry = wanted.get(key);
    if (!entry || --entry.holders > 0) continue;
    wanted.delete(key);
    if (entry.task) stale.push(entry.task);
    if (entry.state.status === 'done') finished.set(key, entry.state, bytesOf(entry.state) + 2 * key.length);
  }
  cancel(stale);
  announce();
}

export function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Says whether a view still owes the page a full run, which may be waiting for a slider to rest. */
export function owes(debtor: object, owing: boolean): void {
  if (owing === debtors.has(debtor)) return;
  debtors[owing ? 'add' : 'delete'](debtor);
  announce();
}

export type Activity = 'running' | 'interrupted' | 'idle';

export function activity(): Activity {
  const statuses = new Set([...wanted.values()].map(({ state }) => state.status));
  return statuses.has('running') || debtors.size > 0
    ? 'running'
    : statuses.has('stopped') || statuses.has('failed')
      ? 'interrupted'
      : 'idle';
}

export function stopAll(): void {
  const running = [...wanted.values()].filter(({ task }) => task);
  cancel(running.flatMap(({ task }) => task ?? []));
  for (const entry of running) {
    entry.task = null;
    update(entry, { status: 'stopped', items: entry.state.items }, true);
  }
}

/** Runs again whatever was stopped or lost its worker. */
export function retryAll(): void {
  for (const entry of wanted.values()) {
    if (entry.state.status !== 'stopped' && entry.state.status !== 'failed') continue;
    update(entry, WAITING, true);
    start(entry);
  }
}

/** For a job with one answer that is not worth remembering, such as reading a file. */
export function runOnce<Kind extends JobKind>(
  job: Job<Kind>,
  priority: number = PRIORITY.shown,
): Promise<ResultOf<Kind>> {
  return new Promise((resolve, reject) => {
    const { refusal, ...cost } = estimateCost(job);
    if (refusal) throw new Error(`This was not started: ${refusal}.`);
    submit({
      ...{ id: nextId++, job, priority, ...cost, started: false },
      hurried: priority < PRIORITY.shown,
      onRestart: () => undefined,
      onBatch({ end }) {
        if (end && 'error' in end) reject(new Error(end.error));
        else if (end) resolve(end.result as ResultOf<Kind>);
      },
    });
  });
}

export function requestOf(job: Job, priority: number): Request {
  return { key: keyOf(job), job, priority };
}
