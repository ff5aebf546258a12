// A preview's points: remembered, cut short once they have settled, and scaled. preview.ts chooses what it runs.
import { BoundedCache } from '../numerics/bounded-cache.ts';
import { mapYields } from '../numerics/generators.ts';
import { keyOf } from './key.ts';
import { demandOf, runCost } from './limits.ts';
import { actualOf, restOf } from './preview.ts';
import { Progress } from './progress.ts';
import type { Outcome, Point, Points } from './runner.ts';
import { referenceOf, type RunSpec } from './spec.ts';

type Measure = (spec: RunSpec) => Points;

/** Several precisions, and several solvers, have the same run as their preview. */
const previews = new BoundedCache<{ points: Point[]; outcome: Outcome }>(2 ** 21);

/** The run that a preview really makes. It ends as soon as it has settled. */
function* standIn(spec: RunSpec, measure: Measure): Points {
  const actual = actualOf(spec);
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
      const rest = restOf(actual, points);
      if (!rest) continue;
      points.push(...rest);
      yield* rest;
      return ended({ status: 'completed' });
    }
  } finally {
    steps.return({ status: 'completed' });
  }
}

/** Its matvecs and seconds are scaled to those of the run that it stands for. */
export function previewPoints(spec: RunSpec, measure: Measure): Points {
  const [actual, full] = [actualOf(spec), { ...spec, preview: undefined }];
  const matvecs = demandOf(full).matvecs / demandOf(actual).matvecs;
  const seconds = runCost(full).seconds / runCost(actual).seconds;
  return mapYields(standIn(spec, measure), (item) =>
    item instanceof Progress
      ? item
      : { ...item, matvecs: Math.round(matvecs * item.matvecs), seconds: seconds * item.seconds },
  );
}
