import { softRisk } from '../../model/denoisers/soft-threshold.ts';
import { smallProblemOf } from '../../model/small-problem.ts';
import { drawTransformMatrix, transformOperator } from '../../model/operators/transform.ts';
import { type Picture, pictureOf } from '../../model/pictures/picture.ts';
import { PRIORS } from '../../model/priors/registry.ts';
import {
  buildProblem,
  type Ensemble,
  type Measurements,
  type Model,
  modelOf,
  type Problem,
} from '../../model/problem.ts';
import { sizesOf } from '../../model/recipe.ts';
import { type Spectrum, spectrumOf } from '../../model/spectra/spectrum.ts';
import { BoundedCache } from '../../numerics/bounded-cache.ts';
import { awaited, mapYields } from '../../numerics/generators.ts';
import { solvesLasso } from '../../solvers/registry.ts';
import { alphaOf } from '../lasso-tuning.ts';
import { givenMeasurements } from '../own/measurements.ts';
import { isProblemFile, ownDataOf } from '../own/user-data.ts';
import { matrixOf, oampOf, type RunSpec } from '../spec.ts';
import { InputError } from '../input-error.ts';
import type { ProblemData } from '../../model/problem-data.ts';
import { keyOf } from '../cache-key.ts';
import { hasSmallProblem, readsLargeSpectrum } from '../preview/plan.ts';
import { type Progress, progressOf } from '../progress.ts';

const spectra = new BoundedCache<Spectrum>(4 * 2 ** 20);
const problems = new BoundedCache<Problem>(24 * 2 ** 20);

function problemFromFile(file: ProblemData, { prior }: RunSpec['settings']): Problem {
  return {
    ...file,
    prior: PRIORS[prior].create(file.field, file.mu),
    operator: transformOperator(file),
  };
}

function* previewProblem(spec: RunSpec): Generator<Progress, Problem> {
  const ensemble = yield* ensembleOf({ ...spec, preview: undefined });
  const small = smallProblemOf(spec.settings, ensemble);
  return readsLargeSpectrum(spec) ? { ...small, operator: { ...small.operator, spectrum: ensemble.spectrum } } : small;
}

/** The problem that a run solves. Its x is absent only where the user gave y without x. */
export function* measurementsOf(spec: RunSpec): Generator<Progress, Measurements> {
  const { settings, file } = spec;
  if (file && isProblemFile(file)) return problemFromFile(file, settings);
  if (file?.y) return yield* givenMeasurements(settings, file);
  if (spec.preview && hasSmallProblem(spec)) return yield* previewProblem(spec);
  const build = mapYields(buildProblem(settings, file), progressOf('Building the matrix'));
  // Curves on the same problem share it. A dense matrix has its own cache, and the user's data must not outlive their use.
  if (file || matrixOf(spec).cost(settings).bytes > 0) return yield* build;
  const key = keyOf({ ...oampOf(spec).settings, T: 0 });
  const problem = problems.get(key) ?? (yield* build);
  return problems.set(key, problem, 4 * (problem.x.byteLength + problem.y.byteLength) + 4096);
}

export function pictureIn({ settings, file }: RunSpec): Picture | undefined {
  return pictureOf(settings, ownDataOf(file).photograph);
}

function missing(what: string): never {
  throw new InputError(`This needs ${what}.`);
}

export function* problemOf(spec: RunSpec): Generator<Progress, Problem> {
  const measurements = yield* measurementsOf(spec);
  return measurements.x ? (measurements as Problem) : missing('the true x, and only y was given');
}

/** The spectrum alone, for a kind of matrix that can draw it more cheaply than the whole matrix. Several jobs share it. */
function* drawnSpectrum(spec: RunSpec): Generator<Progress, Spectrum | undefined> {
  const key = keyOf({ ...oampOf(spec).settings, T: 0, snr: 0, mu: 0 });
  const known = spectra.get(key);
  const work = known ? undefined : matrixOf(spec).singularValues?.(spec.settings);
  if (!work) return known;
  const values = yield* mapYields(awaited(work), progressOf('Drawing the singular values'));
  const { n, m } = sizesOf(spec.settings);
  return spectra.set(key, spectrumOf(values, n, m), 2 * values.byteLength + 4096);
}

/** The expected error of the solver's denoiser. That of soft thresholding is known for Gaussian and sparse Gaussian signals. */
function denoiserError({ solver, settings }: RunSpec, model: Model): Ensemble['mmse'] {
  const lacking = (reason: string) => (): never => missing(`a state evolution, and ${reason}`);
  if (!model.prior.mmse) return lacking('a learned prior has none: its MMSE is not known beforehand');
  if (!solvesLasso(solver)) return model.prior.mmse;
  if (model.prior.levels) return lacking('the lab has none for soft thresholding of a constellation');
  const [alpha, density] = [alphaOf(settings, model), PRIORS[settings.prior].readsMu ? settings.mu : 1];
  // State evolution itself diverges if α is too small. The cap keeps its numbers finite.
  return (variance) => Math.min(1e6, softRisk(variance, alpha, density, model.field).mse);
}

export function* ensembleOf(spec: RunSpec): Generator<Progress, Ensemble> {
  const drawn = spec.file ? undefined : yield* drawnSpectrum(spec);
  const problem = drawn ? undefined : yield* measurementsOf(spec);
  const model = problem ?? modelOf(spec.settings);
  const spectrum = drawn ?? problem?.operator.spectrum;
  return {
    ...model,
    spectrum: spectrum ?? missing('the eigenvalues, which this matrix does not offer'),
    mmse: denoiserError(spec, model),
  };
}

/** The problem as a file holds it. */
export function* problemData(spec: RunSpec): Generator<Progress, ProblemData> {
  if (spec.file && isProblemFile(spec.file)) return spec.file;
  if (spec.file) throw new InputError('A problem file holds a drawn problem, and this one has your own data.');
  if (pictureIn(spec)) throw new InputError('A problem file holds no picture. Change Signal under More.');
  const { matrix, mix, mu, prior } = spec.settings;
  if (matrix !== 'transform' || mix)
    throw new InputError(
      'A problem file holds a fast-transform matrix, unmixed, and this is another. Change Matrix or Mix under More.',
    );
  const problem = yield* problemOf(spec);
  return {
    ...drawTransformMatrix(spec.settings),
    mu,
    prior,
    noiseVariance: problem.noiseVariance,
    x: problem.x,
    y: problem.y,
  };
}
