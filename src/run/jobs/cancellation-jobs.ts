import type { Ensemble } from '../../model/problem.ts';
import { BoundedCache } from '../../numerics/bounded-cache.ts';
import { getFormat } from '../../numerics/formats/registry.ts';
import { mapYields } from '../../numerics/generators.ts';
import { type Basis, BASES, type BasisId } from '../../solvers/gradient/bases.ts';
import { knownSpectrum } from '../../solvers/shared/eigenvalues.ts';
import { SOLVERS } from '../../solvers/registry.ts';
import type { InnerStep } from '../../solvers/solver.ts';
import { CancellationAnalysis, type CancellationRow, type Recursion } from '../../theory/cancellation.ts';
import { type BasisSource, openSum, type OpenSum } from '../../theory/open-sum.ts';
import { referenceOf, type RunSpec } from '../spec.ts';
import { keyOf } from '../key.ts';
import { ensembleOf, problemOf } from '../problems.ts';
import { Progress, progressOf } from '../progress.ts';
import { measuredSteps } from '../runner.ts';

export interface AnalysedStep extends CancellationRow {
  readonly innerSteps: readonly InnerStep[];
}

function recursionOf({ solver }: RunSpec, { spectrum, noiseVariance }: Ensemble): Recursion {
  return { spectrum, noiseVariance, warmStart: true, hasMomentum: false, ...SOLVERS[solver].polynomials };
}

/** The run again, with the cancellation in every ω_{t,k}: one row an iteration. The moments are the true spectrum's. */
export function* cancellation(spec: RunSpec): Generator<AnalysedStep | Progress, void> {
  const problem = yield* problemOf(spec);
  const analysis = new CancellationAnalysis(
    recursionOf(spec, yield* ensembleOf(spec)),
    getFormat(spec.settings.precision),
  );
  let t = 0;
  for (const { step } of measuredSteps(spec, problem)) {
    const { innerSteps = [] } = step;
    const widening = new Progress('Widening the true ω', t++ / spec.settings.T);
    yield { ...(yield* mapYields(analysis.next(innerSteps), () => widening)), innerSteps };
  }
}

export interface SumRequest {
  readonly spec: RunSpec;
  readonly basis: BasisId;
  /** Of the iterations k to t. */
  readonly steps: readonly (readonly InnerStep[])[];
  readonly log10Factor: number;
}

/** Moments cost far more than one cell's recursion, and a neighbouring cell needs the same ones. */
const bases = new BoundedCache<Basis<unknown>>(32 * 2 ** 20);

export function* sum({ spec, basis, steps, log10Factor }: SumRequest): Generator<Progress, OpenSum> {
  const ensemble = yield* ensembleOf(spec);
  const basisFor: BasisSource = (id, format) => {
    const key = keyOf([referenceOf(spec), id, format.id]);
    const bytes = 4 * ensemble.spectrum.eigenvalues.length * (64 + format.significandBits / 8);
    return bases.get(key) ?? bases.set(key, BASES[id](format, knownSpectrum(ensemble.spectrum)), bytes);
  };
  const choice = { basis, format: getFormat(spec.settings.precision), log10Factor };
  return yield* mapYields(openSum(recursionOf(spec, ensemble), steps, choice, basisFor), progressOf('Opening the sum'));
}
