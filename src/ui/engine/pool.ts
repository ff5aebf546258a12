import { sum } from 'd3-array';
import { estimateCost, type Job } from '../../run/jobs/job.ts';
import { MAX_BYTES } from '../../run/limits.ts';
import { Lane, PULLS_IN_FLIGHT, SLICE_MS, type Task } from './lane.ts';
import { isMoving, onRest } from './motion.ts';

export const PRIORITY = { instant: -2, quick: -1, shown: 0, supporting: 1, bulk: 2 } as const;

/** For a job that follows a slider. The shortest go first, so that a cheap chart does not wait for a dear one. */
export function hurriedPriority(job: Job): number {
  const { seconds } = estimateCost(job);
  return seconds < 0.03 ? PRIORITY.instant : seconds < 3 ? PRIORITY.quick : PRIORITY.supporting;
}

/** One core is left to the page where there are enough. */
const WORKERS = Math.min(6, Math.max(2, (navigator.hardwareConcurrency || 2) - 1));
/** Where the workers take every core, they have to give way to the page. */
const CROWDED = WORKERS >= navigator.hardwareConcurrency;
/** There, one worker has this long to itself after a change, so that the first points are found and painted sooner. */
const HEAD_START_MS = 90;
/** Curves on screen stream side by side. Bulk work takes a worker one task at a time. */
const TASKS_PER_WORKER = 4;

let lanes: Lane[] = [];
let queue: Task[] = [];
let dispatching = false;
let paused = false;
let headStart: ReturnType<typeof setTimeout> | null = null;

function isPaused(lane: Lane): boolean {
  if (isMoving() && lane.tasks.every(({ priority }) => priority === PRIORITY.bulk)) return true;
  return CROWDED && (paused || (headStart !== null && lane !== lanes[0]));
}

function pumpAll(): void {
  for (const lane of lanes) lane.pump();
}

onRest(pumpAll);

function onLost(lane: Lane, survivors: Task[]): void {
  lanes = lanes.filter((other) => other !== lane);
  for (const task of survivors) {
    task.started = false;
    task.onRestart();
  }
  queue.unshift(...survivors);
  dispatchSoon();
}

/** Workers start on demand, so one that cannot load is not restarted for ever. */
export function startWorkers(): void {
  try {
    while (lanes.length < WORKERS) lanes.push(new Lane({ onRoom: dispatchSoon, onLost, isPaused }));
  } catch (error) {
    if (lanes.length > 0) return;
    for (const task of queue.splice(0)) {
      task.onBatch({
        items: [],
        progress: null,
        end: { error: `This browser would not start a Web Worker (${String(error)}).` },
      });
    }
  }
}

function dispatch(): void {
  dispatching = false;
  if (queue.length > 0) startWorkers();
  queue.sort((a, b) => a.priority - b.priority || (a.priority < PRIORITY.shown ? b.seconds - a.seconds : 0));
  while (queue.length > 0) {
    const [task] = queue;
    const rivals = (lane: Lane): Task[] => lane.tasks.filter(({ priority }) => priority <= task.priority);
    const load = (lane: Lane): number =>
      sum(lane.tasks, ({ priority, hurried, seconds }) => (hurried || priority <= task.priority ? seconds : 0));
    const room = task.priority === PRIORITY.bulk ? 1 : TASKS_PER_WORKER;
    const [lane] = lanes.filter((each) => rivals(each).length < room).sort((a, b) => load(a) - load(b));
    const bytes = sum(lanes, ({ tasks }) => sum(tasks, (running) => running.bytes));
    if (!lane || (bytes > 0 && bytes + task.bytes > MAX_BYTES)) break;
    lane.add(task);
    queue.shift();
  }
  pumpAll();
}

/** Waits for the rest of this event's changes, so that stale work is gone before new work is placed. */
function dispatchSoon(): void {
  if (dispatching) return;
  dispatching = true;
  queueMicrotask(dispatch);
}

/** Rests crowded workers while the page draws, which would else take twice as long. Gives the wait for a free core. */
export function giveWay(wanted: boolean): number {
  paused = wanted;
  pumpAll();
  return paused && CROWDED && lanes.every(({ tasks }) => tasks.length > 0) ? PULLS_IN_FLIGHT * SLICE_MS : 0;
}

export function submit(task: Task): void {
  queue.push(task);
  if (task.priority === PRIORITY.shown) {
    headStart ??= setTimeout(() => {
      headStart = null;
      pumpAll();
    }, HEAD_START_MS);
  }
  dispatchSoon();
}

export function cancel(tasks: readonly Task[]): void {
  const cancelled = new Set(tasks);
  queue = queue.filter((task) => !cancelled.has(task));
  for (const lane of lanes) for (const task of lane.tasks.filter((each) => cancelled.has(each))) lane.cancel(task);
  dispatchSoon();
}
