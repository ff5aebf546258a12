// The page's engine: it runs jobs in workers, and tells views what to show. It uses no globals and no DOM.
import { estimateCost, type Job, type JobKind, type ResultOf } from '../../run/jobs/job.ts';
import type { Environment } from './environment.ts';
import { haveEnded, jobKey, type Jobs, type JobState, JobTable } from './job-table.ts';
import { PRIORITY, WorkerPool } from './pool.ts';
import { Prefetcher } from './prefetch.ts';
import { Request, type SliderMotion, Subscription } from './subscription.ts';

export type Activity = 'running' | 'interrupted' | 'idle';

/** `Setting` is whatever a view's jobs are made from. On the page it is an experiment. */
export interface Engine<Setting> {
  /** Starts the workers before they are needed. */
  start(): void;
  /** Calls the listener whenever a result, the activity or the slider's motion may have changed. */
  listen(listener: () => void): () => void;
  createSubscription<Context>(): Subscription<Context>;
  /**
   * Makes the subscription ask for a request. `jobsAt` gives the jobs that its view would need at another setting,
   * which are the ones to prefetch.
   */
  ask<Context>(
    subscription: Subscription<Context>,
    request: Request,
    context: Context,
    jobsAt: (setting: Setting) => Jobs,
  ): void;
  close(subscription: Subscription): void;
  /** Runs these very jobs, with no previews, until the function returned is called. */
  hold(jobs: Jobs, priority: number): () => void;
  statesOf(jobs: Jobs): JobState[];
  /** Runs a job whose one answer is not worth caching, such as reading a file. */
  runOnce<Kind extends JobKind>(job: Job<Kind>): Promise<ResultOf<Kind>>;
  /** Call it at every change of the page's settings, before the views ask for their jobs. */
  noteChange(isFromSlider: boolean): void;
  motion(): SliderMotion;
  /** Names the settings whose previews idle workers should compute, the likeliest first. */
  prefetch(settings: () => Iterable<Setting>): void;
  activity(): Activity;
  stopAll(): void;
  retryAll(): void;
}

/** A slider that has been still for this long is at rest, whether or not it is still held. */
export const REST_MS = 220;

export function createEngine<Setting>(environment: Environment): Engine<Setting> {
  const { clock, cores } = environment;
  const pool = new WorkerPool(environment);
  const table = new JobTable(pool, notifyWithin);
  const prefetcher = new Prefetcher(table, clock, Math.min(pool.size, cores), jobsToPrefetch);
  const subscriptions = new Map<Subscription, (setting: Setting) => Jobs>();
  const listeners = new Set<() => void>();
  let settingsToPrefetch: () => Iterable<Setting> = () => [];
  let motion: SliderMotion = 'none';
  let cancelRestTimer: (() => void) | undefined;
  let notification: { readonly due: number; cancel(): void } | undefined;

  function* jobsToPrefetch(): Generator<Job> {
    const listed = new Set<string>();
    for (const setting of settingsToPrefetch())
      for (const jobsAt of subscriptions.values())
        for (const job of new Request(jobsAt(setting)).previews)
          if (job && listed.size < listed.add(jobKey(job)).size) yield job;
  }

  function activity(): Activity {
    const states = table.requestedStates();
    if (!haveEnded(states) || [...subscriptions.keys()].some(({ phase }) => phase !== 'done')) return 'running';
    return states.some(({ status }) => status === 'stopped' || status === 'failed') ? 'interrupted' : 'idle';
  }

  /** Advances the subscriptions and the prefetcher, and then tells the page. Nothing else does so on a timer. */
  function notify(): void {
    notification = undefined;
    for (const subscription of subscriptions.keys()) subscription.advance();
    if (motion !== 'moving' && activity() === 'idle') prefetcher.advance();
    else prefetcher.stop();
    listeners.forEach((listener) => listener());
  }

  function notifyWithin(milliseconds: number): void {
    const due = clock.now() + milliseconds;
    if (due >= (notification?.due ?? Infinity)) return;
    notification?.cancel();
    notification = { due, cancel: clock.after(milliseconds, notify) };
  }

  /** Prefetching gives way at once to whatever the page asks for. */
  function onRequest(): void {
    prefetcher.stop();
    notifyWithin(0);
  }

  function setMotion(next: SliderMotion): void {
    if ((next === 'moving') !== (motion === 'moving')) pool.pauseBackground(next === 'moving');
    motion = next;
    cancelRestTimer?.();
    if (next === 'moving') cancelRestTimer = clock.after(REST_MS, () => setMotion('resting'));
    onRequest();
  }

  return {
    start: () => pool.startWorkers(),
    listen(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    createSubscription: () => new Subscription({ table, clock, motion: () => motion, notify: () => notifyWithin(0) }),
    ask(subscription, request, context, jobsAt) {
      subscriptions.set(subscription, jobsAt);
      subscription.ask(request, context);
      onRequest();
    },
    close(subscription) {
      subscriptions.delete(subscription);
      subscription.close();
      onRequest();
    },
    hold(jobs, priority) {
      onRequest();
      return table.hold(jobs, () => priority);
    },
    statesOf: (jobs) => table.statesOf(jobs),
    runOnce: <Kind extends JobKind>(job: Job<Kind>) =>
      new Promise<ResultOf<Kind>>((resolve, reject) => {
        const { refusal, ...cost } = estimateCost(job);
        if (refusal) throw new Error(`This was not started: ${refusal}.`);
        pool.submit({
          job,
          cost,
          priority: PRIORITY.shown,
          onBatch({ end }) {
            if (end && 'error' in end) reject(new Error(end.error));
            else if (end) resolve(end.result as ResultOf<Kind>);
          },
        });
      }),
    noteChange: (isFromSlider) => setMotion(isFromSlider ? 'moving' : 'none'),
    motion: () => motion,
    prefetch(settings) {
      settingsToPrefetch = settings;
      onRequest();
    },
    activity,
    stopAll: () => table.stopAll(),
    retryAll: () => table.retryAll(),
  };
}
