import { PRIORS } from '../model/priors/registry.ts';
import { drawEnsemble, buildProblem, drawTransformMatrix, type Ensemble, type Problem } from '../model/problem.ts';
import { spectrumOf } from '../model/spectra/spectrum.ts';
import { transformOperator } from '../model/operators/transform.ts';
import { BoundedCache } from '../numerics/bounded-cache.ts';
import { mapYields } from '../numerics/generators.ts';
import { referenceOf, type RunSpec } from './spec.ts';
import { InputError } from './input-error.ts';
import type { ProblemData } from '../io/files/problem-file.ts';
import { keyOf } from './key.ts';
import { type Progress, progressOf } from './progress.ts';

const problems = new BoundedCache<Problem>(24 * 2 ** 20);

function problemFromFile(file: ProblemData, { prior }: RunSpec['settings']): Problem {
  return {
    ...file,
    prior: PRIORS[prior].create(file.field, file.mu),
    spectrum: spectrumOf(file.singularValues, file.n, file.m),
    operator: transformOperator(file),
  };
}

/** Curves on the same problem share it. A dense matrix has its own cache. */
export function* problemOf(spec: RunSpec): Generator<Progress, Problem> {
  if (spec.file) return problemFromFile(spec.file, spec.settings);
  const key = keyOf({ ...referenceOf(spec).settings, T: 0 });
  const problem =
    problems.get(key) ?? (yield* mapYields(buildProblem(spec.settings), progressOf('Building the matrix')));
  return spec.settings.matrix === 'transform'
    ? problems.set(key, problem, 4 * (problem.x.byteLength + problem.y.byteLength) + 4096)
    : problem;
}

export function* ensembleOf(spec: RunSpec): Generator<Progress, Ensemble> {
  if (spec.file) return problemFromFile(spec.file, spec.settings);
  return yield* mapYields(drawEnsemble(spec.settings), progressOf('Drawing the singular values'));
}

/** The problem as a file holds it. */
export function* problemData(spec: RunSpec): Generator<Progress, ProblemData> {
  if (spec.file) return spec.file;
  const { matrix, seed, mu, prior } = spec.settings;
  if (matrix !== 'transform')
    throw new InputError(
      'A problem file holds a fast-transform matrix, and this one is dense. Change Matrix under More.',
    );
  const problem = yield* problemOf(spec);
  return {
    ...drawTransformMatrix(seed, problem),
    mu,
    prior,
    noiseVariance: problem.noiseVariance,
    x: problem.x,
    y: problem.y,
  };
}
