import { entriesIn, type FieldVector, type OwnData } from '../../model/own-data.ts';
import { kindOf, type Measurements, modelOf } from '../../model/problem.ts';
import { awaited, mapYields } from '../../numerics/generators.ts';
import { HEAP } from '../../numerics/linalg/workspace.ts';
import { learnNoise } from '../../solvers/noise-em.ts';
import { type Progress, progressOf } from '../progress.ts';
import type { Settings } from '../settings/settings.ts';
import { systemOf } from '../execution/system.ts';

/** Of the signal's power. The solvers divide by σ², so exact measurements are taken to have this much noise. */
export const LEAST_NOISE = 1e-12;
/** EM lowers a guess that is too high much faster than it raises one that is too low. */
const FIRST_GUESS = 0.1;

/** A noise variance that was learned under a run's own prior, which all the curves under that prior share. */
const learned = new WeakMap<OwnData, Map<string, number>>();

/** The problem behind a y that the user gave. */
export function* givenMeasurements(settings: Settings, own: OwnData): Generator<Progress, Measurements> {
  const { field, prior, mu } = settings;
  const measurements = {
    ...modelOf(settings, own),
    noiseVariance: own.noiseVariance ?? FIRST_GUESS,
    operator: yield* mapYields(awaited(kindOf(settings, own).draw(settings)), progressOf('Building the matrix')),
    x: own.x && entriesIn(field, own.x),
    y: entriesIn(field, own.y as FieldVector),
  };
  if (own.noiseVariance) return measurements;
  // The user's denoiser, or a constellation, may know enough of x where the general fit did not.
  const knowsMore = measurements.operator.svd && (own.denoiser || measurements.prior.levels);
  if (own.learned && (own.learned.reliable || !knowsMore))
    return { ...measurements, noiseVariance: own.learned.noiseVariance };
  const [known, key] = [learned.get(own) ?? new Map<string, number>(), `${prior} ${mu}`];
  const learning = learnNoise(systemOf(measurements, HEAP), LEAST_NOISE);
  const noiseVariance = known.get(key) ?? (yield* mapYields(learning, progressOf('Learning the noise variance')));
  learned.set(own, known.set(key, noiseVariance));
  return { ...measurements, noiseVariance };
}
