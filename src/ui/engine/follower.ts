import { sum } from 'd3-array';
import { estimateCost, type Job } from '../../run/jobs/job.ts';
import { announce, hold, type JobState, owes, type Request, requestOf, runOnce, statesOf } from './job-board.ts';
import { isMoving, wasSlid } from './motion.ts';
import { hurriedPriority } from './pool.ts';

/** The jobs that make one picture. */
export interface Order<Tag> {
  readonly requests: readonly (Request | null)[];
  /** The same for the same jobs. */
  readonly key: string;
  /** The page's query when they were asked for. */
  readonly query: string;
  /** Whatever else the view needs to make sense of their results. */
  readonly tag: Tag;
  /** A quicker job to stand in for one of them, or the job itself. */
  previewOf(job: Job): Job;
}

export interface Picture<Tag> {
  readonly order: Order<Tag>;
  readonly states: readonly JobState[];
  readonly preview: boolean;
}

interface Work<Tag> {
  readonly order: Order<Tag>;
  readonly requests: readonly (Request | null)[];
  readonly preview: boolean;
  release(): void;
}

/** A picture that has waited this long for the next is faded. */
const PATIENCE_MS = 1000;
/** A picture in the making is given up for a newer one that is this many times quicker. */
const OVERTAKING = 2.5;
/** A preview that nobody asked for may hold up a worker this long. */
const WARM_UP_SECONDS = 0.3;

export const haveEnded = (states: readonly JobState[]): boolean => states.every(({ status }) => status !== 'running');

function begin<Tag>(order: Order<Tag>, requests = order.requests, preview = false): Work<Tag> {
  return { order, requests, preview, release: hold(requests) };
}

/** An order's jobs, each replaced by its preview where it has one. */
interface QuickWay {
  readonly jobs: readonly (Job | null)[];
  readonly previews: readonly Job[];
  readonly seconds: number;
}

const quickWays = new WeakMap<object, QuickWay>();

/** It is asked for at every piece of news, so it is worked out once. */
function quickWayOf<Tag>(order: Order<Tag>): QuickWay {
  const known = quickWays.get(order);
  if (known) return known;
  const jobs = order.requests.map((request) => request && order.previewOf(request.job));
  const previews = jobs.flatMap((job, i) => (job && job !== order.requests[i]?.job ? job : []));
  const way = { jobs, previews, seconds: sum(jobs, (job) => (job ? estimateCost(job).seconds : 0)) };
  quickWays.set(order, way);
  return way;
}

function beginQuickly<Tag>(order: Order<Tag>): Work<Tag> {
  const { jobs, previews } = quickWayOf(order);
  const requests = jobs.map((job) => job && requestOf(job, hurriedPriority(job)));
  return begin(order, requests, previews.length > 0);
}

/**
 * Keeps one view supplied with whole pictures while a slider moves. It has one quick picture in the making at a time,
 * lets it finish, and then starts on the newest order. At rest the full jobs run, out of sight until they have ended.
 * After any other change the full jobs stream in at once.
 */
export class Follower<Tag> {
  private wanted: Order<Tag> | null = null;
  private whole: Picture<Tag> | null = null;
  private quick: Work<Tag> | null = null;
  private full: Work<Tag> | null = null;
  /** Whether `wanted` came from a slider, and has yet to end. */
  private paced = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private overdue = false;
  private warm = false;

  /** What to show in place of that order's own states, if anything. It changes nothing, so a render may ask. */
  standIn(order: Order<Tag>): { picture: Picture<Tag>; stale: boolean } | null {
    const paced = order.key === this.wanted?.key ? this.paced : wasSlid();
    return paced && this.whole ? { picture: this.whole, stale: this.overdue } : null;
  }

  follow(order: Order<Tag>): void {
    if (order.key !== this.wanted?.key) this.paced = this.wanted !== null && wasSlid();
    this.wanted = order;
    this.step();
  }

  /** Call it whenever a job has news, or the slider comes to rest. */
  step(): void {
    const { wanted, quick } = this;
    if (!wanted) return;
    const quickStates = quick && statesOf(quick.requests);
    if (quick && quickStates && haveEnded(quickStates)) {
      this.show({ order: quick.order, states: quickStates, preview: quick.preview });
      this.dropQuick();
    }
    const states = statesOf(wanted.requests);
    const ended = haveEnded(states);
    const resting = !isMoving();
    // With no preview to wait for, a long run is better watched than hidden.
    if (ended || (resting && this.overdue && !this.quick?.preview)) this.paced = false;
    if (!this.paced) this.show(ended ? { order: wanted, states, preview: false } : null);

    if (ended && !this.warm) this.warmUp(wanted);

    const current = this.whole?.order.key === wanted.key;
    if (this.full?.order.key !== wanted.key) {
      this.full?.release();
      // A preview has the processor to itself.
      this.full = !this.paced || (resting && current) ? begin(wanted) : null;
    }
    if (this.quick && (!this.paced || (this.quick.order.key !== wanted.key && this.isOvertaken(this.quick, wanted))))
      this.dropQuick();
    owes(this, this.paced);

    if (!this.paced || current) return;
    this.timer ??= setTimeout(() => {
      this.overdue = true;
      announce();
    }, PATIENCE_MS);
    if (this.quick) return;
    this.quick = beginQuickly(wanted);
    // A remembered one is shown in a task of its own, since the slider's has work enough.
    if (haveEnded(statesOf(this.quick.requests))) announce();
  }

  stop(): void {
    this.dropQuick();
    this.full?.release();
    this.full = this.wanted = null;
    this.show(null);
    owes(this, false);
  }

  /** A worker's first preview is its slowest by far, while the code compiles. So one is made before any slider moves. */
  private warmUp(order: Order<Tag>): void {
    this.warm = true;
    for (const job of quickWayOf(order).previews)
      if (estimateCost(job).seconds < WARM_UP_SECONDS) runOnce(job, hurriedPriority(job)).catch(() => undefined);
  }

  /** An older picture is let finish, unless that would hold up a much quicker one, or the one that stays. */
  private isOvertaken(older: Work<Tag>, wanted: Order<Tag>): boolean {
    if (!isMoving() && (this.overdue || !older.preview)) return true;
    return quickWayOf(older.order).seconds > OVERTAKING * quickWayOf(wanted).seconds;
  }

  private show(picture: Picture<Tag> | null): void {
    this.whole = picture;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.overdue = false;
  }

  private dropQuick(): void {
    this.quick?.release();
    this.quick = null;
  }
}
