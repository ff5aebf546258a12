// The package's public surface. Whatever is exported here stays.
import { type Curve, type Experiment, specOf, trialsOf } from './run/spec.ts';
import { InputError } from './run/input-error.ts';
import type { ProblemData } from './io/files/problem-file.ts';
import type { ParsedLink } from './io/links/link.ts';
import { openLink } from './teaching/presets.ts';
import { problemData } from './run/execution/problems.ts';
import { Progress } from './run/progress.ts';
import { run } from './run/execution/runner.ts';
import type { Outcome, Point } from './run/points.ts';
import { requireWithinLimits } from './run/execution/solve.ts';
import type { Settings } from './run/settings/settings.ts';
import { finish } from './numerics/generators.ts';
import { type SolverId, SOLVERS as IMPLEMENTATIONS } from './solvers/registry.ts';
import type { Solver } from './solvers/solver.ts';

export { readProblem, writeProblem } from './io/files/problem-file.ts';
export { readSpectrum, type SpectrumData, type SpectrumOptions } from './io/files/spectrum-file.ts';
export { type Fault, type ParsedLink, writeLink } from './io/links/link.ts';
export { readMatrix, type ReadOptions, readVector } from './io/matrices/matrix-file.ts';
export type { Denoiser } from './model/denoisers/denoiser.ts';
export { adjointError } from './model/operators/adjoint-check.ts';
export type { FieldVector } from './model/own-data.ts';
export type { DenseMatrix, Matrix, SparseMatrix } from './numerics/linalg/matrix.ts';
export { type LinearOperator, recover, type Recovery, type RecoveryInput } from './run/own/recover.ts';
export type { CurveResult } from './run/results.ts';
export type { Failure } from './run/points.ts';
export { solveExperiment, type SolveOptions } from './run/execution/solve.ts';
export { warningsOf } from './run/own/experiment-warnings.ts';
export type { FormatInfo, NumberFormat } from './numerics/formats/format.ts';
export { formatInfo } from './numerics/formats/names.ts';
export { getFormat } from './numerics/formats/registry.ts';
export {
  type Curve,
  type Experiment,
  InputError,
  type Outcome,
  type Point,
  type ProblemData,
  type Settings,
  type SolverId,
};

export type SolverInfo = Pick<Solver, 'label' | 'summary' | 'family' | 'reads'>;

export const SOLVERS: Readonly<Record<SolverId, SolverInfo>> = IMPLEMENTATIONS;

/** Reads a link or a query as the page does. It never throws: see `faults`. */
export function readLink(text: string): ParsedLink {
  return openLink(text);
}

/** A curve's first trial, computed one iteration at a time. Over the limits, the first step throws an InputError. */
export function* streamRun(experiment: Experiment, curve: Curve): Generator<Point, Outcome> {
  const [spec] = trialsOf(specOf(experiment, curve));
  requireWithinLimits(curve, spec);
  const steps: Generator<Point | Progress, Outcome | undefined> = run(spec);
  try {
    for (;;) {
      const next = steps.next();
      if (next.done) return next.value as Outcome;
      if (!(next.value instanceof Progress)) yield next.value;
    }
  } finally {
    // A caller that stops early still frees the solver's memory.
    steps.return(undefined);
  }
}

/** The problem that these settings and their seed draw, as a problem file holds it. */
export function drawProblem(settings: Settings): ProblemData {
  if (settings.matrix !== 'transform' || settings.mix) {
    throw new InputError('A problem file holds a fast-transform matrix: it needs matrix=transform and mix=off.');
  }
  // A copy, since runs share the original's vectors.
  return structuredClone(finish(problemData(specOf({ settings }, { solver: 'oamp', overrides: {} }))));
}
