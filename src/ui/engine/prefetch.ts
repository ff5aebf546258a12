// Lets idle workers compute the previews that a slider will need, so that a drag finds them in the cache.
import { estimateCost, type Job } from '../../run/jobs/job.ts';
import type { Clock } from './environment.ts';
import { bytesOf, CACHE_BYTES, haveEnded, type JobTable } from './job-table.ts';
import { PRIORITY } from './pool.ts';

/** The bounds of one round of prefetching. The times are estimates. The memory leaves the cache room for full runs. */
export const PREFETCH_LIMITS = { seconds: 40, secondsEach: 1.5, bytes: 0.75 * CACHE_BYTES };
/** Prefetching starts once the page has been idle for this long, so a pointer that only passes a slider starts none. */
const IDLE_MS = 300;

interface Round {
  readonly jobs: Iterator<Job>;
  readonly running: Map<Job, () => void>;
  seconds: number;
  bytes: number;
  cancelTimer?: () => void;
}

export class Prefetcher {
  private round?: Round;
  /** A worker's first preview is by far its slowest, while the code compiles. So until one is made, no round waits. */
  private isWarm = false;

  constructor(
    private readonly table: JobTable,
    private readonly clock: Clock,
    private readonly concurrency: number,
    /** Lists the jobs to compute, the most useful first. */
    private readonly listJobs: () => Iterator<Job>,
  ) {}

  /** Cancels the work under way. The next round starts from the top of the list, and skips what is cached. */
  stop(): void {
    this.round?.cancelTimer?.();
    this.round?.running.forEach((release) => release());
    this.round = undefined;
  }

  /** Call it whenever a job's state has changed and the page is idle. */
  advance(): void {
    if (!this.round) {
      this.round = { jobs: this.listJobs(), running: new Map(), seconds: 0, bytes: 0 };
      return this.continueAfter(this.isWarm ? IDLE_MS : 0, this.round);
    }
    const { round } = this;
    for (const [job, release] of round.running) {
      const states = this.table.statesOf([job]);
      if (!haveEnded(states)) continue;
      this.isWarm = true;
      round.bytes += bytesOf(states);
      round.running.delete(job);
      release();
    }
    if (round.cancelTimer || round.running.size >= this.concurrency) return;
    if (round.seconds >= PREFETCH_LIMITS.seconds || round.bytes >= PREFETCH_LIMITS.bytes) return;
    const { done, value: job } = round.jobs.next();
    if (done) return;
    const { seconds, refusal } = estimateCost(job);
    if (!refusal && seconds <= PREFETCH_LIMITS.secondsEach) {
      round.seconds += seconds;
      round.running.set(
        job,
        this.table.hold([job], () => PRIORITY.prefetch),
      );
    }
    // Only one job is started in each task, since listing them all at once would hold up the page.
    this.continueAfter(0, round);
  }

  private continueAfter(milliseconds: number, round: Round): void {
    round.cancelTimer = this.clock.after(milliseconds, () => {
      round.cancelTimer = undefined;
      this.advance();
    });
  }
}
