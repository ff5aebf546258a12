// Shares tasks among the workers: the highest priority first, and within the memory limit.
import { sum } from 'd3-array';
import type { Batch } from '../../../workers/job-runner.ts';
import type { Cost } from '../../run/cost.ts';
import type { Job } from '../../run/jobs/job.ts';
import { KEPT, replaceFiles } from '../../run/jobs/kept-file.ts';
import { MAX_BYTES } from '../../run/limits.ts';
import type { Environment, JobWorker } from './environment.ts';

/** A lower number goes first. From `bulk` on, work is in the background, and pauses while a slider moves. */
export const PRIORITY = { shortPreview: 0, preview: 1, shown: 2, supporting: 3, bulk: 4, prefetch: 5 } as const;

export interface Task {
  readonly job: Job;
  readonly cost: Cost;
  priority: number;
  onBatch(batch: Batch): void;
  /** Its worker was replaced, so it will start again from the beginning. */
  onRestart?(): void;
}

interface PooledWorker {
  readonly worker: JobWorker;
  readonly tasks: Map<number, Task>;
  keptFile?: unknown;
}

const MAX_WORKERS = 6;
/** Curves on screen stream side by side, up to this many on one worker. Background tasks go one at a time. */
const TASKS_PER_WORKER = 4;
/** A worker that takes longer than this to drop a cancelled job is stuck in one long step, and is replaced. */
const CANCEL_GRACE_MS = 500;

const fail = (task: Task, error: string): void => task.onBatch({ items: [], progress: null, end: { error } });

export class WorkerPool {
  /** One core is left to the page where there are more than two. */
  readonly size: number;
  private workers: PooledWorker[] = [];
  private queue: Task[] = [];
  private nextId = 0;
  private pausedFrom = Infinity;
  private isDispatchDue = false;

  constructor(private readonly environment: Environment) {
    this.size = Math.min(MAX_WORKERS, Math.max(2, environment.cores - 1));
  }

  /** Replacements start only when there is work, so a worker that cannot load is not restarted for ever. */
  startWorkers(): void {
    try {
      while (this.workers.length < this.size) this.workers.push(this.spawn());
    } catch (error) {
      if (this.workers.length > 0) return;
      for (const task of this.queue.splice(0))
        fail(task, `This browser would not start a Web Worker (${String(error)}).`);
    }
  }

  submit(task: Task): void {
    this.queue.push(task);
    this.dispatchSoon();
  }

  raisePriority(task: Task, priority: number): void {
    if (priority >= task.priority) return;
    task.priority = priority;
    const [pooled, id] = this.locate(task) ?? [];
    pooled?.worker.setPriority(id as number, priority);
    this.dispatchSoon();
  }

  cancel(task: Task): void {
    this.queue = this.queue.filter((other) => other !== task);
    this.dispatchSoon();
    const found = this.locate(task);
    if (!found) return;
    const [pooled, id] = found;
    pooled.tasks.delete(id);
    const dropped = pooled.worker.cancel(id);
    void pooled.worker.ready.then(() => {
      const cancelTimer = this.environment.clock.after(CANCEL_GRACE_MS, () => this.replaceStuck(pooled));
      return dropped.then(cancelTimer);
    });
  }

  pauseBackground(isPaused: boolean): void {
    this.pausedFrom = isPaused ? PRIORITY.bulk : Infinity;
    for (const { worker } of this.workers) worker.pauseFrom(this.pausedFrom);
  }

  private locate(task: Task): [PooledWorker, number] | undefined {
    for (const pooled of this.workers) for (const [id, other] of pooled.tasks) if (other === task) return [pooled, id];
  }

  private spawn(): PooledWorker {
    const tasks = new Map<number, Task>();
    const worker = this.environment.spawnWorker({
      onBatch: (id, batch) => {
        const task = tasks.get(id);
        if (batch.end && tasks.delete(id)) this.dispatchSoon();
        task?.onBatch(batch);
      },
      onCrash: (reason) => {
        for (const task of this.remove(pooled))
          fail(task, `The worker that ran this stopped (${reason}), and was replaced.`);
      },
    });
    const pooled = { worker, tasks };
    worker.pauseFrom(this.pausedFrom);
    return pooled;
  }

  /** Ends a worker, and gives the tasks that it had. */
  private remove(pooled: PooledWorker): Task[] {
    const tasks = [...pooled.tasks.values()];
    pooled.tasks.clear();
    pooled.worker.terminate();
    this.workers = this.workers.filter((other) => other !== pooled);
    this.dispatchSoon();
    return tasks;
  }

  private replaceStuck(pooled: PooledWorker): void {
    const tasks = this.remove(pooled);
    for (const task of tasks) task.onRestart?.();
    this.queue.unshift(...tasks);
  }

  /** Waits for the rest of this event's changes, so that outdated work is gone before new work is placed. */
  private dispatchSoon(): void {
    if (!this.isDispatchDue) queueMicrotask(() => this.dispatch());
    this.isDispatchDue = true;
  }

  private dispatch(): void {
    this.isDispatchDue = false;
    if (this.queue.length > 0) this.startWorkers();
    // Within one priority, placing the longest previews first spreads them most evenly.
    this.queue.sort(
      (a, b) => a.priority - b.priority || (a.priority < PRIORITY.shown ? b.cost.seconds - a.cost.seconds : 0),
    );
    while (this.queue.length > 0) {
      const [task] = this.queue;
      const pooled = this.leastLoadedFor(task);
      const bytes = sum(this.workers, ({ tasks }) => sum(tasks.values(), ({ cost }) => cost.bytes));
      if (!pooled || (bytes > 0 && bytes + task.cost.bytes > MAX_BYTES)) return;
      this.queue.shift();
      this.send(task, pooled);
    }
  }

  /** The worker with the least to do before or beside this task, among those that have room for it. */
  private leastLoadedFor({ priority }: Task): PooledWorker | undefined {
    const rivals = ({ tasks }: PooledWorker, upTo: number): Task[] =>
      [...tasks.values()].filter((other) => other.priority <= upTo);
    const load = (pooled: PooledWorker): number =>
      sum(rivals(pooled, Math.max(priority, PRIORITY.preview)), ({ cost }) => cost.seconds);
    const room = priority >= PRIORITY.bulk ? 1 : TASKS_PER_WORKER;
    return this.workers.filter((pooled) => rivals(pooled, priority).length < room).sort((a, b) => load(a) - load(b))[0];
  }

  /** A user's file goes to each worker once, and after that a job only refers to it. */
  private send(task: Task, pooled: PooledWorker): void {
    let first: unknown;
    const input = replaceFiles(task.job.input, (file) => (file === (first ??= file) ? KEPT : file));
    if (first !== pooled.keptFile) pooled.worker.keep((pooled.keptFile = first));
    const id = this.nextId++;
    pooled.tasks.set(id, task);
    pooled.worker.start(id, task.job.kind.name, input, task.priority);
  }
}
