// Shares tasks among the workers: the highest priority first, and within the memory limit.
import { sum } from 'd3-array';
import type { Batch } from '../../../workers/job-runner.ts';
import type { Job } from '../../run/jobs/job.ts';
import { KEPT, replaceFiles } from '../../run/jobs/kept-file.ts';
import { type Cost, MAX_BYTES } from '../../run/limits.ts';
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

interface Member {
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
  private members: Member[] = [];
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
      while (this.members.length < this.size) this.members.push(this.spawn());
    } catch (error) {
      if (this.members.length > 0) return;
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
    const [member, id] = this.locate(task) ?? [];
    member?.worker.setPriority(id as number, priority);
    this.dispatchSoon();
  }

  cancel(task: Task): void {
    this.queue = this.queue.filter((other) => other !== task);
    this.dispatchSoon();
    const found = this.locate(task);
    if (!found) return;
    const [member, id] = found;
    member.tasks.delete(id);
    const dropped = member.worker.cancel(id);
    void member.worker.ready.then(() =>
      dropped.then(this.environment.clock.after(CANCEL_GRACE_MS, () => this.replaceStuck(member))),
    );
  }

  pauseBackground(isPaused: boolean): void {
    this.pausedFrom = isPaused ? PRIORITY.bulk : Infinity;
    for (const { worker } of this.members) worker.pauseFrom(this.pausedFrom);
  }

  private locate(task: Task): [Member, number] | undefined {
    for (const member of this.members) for (const [id, other] of member.tasks) if (other === task) return [member, id];
  }

  private spawn(): Member {
    const tasks = new Map<number, Task>();
    const worker = this.environment.spawnWorker({
      onBatch: (id, batch) => {
        const task = tasks.get(id);
        if (batch.end && tasks.delete(id)) this.dispatchSoon();
        task?.onBatch(batch);
      },
      onCrash: (reason) => {
        for (const task of this.remove(member))
          fail(task, `The worker that ran this stopped (${reason}), and was replaced.`);
      },
    });
    const member = { worker, tasks };
    worker.pauseFrom(this.pausedFrom);
    return member;
  }

  /** Ends a worker, and gives the tasks that it had. */
  private remove(member: Member): Task[] {
    const tasks = [...member.tasks.values()];
    member.tasks.clear();
    member.worker.terminate();
    this.members = this.members.filter((other) => other !== member);
    this.dispatchSoon();
    return tasks;
  }

  private replaceStuck(member: Member): void {
    const tasks = this.remove(member);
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
    // Placing the longest previews first spreads them most evenly.
    this.queue.sort(
      (a, b) => a.priority - b.priority || (a.priority < PRIORITY.shown ? b.cost.seconds - a.cost.seconds : 0),
    );
    while (this.queue.length > 0) {
      const [task] = this.queue;
      const member = this.leastLoadedFor(task);
      const bytes = sum(this.members, ({ tasks }) => sum(tasks.values(), ({ cost }) => cost.bytes));
      if (!member || (bytes > 0 && bytes + task.cost.bytes > MAX_BYTES)) return;
      this.queue.shift();
      this.send(task, member);
    }
  }

  /** The worker with the least to do before or beside this task, among those that have room for it. */
  private leastLoadedFor({ priority }: Task): Member | undefined {
    const rivals = ({ tasks }: Member, least: number): Task[] =>
      [...tasks.values()].filter((other) => other.priority <= least);
    const load = (member: Member): number =>
      sum(rivals(member, Math.max(priority, PRIORITY.preview)), ({ cost }) => cost.seconds);
    const room = priority >= PRIORITY.bulk ? 1 : TASKS_PER_WORKER;
    return this.members.filter((member) => rivals(member, priority).length < room).sort((a, b) => load(a) - load(b))[0];
  }

  /** A user's file goes to each worker once, and after that a job only refers to it. */
  private send(task: Task, member: Member): void {
    let first: unknown;
    const input = replaceFiles(task.job.input, (file) => (file === (first ??= file) ? KEPT : file));
    if (first !== member.keptFile) member.worker.keep((member.keptFile = first));
    const id = this.nextId++;
    member.tasks.set(id, task);
    member.worker.start(id, task.job.kind.name, input, task.priority);
  }
}
