// A preview's points: cached, cut short once they have settled, and scaled. plan.ts chooses what a preview runs.
import { BoundedCache } from '../../numerics/bounded-cache.ts';
import { fromDecibels } from '../../numerics/decibels.ts';
import { mapYields } from '../../numerics/generators.ts';
import { keyOf } from '../cache-key.ts';
import { demandOf, runCost } from '../cost.ts';
import { effectiveSpec, staysSettled } from './plan.ts';
import { Progress } from '../progress.ts';
import type { Outcome, Point, Points } from '../points.ts';
import { referenceOf, type RunSpec } from '../spec.ts';

type Measure = (spec: RunSpec) => Points;

/** A run has settled when its MSE has kept within that ratio for so many iterations. */
const SETTLED = { iterations: 20, ratio: fromDecibels(0.03) };

/** Several precisions, and several solvers, have the same run as their preview. */
const previews = new BoundedCache<{ points: Point[]; outcome: Outcome }>(2 ** 21);

/** Continues a preview that has settled as a level line, up to iteration T. Null while it may still change. */
export function levelContinuation(actual: RunSpec, points: readonly Point[]): Point[] | null {
  if (points.length < SETTLED.iterations || !staysSettled(actual)) return null;
  const levels = points.slice(-SETTLED.iterations).map(({ mse }) => mse);
  if (Math.max(...levels) > SETTLED.ratio * Math.min(...levels)) return null;
  const [before, last] = points.slice(-2);
  return Array.from({ length: actual.settings.T - points.length }, (_, i) => ({
    ...last,
    matvecs: last.matvecs + (i + 1) * (last.matvecs - before.matvecs),
    seconds: (last.seconds * (points.length + i + 1)) / points.length,
  }));
}

/** The run that a preview really makes. It ends as soon as it has settled. */
function* smallRun(spec: RunSpec, measure: Measure): Points {
  const actual = effectiveSpec(spec);
  const key = keyOf([actual, referenceOf(spec)]);
  const known = previews.get(key);
  if (known) {
    yield* known.points;
    return known.outcome;
  }
  const steps = measure(spec);
  const points: Point[] = [];
  const ended = (outcome: Outcome): Outcome =>
    previews.set(key, { points, outcome }, 400 * points.length + 4096).outcome;
  try {
    for (let next = steps.next(); ; next = steps.next()) {
      if (next.done) return ended(next.value);
      yield next.value;
      if (next.value instanceof Progress) continue;
      points.push(next.value);
      const rest = levelContinuation(actual, points);
      if (!rest) continue;
      points.push(...rest);
      yield* rest;
      return ended({ status: 'completed' });
    }
  } finally {
    steps.return({ status: 'completed' });
  }
}

/** The points of a preview, with their matvecs and seconds scaled to those of the run that it stands for. */
export function previewPoints(spec: RunSpec, measure: Measure): Points {
  const [actual, full] = [effectiveSpec(spec), { ...spec, preview: undefined }];
  const matvecs = demandOf(full).matvecs / demandOf(actual).matvecs;
  const seconds = runCost(full).seconds / runCost(actual).seconds;
  return mapYields(smallRun(spec, measure), (item) =>
    item instanceof Progress
      ? item
      : { ...item, matvecs: Math.round(matvecs * item.matvecs), seconds: seconds * item.seconds },
  );
}
