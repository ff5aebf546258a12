import { type Remote, wrap } from 'comlink';
import type { Batch, WorkerApi } from '../../../workers/solver-worker.ts';
import type { Job } from '../../run/jobs/job.ts';
import { KEPT, replaceFiles } from '../../run/jobs/kept-file.ts';

export interface Task {
  readonly id: number;
  readonly job: Job;
  readonly bytes: number;
  readonly seconds: number;
  /** It follows a slider: the worker gets it at once, and keeps at it unasked. */
  readonly hurried?: boolean;
  /** Lower goes first. */
  priority: number;
  /** Whether a worker has been sent the job. */
  started: boolean;
  onBatch(batch: Batch): void;
  /** The job will start again on another worker. */
  onRestart(): void;
}

export interface LaneEvents {
  isPaused(lane: Lane): boolean;
  /** A task has ended, so there is room. */
  onRoom(): void;
  /** The worker is gone. The tasks listed were innocent, and should run again. */
  onLost(lane: Lane, survivors: Task[]): void;
}

/** The first batch goes back as soon as it has enough points for a line. */
const FIRST_ITEMS = 2;
const FIRST_SLICE_MS = 40;
export const SLICE_MS = 14;
/** A second pull waits in the worker's queue, so that it keeps solving while the page draws. */
export const PULLS_IN_FLIGHT = 2;
/** A cancelled job that is this deep in one step is stopped with its worker. */
const CANCEL_GRACE_MS = 500;

/** One worker, which takes turns at its most urgent tasks. */
export class Lane {
  tasks: Task[] = [];
  private readonly worker = new Worker(new URL('../../../workers/solver-worker.ts', import.meta.url), {
    type: 'module',
  });
  private readonly remote: Remote<WorkerApi> = wrap(this.worker);
  private readonly events: LaneEvents;
  private readonly pulls = new Set<{ task: Task }>();
  private ready = false;
  private lost = false;
  private kept: unknown;

  constructor(events: LaneEvents) {
    this.events = events;
    this.worker.addEventListener('error', (event) => this.die(event.message || 'its script could not be loaded'));
    this.worker.addEventListener('messageerror', () => this.die('a message could not be read'));
    const lock = `amp-lab worker ${Math.random()}`;
    void this.remote.holdLock(lock).then((held) => {
      this.ready = true;
      if (held) navigator.locks.request(lock, () => this.die('it ended without a word')).catch(() => undefined);
    });
  }

  add(task: Task): void {
    this.tasks.unshift(task);
  }

  cancel(task: Task): void {
    this.tasks = this.tasks.filter((other) => other !== task);
    if (task.started) void this.remote.drop(task.id);
    const pull = [...this.pulls].find((each) => each.task === task);
    if (pull && this.ready) setTimeout(() => this.pulls.has(pull) && this.close(this.tasks), CANCEL_GRACE_MS);
  }

  pump(): void {
    const hurried = this.tasks.filter((task) => task.hurried);
    for (const task of hurried) if (![...this.pulls].some((pull) => pull.task === task)) void this.pull(task);
    if (hurried.length > 0) return;
    while (!this.lost && !this.events.isPaused(this) && this.tasks.length > 0 && this.pulls.size < PULLS_IN_FLIGHT) {
      const urgent = Math.min(...this.tasks.map(({ priority }) => priority));
      const [task] = this.tasks.splice(
        this.tasks.findIndex(({ priority }) => priority === urgent),
        1,
      );
      this.tasks.push(task);
      void this.pull(task);
    }
  }

  /** The job as it is sent, after its file if the worker does not have that yet. */
  private packed(job: Job): { name: string; input: unknown } {
    let first: unknown;
    const input = replaceFiles(job.input, (file) => (file === (first ??= file) ? KEPT : file));
    if (first !== this.kept) void this.remote.keep((this.kept = first));
    return { name: job.kind.name, input };
  }

  private async pull(task: Task): Promise<void> {
    const pull = { task };
    const job = task.started ? undefined : this.packed(task.job);
    const reply = task.hurried
      ? this.remote.hurry(task.id, job)
      : job
        ? this.remote.pull(task.id, FIRST_SLICE_MS, job, FIRST_ITEMS)
        : this.remote.pull(task.id, SLICE_MS);
    task.started = true;
    this.pulls.add(pull);
    const batch = await reply.catch((error: unknown): Batch => ({
      items: [],
      progress: null,
      end: { error: `The worker failed (${String(error)}).` },
    }));
    this.pulls.delete(pull);
    if (this.tasks.includes(task)) {
      if (batch.end) this.tasks = this.tasks.filter((other) => other !== task);
      task.onBatch(batch);
      if (batch.end) this.events.onRoom();
    }
    this.pump();
  }

  private die(reason: string): void {
    if (this.lost) return;
    const error = `The worker that ran this stopped (${reason}), and was replaced.`;
    for (const task of this.tasks) task.onBatch({ items: [], progress: null, end: { error } });
    this.close([]);
  }

  private close(survivors: Task[]): void {
    if (this.lost) return;
    this.lost = true;
    this.tasks = [];
    this.worker.terminate();
    this.events.onLost(this, survivors);
  }
}
