// Keeps one view supplied with results, and decides between a preview and the full run.
import { sum } from 'd3-array';
import { estimateCost, type Job } from '../../run/jobs/job.ts';
import type { Clock } from './environment.ts';
import { haveEnded, jobKey, type Jobs, type JobState, type JobTable } from './job-table.ts';
import { PRIORITY } from './pool.ts';

/** The jobs whose results a view shows together. */
export class Request {
  readonly key: string;
  private knownPreviews?: Jobs;

  constructor(
    readonly jobs: Jobs,
    readonly priorityAt: (index: number) => number = () => PRIORITY.shown,
  ) {
    this.key = jobs.map((job) => job && jobKey(job)).join();
  }

  /** Each job's preview, or the job itself if it has none. */
  get previews(): Jobs {
    return (this.knownPreviews ??= this.jobs.map((job) => job && job.kind.preview(job)));
  }

  get hasPreview(): boolean {
    return this.previews.some((job, i) => job !== this.jobs[i]);
  }
}

/** What a view shows. `context` is whatever the view gave along with the request that these states answer. */
export interface Snapshot<Context> {
  readonly request: Request;
  readonly context: Context;
  readonly states: readonly JobState[];
  readonly quality: 'preview' | 'full';
  /** It answers an earlier request, and the next answer is slow to come. */
  readonly stale: boolean;
}

/** `none`: the last change was not a slider's. `moving`: a slider has just moved. `resting`: it has since been still. */
export type SliderMotion = 'none' | 'moving' | 'resting';

/**
 * - `streaming`: the full jobs run, and are shown as far as they have come.
 * - `previewing`: a slider has moved. One preview is computed at a time, and the last complete one is shown.
 * - `refining`: the slider rests. The preview stays while the full jobs run out of sight.
 * - `done`: the full jobs have ended, and are shown.
 */
export type Phase = 'streaming' | 'previewing' | 'refining' | 'done';

export interface Services {
  readonly table: JobTable;
  readonly clock: Clock;
  motion(): SliderMotion;
  /** Asks for every subscription to be advanced, and for the page to be told. */
  notify(): void;
}

interface RequestInContext<Context> {
  readonly request: Request;
  readonly context: Context;
}

type Held<Context> = RequestInContext<Context> & { release(): void };

/** A snapshot that has waited this long for the next one is stale. */
const STALE_MS = 1000;
/** A preview under way is given up for a newer one that is this many times quicker. */
const OVERTAKING_RATIO = 2.5;

const secondsOf = (jobs: Jobs): number => sum(jobs, (job) => (job ? estimateCost(job).seconds : 0));

/** A short preview has a higher priority, so that a cheap chart does not wait for an expensive one. */
function previewPriority(job: Job): number {
  const { seconds } = estimateCost(job);
  return seconds < 0.03 ? PRIORITY.shortPreview : seconds < 3 ? PRIORITY.preview : PRIORITY.supporting;
}

export class Subscription<Context = unknown> {
  phase: Phase = 'done';
  private asked?: RequestInContext<Context>;
  private full?: Held<Context>;
  private preview?: Held<Context>;
  /** The newest complete snapshot, which stands in while the next is computed. */
  private complete?: Snapshot<Context>;
  private cancelStaleTimer?: () => void;

  constructor(private readonly services: Services) {}

  /** What to show for that request. It changes nothing, so a render may ask before the request has been made. */
  snapshot(request: Request, context: Context): Snapshot<Context> {
    const states = this.services.table.statesOf(request.jobs);
    const own: Snapshot<Context> = { request, context, states, quality: 'full', stale: false };
    if (haveEnded(states) || this.phaseFor(request) === 'streaming') return own;
    return this.finishedPreview({ request, context }) ?? this.complete ?? own;
  }

  ask(request: Request, context: Context): void {
    this.phase = this.phaseFor(request);
    this.asked = { request, context };
    this.advance();
  }

  /** Moves to the next phase if it is due, and holds the jobs that the phase needs. */
  advance(): void {
    const { asked, services } = this;
    if (!asked) return;
    const { request } = asked;
    const finished = this.finishedPreview(asked) ?? (this.preview && this.finishedPreview(this.preview));
    if (finished && this.phase === 'previewing') {
      this.setComplete(finished);
      this.dropPreview();
    }
    const states = services.table.statesOf(request.jobs);
    this.phase = this.nextPhase(request, haveEnded(states));

    if (this.phase === 'done') this.setComplete({ ...asked, states, quality: 'full', stale: false });
    if (this.phase === 'streaming') this.setComplete(undefined);
    if (this.phase === 'previewing') return this.continuePreviewing(asked);
    this.dropPreview();
    if (this.full?.request.key === request.key) return;
    this.dropFull();
    this.full = { ...asked, release: services.table.hold(request.jobs, (_, i) => request.priorityAt(i)) };
  }

  close(): void {
    this.dropPreview();
    this.dropFull();
    this.setComplete(undefined);
    this.asked = undefined;
    this.phase = 'done';
  }

  private phaseFor(request: Request): Phase {
    if (request.key === this.asked?.request.key) return this.phase === 'done' ? 'streaming' : this.phase;
    return this.asked && this.services.motion() !== 'none' ? 'previewing' : 'streaming';
  }

  private nextPhase(request: Request, hasEnded: boolean): Phase {
    if (hasEnded) return 'done';
    if (this.phase === 'done') return 'streaming';
    if (this.phase !== 'previewing' || this.services.motion() === 'moving') return this.phase;
    if (this.complete?.request.key === request.key) return 'refining';
    // A job with no preview streams into view, unless the last result is recent enough to stand in for it.
    const hasRecentResult = this.complete !== undefined && !this.complete.stale;
    return request.hasPreview || hasRecentResult ? 'previewing' : 'streaming';
  }

  private finishedPreview({ request, context }: RequestInContext<Context>): Snapshot<Context> | undefined {
    if (this.phase === 'refining' && request.key === this.complete?.request.key) return { ...this.complete, context };
    const states = this.services.table.statesOf(request.previews);
    if (!haveEnded(states)) return undefined;
    return { request, context, states, quality: request.hasPreview ? 'preview' : 'full', stale: false };
  }

  private continuePreviewing(asked: RequestInContext<Context>): void {
    const { table, clock, notify } = this.services;
    this.dropFull();
    if (this.complete?.request.key === asked.request.key) return;
    if (this.preview && this.isOvertaken(this.preview.request, asked.request)) this.dropPreview();
    this.preview ??= { ...asked, release: table.hold(asked.request.previews, previewPriority) };
    this.cancelStaleTimer ??= clock.after(STALE_MS, () => {
      this.complete &&= { ...this.complete, stale: true };
      notify();
    });
  }

  /** An older preview may finish, unless that would hold up a much quicker one, or the one for where the slider rests. */
  private isOvertaken(older: Request, newest: Request): boolean {
    if (older.key === newest.key) return false;
    if (this.services.motion() !== 'moving' && (this.complete?.stale || !older.hasPreview)) return true;
    return secondsOf(older.previews) > OVERTAKING_RATIO * secondsOf(newest.previews);
  }

  private setComplete(snapshot: Snapshot<Context> | undefined): void {
    this.complete = snapshot;
    this.cancelStaleTimer?.();
    this.cancelStaleTimer = undefined;
  }

  private dropPreview(): void {
    this.preview?.release();
    this.preview = undefined;
  }

  private dropFull(): void {
    this.full?.release();
    this.full = undefined;
  }
}
