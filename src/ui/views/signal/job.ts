import type { View } from '../../../io/links/view-keys.ts';
import { leastNorm } from '../../../model/least-norm.ts';
import { psnr } from '../../../model/pictures/picture.ts';
import { errorRates } from '../../../model/priors/error-rates.ts';
import { PRIORS } from '../../../model/priors/registry.ts';
import type { Measurements, Problem } from '../../../model/problem.ts';
import { mapYields } from '../../../numerics/generators.ts';
import { squaredDistance } from '../../../numerics/linalg/vectors.ts';
import { type Cost, runCost, total } from '../../../run/cost.ts';
import { JobKind } from '../../../run/jobs/job.ts';
import { measurementsOf, pictureIn } from '../../../run/execution/problems.ts';
import { levelContinuation } from '../../../run/preview/points.ts';
import { Progress } from '../../../run/progress.ts';
import { measuredSteps } from '../../../run/execution/runner.ts';
import type { Outcome, Point } from '../../../run/points.ts';
import type { RunSpec } from '../../../run/spec.ts';
import { type Bitmap, entriesPainter, lettersPainter, picturePainter } from './painters.ts';

const STEMS = 96;
const SYMBOLS = 1024;
/** A picture is painted again once the estimate has moved by this share of its squared error. */
const VISIBLE_CHANGE = 1e-3;

export type Form = 'picture' | 'letters' | 'constellation' | 'stems';

export function formOf({ settings: { signal, prior, field, mu } }: RunSpec): Form {
  if (signal !== 'random') return signal === 'phantom' ? 'picture' : 'letters';
  return PRIORS[prior].create(field, mu).levels ? 'constellation' : 'stems';
}

export interface SnapshotRequest extends RunSpec {
  /** Asks for the true signal and the least-norm solution, in place of the run's estimates. */
  readonly baselines: boolean;
  readonly show: View['picture'];
  /** If this is set, the job gives a snapshot of that iteration only. */
  readonly only?: number;
}

/** What the view draws of one vector. */
export interface Snapshot {
  /** The iteration; 0 for the true signal and the least-norm solution. */
  readonly t: number;
  readonly mse: number;
  readonly psnr?: number;
  readonly symbolErrorRate?: number;
  /** The image of a picture or of the letters. It is left out when the previous one would look the same. */
  readonly bitmap?: Bitmap;
  /** For the other forms, in pairs of real and imaginary parts. Of a constellation, they are the denoiser's input. */
  readonly entries?: Float32Array;
}

type Painter = (vector: Float64Array, mse: number) => Snapshot;
type RunPainter = (vector: Float64Array, point: Point, t: number) => Snapshot;

const shownOf = (spec: SnapshotRequest): 'input' | 'estimate' =>
  formOf(spec) === 'constellation' || spec.show === 'noise' ? 'input' : 'estimate';

function painterOf(spec: RunSpec, show: SnapshotRequest['show'], problem: Measurements): Painter {
  const form = formOf(spec);
  if (form === 'stems' || form === 'constellation') {
    const paint = entriesPainter(problem, form === 'stems' ? STEMS : SYMBOLS);
    return (vector, mse) => ({ t: 0, mse, entries: paint(vector) });
  }
  const picture = pictureIn(spec);
  const paint = picture ? picturePainter(picture, show) : lettersPainter(problem as Problem, show);
  let last: Float64Array | undefined;
  return (vector, estimateMse) => {
    const mse = show === 'noise' && problem.x ? squaredDistance(vector, problem.x) / problem.n : estimateMse;
    const scores = { t: 0, mse, psnr: picture && psnr(mse, picture) };
    if (last && squaredDistance(vector, last) < VISIBLE_CHANGE * mse * problem.n) return scores;
    (last ??= new Float64Array(vector.length)).set(vector);
    return { ...scores, bitmap: paint(vector) };
  };
}

/** The true signal and then the least-norm solution, each null if it cannot be had. */
function baselinesOf(spec: SnapshotRequest, problem: Measurements): (Snapshot | null)[] {
  const { x, y, n, field, operator, prior } = problem;
  const answer = leastNorm(operator, y);
  const truth = x && painterOf(spec, spec.show === 'wavelets' ? spec.show : 'estimate', problem)(x, 0);
  const baseline = answer && {
    ...painterOf(spec, spec.show, problem)(answer, x ? squaredDistance(answer, x) / n : NaN),
    symbolErrorRate: x && prior.levels && errorRates(prior.levels, field, answer, x).ser,
  };
  return [truth ?? null, baseline];
}

function cost(spec: SnapshotRequest): Cost {
  const { n, T } = spec.settings;
  const size = formOf(spec) === 'picture' ? n : Math.min(n, 65536);
  return total(runCost(spec), { bytes: size * T, seconds: 5e-8 * size * T });
}

/** A quicker job, to follow a slider: one snapshot, at that iteration or as soon as the run has settled. */
function* singleSnapshot(
  spec: SnapshotRequest,
  problem: Measurements,
  until: number,
  paint: RunPainter,
): Generator<Snapshot | Progress, Outcome | void> {
  const steps = measuredSteps(spec, problem);
  const [points, vector] = [[] as Point[], new Float64Array(problem.operator.inputLength)];
  try {
    for (;;) {
      const next = steps.next();
      if (next.done) {
        if (points.length > 0) yield paint(vector, points[points.length - 1], points.length);
        return next.value;
      }
      vector.set(next.value.step[shownOf(spec)]);
      if (points.push(next.value.point) === until || levelContinuation(spec, points))
        return yield paint(vector, next.value.point, Math.min(until, spec.settings.T));
      yield new Progress('Solving', points.length / spec.settings.T);
    }
  } finally {
    steps.return({ status: 'completed' });
  }
}

/** Repeats a run, and yields its estimates. As a separate job, it does not slow the timed run. */
export const snapshots = new JobKind('snapshots', cost, function* (
  spec: SnapshotRequest,
): Generator<Snapshot | null | Progress, Outcome | void> {
  const problem = yield* measurementsOf(spec);
  if (spec.baselines) return yield* baselinesOf(spec, problem);
  const painter = painterOf(spec, spec.show, problem);
  const paint: RunPainter = (vector, { mse, symbolErrorRate }, t) => ({ ...painter(vector, mse), symbolErrorRate, t });
  if (spec.only) return yield* singleSnapshot(spec, problem, spec.only, paint);
  let t = 0;
  return yield* mapYields(measuredSteps(spec, problem), ({ step, point }) => paint(step[shownOf(spec)], point, ++t));
});
