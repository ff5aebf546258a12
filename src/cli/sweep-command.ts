import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { sweepCsv, sweepReport } from '../io/sweep-report.ts';
import { InputError } from '../run/input-error.ts';
import { Progress } from '../run/progress.ts';
import { mostThreads } from '../run/sweep/cost.ts';
import { blocksOf, planSweep, type Sweep } from '../run/sweep/plan.ts';
import { measureOf, sweepCurves } from '../run/sweep/summary.ts';
import { sweepTheory } from '../run/sweep/theory.ts';
import type { Row } from '../run/sweep/trials.ts';
import { countText } from '../run/text.ts';
import type { SweepCommand } from './arguments.ts';
import { print, tell } from './output.ts';
import { progressMeter } from './progress-meter.ts';
import { readRequest } from './request.ts';
import { runBlocks } from './sweep-threads.ts';

const INTERRUPTED = 130;

/** On this thread, in steps, so that the others still get their blocks. */
async function theoryOf(sweep: Sweep, signal: AbortSignal): Promise<Row[]> {
  const rows: Row[] = [];
  for (const item of sweepTheory(sweep)) {
    if (!(item instanceof Progress)) rows.push(item);
    await setImmediate();
    if (signal.aborted) break;
  }
  return rows;
}

export async function sweepCommand(command: SweepCommand): Promise<void> {
  const { notes, view, ...experiment } = await readRequest({ ...command, name: 'run' });
  const sweep = planSweep(experiment, view);
  const measure = measureOf(sweep, view.sweepshow);
  const refusal = sweep.omissions.find(({ required }) => required);
  if (refusal) throw new InputError(refusal.message);

  const threads = Math.min(command.threads ?? availableParallelism(), mostThreads(sweep, sweep.cost));
  const total = sweep.trials * sweep.values.length;
  [...notes, ...sweep.omissions.map(({ message }) => message)].forEach(tell);
  tell(
    `Sweeping ${countText(sweep.values.length, 'value')} of ${sweep.parameter}, ${countText(sweep.trials, 'trial')} each, ` +
      `on ${countText(Math.min(threads, total), 'thread')}.`,
  );
  tell('0% done.');

  const rows: Row[] = [];
  const show = progressMeter(total);
  const stop = new AbortController();
  process.once('SIGINT', () => stop.abort());
  const [theory] = await Promise.all([
    theoryOf(sweep, stop.signal),
    runBlocks(blocksOf(sweep, threads), threads, (row) => show(rows.push(row)), stop.signal),
  ]);

  const complete = !stop.signal.aborted;
  if (!complete) {
    tell('Stopped. The output holds the trials that had finished.');
    process.exitCode = INTERRUPTED;
  }
  const curves = sweepCurves(sweep, [...rows, ...theory], measure, view.stat);
  const report = sweepReport({ ...experiment, view }, sweep, { measure, curves, complete });
  print(command.format === 'csv' ? sweepCsv(report) : `${JSON.stringify(report)}\n`);
}
