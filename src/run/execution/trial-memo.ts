import { mapYields } from '../../numerics/generators.ts';
import type { Step } from '../../solvers/solver.ts';
import type { RunSpec } from '../spec.ts';
import { keyOf } from '../cache-key.ts';
import { Progress } from '../progress.ts';
import type { Trial } from '../results.ts';
import { run } from './runner.ts';
import type { Point } from '../points.ts';

/** Gives a function that runs each distinct spec once, to its end, and pauses after every step. */
export function trialMemo(): (spec: RunSpec, onStep?: (step: Step) => void) => Generator<void, Trial> {
  const solved = new Map<string, Trial>();
  return function* (spec, onStep) {
    const key = keyOf(spec);
    const known = solved.get(key);
    if (known) return known;
    const points: Point[] = [];
    const outcome = yield* mapYields(run(spec, onStep), (item) => {
      if (!(item instanceof Progress)) points.push(item);
    });
    solved.set(key, { points, outcome });
    return { points, outcome };
  };
}
