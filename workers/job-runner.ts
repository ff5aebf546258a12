// The inside of a solver worker: it takes turns at its jobs in short slices, and reports what they yield.
import { InputError } from '../src/run/input-error.ts';
import type { JobKind } from '../src/run/jobs/job.ts';
import { KEPT, replaceFiles } from '../src/run/jobs/kept-file.ts';
import { Progress } from '../src/run/progress.ts';

/** What a job has yielded since its last report. An error travels as text, since its fields would be lost. */
export interface Batch {
  readonly items: readonly unknown[];
  readonly progress: Progress | null;
  readonly end?: { readonly result: unknown } | { readonly error: string };
}

/** A lower number is a higher priority. Jobs of equal priority take turns. */
export interface JobRunner {
  start(id: number, kind: string, input: unknown, priority: number): void;
  setPriority(id: number, priority: number): void;
  cancel(id: number): void;
  /** Pauses the jobs whose priority is this number or more. Infinity pauses none. */
  pauseFrom(priority: number): void;
  /** Stores a user's file, to which later inputs refer as KEPT. */
  keep(file: unknown): void;
}

export interface RunnerEnvironment {
  readonly kinds: readonly JobKind[];
  now(): number;
  /** Calls back after the messages that are waiting have been handled. */
  later(callback: () => void): void;
  report(id: number, batch: Batch): void;
}

interface Running {
  readonly steps: Generator<unknown, unknown>;
  priority: number;
  unreported: unknown[];
  reportedAt: number;
  itemCount: number;
}

const SLICE_MS = 8;
const REPORT_MS = 30;
/** A job reports as soon as it has this many items, which are enough to draw a line. */
const FIRST_ITEMS = 2;

function messageOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  return `The computation stopped on an unexpected error (${error instanceof Error ? error.message : String(error)}).`;
}

export function createJobRunner({ kinds, now, later, report }: RunnerEnvironment): JobRunner {
  /** In the order of their turns. */
  const jobs = new Map<number, Running>();
  let pausedFrom = Infinity;
  let isScheduled = false;
  let keptFile: unknown;

  function* stepsOf(name: string, input: unknown): Generator<unknown, unknown> {
    const kind = kinds.find((each) => each.name === name);
    if (!kind) throw new Error(`no kind of job is named ${name}`);
    return yield* kind.work(input as never);
  }

  function runSlice(job: Running): Omit<Batch, 'items'> {
    const deadline = now() + SLICE_MS;
    try {
      for (;;) {
        const { done, value } = job.steps.next();
        if (done) return { progress: null, end: { result: value } };
        const progress = value instanceof Progress ? value : null;
        if (!progress) job.unreported.push(value);
        if (!progress && ++job.itemCount === FIRST_ITEMS) job.reportedAt = -Infinity;
        if (now() >= deadline || job.reportedAt === -Infinity) return { progress };
      }
    } catch (error) {
      return { progress: null, end: { error: messageOf(error) } };
    }
  }

  function takeTurn(): void {
    isScheduled = false;
    const [next] = [...jobs].sort(([, a], [, b]) => a.priority - b.priority);
    if (!next || next[1].priority >= pausedFrom) return;
    const [id, job] = next;
    const slice = runSlice(job);
    jobs.delete(id);
    if (!slice.end) jobs.set(id, job);
    schedule();
    if (!slice.end && now() - job.reportedAt < REPORT_MS) return;
    job.reportedAt = now();
    report(id, { ...slice, items: job.unreported.splice(0) });
  }

  function schedule(): void {
    if (!isScheduled) later(takeTurn);
    isScheduled = true;
  }

  return {
    start(id, kind, input, priority) {
      const steps = stepsOf(
        kind,
        replaceFiles(input, (file) => (file === KEPT ? keptFile : file)),
      );
      jobs.set(id, { steps, priority, unreported: [], reportedAt: now(), itemCount: 0 });
      schedule();
    },
    setPriority(id, priority) {
      const job = jobs.get(id);
      if (job) job.priority = priority;
      schedule();
    },
    cancel(id) {
      jobs.get(id)?.steps.return(undefined);
      jobs.delete(id);
    },
    pauseFrom(priority) {
      pausedFrom = priority;
      schedule();
    },
    keep: (file) => void (keptFile = file),
  };
}
