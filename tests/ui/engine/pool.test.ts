import { describe, expect, test } from 'vitest';
import { MAX_BYTES } from '../../../src/run/limits.ts';
import { PRIORITY } from '../../../src/ui/engine/pool.ts';
import { setUp } from './fakes.ts';

const statuses = (engine, jobs) => engine.statesOf(jobs).map(({ status }) => status);

describe.each([
  [1, 2],
  [2, 2],
  [8, 6],
])('with %i cores', (cores, size) => {
  test(`${size} workers share the jobs evenly`, async () => {
    const { engine, job, pass, workers, log } = setUp({ cores });
    const jobs = Array.from({ length: 12 }, (_, i) => job(i, 100));
    engine.hold(jobs, PRIORITY.bulk);
    await pass(1200 / size - 50);
    expect(engine.activity()).toBe('running');
    await pass(60);
    expect(engine.statesOf(jobs).map(({ result }) => result)).toEqual([...jobs.keys()]);
    const counts = workers.map((_, i) => log.filter(({ worker }) => worker === i).length);
    expect(counts).toEqual(Array(size).fill(12 / size));
  });

  test('a job on screen does not wait for background work', async () => {
    const { engine, job, pass } = setUp({ cores });
    engine.hold(
      Array.from({ length: 12 }, (_, i) => job(i, 5000)),
      PRIORITY.bulk,
    );
    await pass(100);
    const urgent = job('urgent', 100);
    engine.hold([urgent], PRIORITY.shown);
    await pass(125);
    expect(statuses(engine, [urgent])).toEqual(['done']);
  });
});

test('equal jobs run once, keep running for their last holder, and then come from the cache', async () => {
  const { engine, job, pass, ids } = setUp();
  const releases = [0, 1].map(() => engine.hold([job('a', 100)], PRIORITY.shown));
  await pass(50);
  releases[0]();
  await pass(100);
  releases[1]();
  await pass(1);
  engine.hold([job('a', 100)], PRIORITY.shown);
  await pass(200);
  expect(ids('began')).toEqual(['a']);
  expect(engine.statesOf([job('a', 100)])[0].items).toEqual([...Array(20).keys()]);
});

test('a job that nobody holds is cancelled, in a worker or in the queue', async () => {
  const { engine, job, pass, ids, workers } = setUp();
  const release = engine.hold([job('a', 900), job('b', 900), job('c', 900)], PRIORITY.bulk);
  await pass(50);
  release();
  await pass(3000);
  expect([ids('began'), ids('cancelled'), ids('finished')]).toEqual([['a', 'b'], ['a', 'b'], []]);
  expect(workers.map(({ isAlive }) => isAlive)).toEqual([true, true]);
  expect(engine.activity()).toBe('idle');
});

test('a worker stuck in a cancelled step is replaced, and its other job starts again', async () => {
  const { engine, job, pass, workers } = setUp();
  engine.hold([job('far', 99_000)], PRIORITY.shown);
  await pass(1);
  const innocent = job('innocent', 200);
  engine.hold([innocent], PRIORITY.shown);
  await pass(100);
  const release = engine.hold([job('stuck', 60_000, { stepMs: 60_000 })], PRIORITY.shown);
  await pass(50);
  release();
  await pass(1000);
  expect(workers.map(({ isAlive }) => isAlive)).toEqual([true, false, true]);
  expect(engine.statesOf([innocent])[0]).toMatchObject({ status: 'done', items: [...Array(40).keys()] });
});

test('curves on screen stream side by side, and their first points come at once', async () => {
  const { engine, job, pass } = setUp();
  const jobs = ['a', 'b', 'c', 'd'].map((id) => job(id, 1000));
  engine.hold(jobs, PRIORITY.shown);
  await pass(25);
  expect(engine.statesOf(jobs).map(({ items }) => items.length)).toEqual([2, 2, 2, 2]);
});

test('a more urgent holder raises the priority of a job that is under way', async () => {
  const { engine, job, pass } = setUp();
  const wanted = job('wanted', 200);
  engine.hold([wanted], PRIORITY.bulk);
  await pass(1);
  engine.hold([job('a', 5000), job('b', 5000)], PRIORITY.supporting);
  await pass(500);
  expect(statuses(engine, [wanted])).toEqual(['running']);
  engine.hold([wanted], PRIORITY.shown);
  await pass(220);
  expect(statuses(engine, [wanted])).toEqual(['done']);
});

test('background work pauses while a slider moves', async () => {
  const { engine, job, pass } = setUp();
  const bulk = job('bulk', 300);
  engine.hold([bulk], PRIORITY.bulk);
  for (let i = 0; i < 10; i++) {
    await pass(100);
    engine.noteChange(true);
  }
  expect(statuses(engine, [bulk])).toEqual(['running']);
  await pass(450);
  expect(statuses(engine, [bulk])).toEqual(['done']);
});

test('jobs that together pass the memory limit run in turn, and one that passes it alone is refused', async () => {
  const { engine, job, pass, log } = setUp({ cores: 8 });
  const jobs = [0.6, 0.6, 1.1].map((share, i) => job(i, 100, { bytes: share * MAX_BYTES }));
  engine.hold(jobs, PRIORITY.shown);
  await pass(300);
  expect(log.map(({ event, id }) => `${event} ${id}`)).toEqual(['began 0', 'finished 0', 'began 1', 'finished 1']);
  expect(engine.statesOf(jobs)[2]).toMatchObject({ status: 'refused', message: expect.stringContaining('of memory') });
});

test('a crashed worker fails its own job alone, and a retry runs it on a new worker', async () => {
  const { engine, job, pass, workers } = setUp();
  const jobs = [job('a', 200), job('b', 200)];
  engine.hold(jobs, PRIORITY.shown);
  await pass(50);
  workers[0].crash('out of memory');
  await pass(300);
  expect(statuses(engine, jobs)).toEqual(['failed', 'done']);
  expect(engine.statesOf(jobs)[0].message).toContain('out of memory');
  expect([engine.activity(), workers.length]).toEqual(['interrupted', 2]);
  engine.retryAll();
  await pass(300);
  expect([statuses(engine, jobs), workers.length]).toEqual([['done', 'done'], 3]);
});

test('a job that throws, and a browser without workers, give a message', async () => {
  for (const [canSpawn, message] of [
    [true, 'unexpected error (out of luck)'],
    [false, 'would not start a Web Worker'],
  ]) {
    const { engine, job, pass } = setUp({ canSpawn });
    const outcome = expect(engine.runOnce(job('a', 10, { fails: true }))).rejects.toThrow(message);
    await pass(50);
    await outcome;
  }
});

test('Stop keeps what has arrived', async () => {
  const { engine, job, pass, ids } = setUp();
  const long = job('long', 1000);
  engine.hold([long], PRIORITY.shown);
  await pass(200);
  engine.stopAll();
  await pass(2000);
  const [{ status, items }] = engine.statesOf([long]);
  expect([status, ids('cancelled'), engine.activity()]).toEqual(['stopped', ['long'], 'interrupted']);
  expect(items.length).toBeGreaterThan(30);
});

test('a user’s file is sent to each worker once, and every job gets it', async () => {
  const { engine, job, pass, workers, log } = setUp();
  const file = { y: [1, 2, 3] };
  engine.hold(
    [0, 1, 2, 3].map((id) => job(id, 20, { file })),
    PRIORITY.bulk,
  );
  await pass(100);
  expect(workers.map(({ filesKept }) => filesKept)).toEqual([1, 1]);
  expect(log.filter((entry) => entry.file === file)).toHaveLength(4);
});
