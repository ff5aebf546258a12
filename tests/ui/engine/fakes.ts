// A clock that moves only when told to, and workers that run the real job runner in its time.
import { JobKind } from '../../../src/run/jobs/job.ts';
import { createEngine } from '../../../src/ui/engine/engine.ts';
import { Request } from '../../../src/ui/engine/subscription.ts';
import { createJobRunner } from '../../../workers/job-runner.ts';

function fakeClock() {
  let time = 0;
  const timers = new Set();
  const microtasks = async () => {
    for (let i = 0; i < 6; i++) await null;
  };
  return {
    now: () => time,
    after(milliseconds, callback) {
      const timer = { due: time + milliseconds, callback };
      timers.add(timer);
      return () => void timers.delete(timer);
    },
    async pass(milliseconds) {
      const end = time + milliseconds;
      for (await microtasks(); ; await microtasks()) {
        const [next] = [...timers].filter(({ due }) => due <= end).sort((a, b) => a.due - b.due);
        time = next?.due ?? end;
        if (!next) return;
        timers.delete(next);
        next.callback();
      }
    },
  };
}

export function setUp({ cores = 2, canSpawn = true } = {}) {
  const clock = fakeClock();
  const workers = [];
  /** Each job that began, finished or was cut short, in order. */
  const log = [];
  let current;

  function* work({ id, ms, stepMs = 5, fails, resultBytes = 0, file }) {
    log.push({ event: 'began', id, time: clock.now(), worker: workers.indexOf(current), file });
    let event = 'cancelled';
    try {
      for (let step = 0; step * stepMs < ms; step++) {
        current.busyUntil += stepMs;
        yield step;
      }
      if (fails) throw new Error('out of luck');
      event = 'finished';
      return resultBytes ? new Uint8Array(resultBytes) : id;
    } finally {
      log.push({ event, id, time: clock.now() });
    }
  }
  const cost = ({ ms, bytes = 1 }) => ({ seconds: ms / 1000, bytes });
  const kind = new JobKind('fake', cost, work, (job) => {
    const { id, previewMs, resultBytes } = job.input;
    return previewMs ? { kind, input: { id: `preview ${id}`, ms: previewMs, resultBytes } } : job;
  });

  function spawnWorker({ onBatch, onCrash }) {
    if (!canSpawn) throw new Error('denied');
    const worker = { busyUntil: 0, isAlive: true, crash: onCrash, filesKept: 0 };
    const inbox = [];
    const whenFree = (callback) => clock.after(Math.max(0, worker.busyUntil - clock.now()), callback);
    function handleNext() {
      if (worker.busyUntil > clock.now()) return whenFree(handleNext);
      current = Object.assign(worker, { busyUntil: clock.now() });
      if (worker.isAlive) inbox.shift()();
    }
    const post = (message) => inbox.push(message) && whenFree(handleNext);
    const runner = createJobRunner({
      kinds: [kind],
      now: () => worker.busyUntil,
      later: (turn) => whenFree(() => post(turn)),
      report: (id, batch) => whenFree(() => worker.isAlive && onBatch(id, batch)),
    });
    const remote = Object.entries(runner).map(([name, call]) => [
      name,
      (...parameters) => {
        if (name === 'keep') worker.filesKept++;
        return new Promise((resolve) => post(() => resolve(call(...parameters))));
      },
    ]);
    workers.push(worker);
    return { ...Object.fromEntries(remote), ready: Promise.resolve(), terminate: () => (worker.isAlive = false) };
  }

  const engine = createEngine({ clock, cores, spawnWorker });
  const job = (id, ms, rest) => ({ kind, input: { id, ms, ...rest } });

  /** A view of one job for each setting. `seen` lists what it has shown, without repeats. */
  function view(jobAt) {
    const subscription = engine.createSubscription();
    const seen = [];
    let asked;
    function look() {
      const { context, quality, stale, states } = subscription.snapshot(...asked);
      const text = `${context} ${states[0].status === 'done' ? quality : states[0].status}${stale ? ', stale' : ''}`;
      if (seen.at(-1) !== text) seen.push(text);
    }
    engine.listen(() => asked && look());
    return {
      subscription,
      seen,
      show(setting) {
        asked = [new Request([jobAt(setting)]), setting];
        look();
        engine.ask(subscription, ...asked, (other) => [jobAt(other)]);
      },
    };
  }

  function change(isFromSlider, setting, views) {
    engine.noteChange(isFromSlider);
    for (const each of views) each.show(setting);
  }

  return {
    engine,
    workers,
    log,
    job,
    view,
    pass: clock.pass,
    ids: (event) => log.filter((entry) => entry.event === event).map(({ id }) => id),
    slide: (setting, ...views) => change(true, setting, views),
    type: (setting, ...views) => change(false, setting, views),
  };
}
