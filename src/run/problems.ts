import { MATRICES } from '../model/operators/registry.ts';
import { drawTransformMatrix, transformOperator } from '../model/operators/transform.ts';
import { PRIORS } from '../model/priors/registry.ts';
import { buildProblem, type Ensemble, modelOf, type Problem } from '../model/problem.ts';
import { spectrumOf } from '../model/spectra/spectrum.ts';
import { BoundedCache } from '../numerics/bounded-cache.ts';
import { awaited, mapYields } from '../numerics/generators.ts';
import { referenceOf, type RunSpec } from './spec.ts';
import { InputError } from './input-error.ts';
import type { ProblemData } from '../model/problem-data.ts';
import { keyOf } from './key.ts';
import { type Progress, progressOf } from './progress.ts';

const problems = new BoundedCache<Problem>(24 * 2 ** 20);

function problemFromFile(file: ProblemData, { prior }: RunSpec['settings']): Problem {
  return {
    ...file,
    prior: PRIORS[prior].create(file.field, file.mu),
    operator: transformOperator(file),
  };
}

/** Curves on the same problem share it. A dense matrix has its own cache. */
export function* problemOf(spec: RunSpec): Generator<Progress, Problem> {
  if (spec.file) return problemFromFile(spec.file, spec.settings);
  const key = keyOf({ ...referenceOf(spec).settings, T: 0 });
  const problem =
    problems.get(key) ?? (yield* mapYields(buildProblem(spec.settings), progressOf('Building the matrix')));
  return MATRICES[spec.settings.matrix].cost(spec.settings).bytes === 0
    ? problems.set(key, problem, 4 * (problem.x.byteLength + problem.y.byteLength) + 4096)
    : problem;
}

function missing(what: string): never {
  throw new InputError(`This needs ${what}.`);
}

export function* ensembleOf(spec: RunSpec): Generator<Progress, Ensemble> {
  const work = spec.file ? undefined : MATRICES[spec.settings.matrix].singularValues?.(spec.settings);
  const values = work && (yield* mapYields(awaited(work), progressOf('Drawing the singular values')));
  const problem = values ? undefined : yield* problemOf(spec);
  const model = problem ?? modelOf(spec.settings);
  const spectrum = values ? spectrumOf(values, model.n, model.m) : problem?.operator.spectrum;
  return {
    ...model,
    spectrum: spectrum ?? missing('the eigenvalues, which this matrix does not offer'),
    mmse: model.prior.mmse ?? (() => missing('a state evolution, which this prior does not have')),
  };
}

/** The problem as a file holds it. */
export function* problemData(spec: RunSpec): Generator<Progress, ProblemData> {
  if (spec.file) return spec.file;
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
