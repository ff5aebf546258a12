// The job that gives a sweep's state evolution.
import { expectedErrorRates } from '../../model/priors/error-rates.ts';
import type { Ensemble } from '../../model/problem.ts';
import type { Spectrum } from '../../model/spectra/spectrum.ts';
import { SOLVERS } from '../../solvers/registry.ts';
import { scalarEvolution, transferOf } from '../../theory/scalar-evolution.ts';
import { InputError } from '../input-error.ts';
import { ensembleOf } from '../execution/problems.ts';
import type { Progress } from '../progress.ts';
import { type Grid, type Line, specAt } from './grid.ts';
import type { Row, Sample } from './trials.ts';
import type { Value } from './values.ts';

/** One small random matrix is no guide to its ensemble, so spectra are pooled until they cover this many unknowns. */
const POOLED_UNKNOWNS = 512;

function pooled(spectra: readonly Spectrum[]): Spectrum {
  const atoms = spectra
    .flatMap(({ eigenvalues, weights }) => Array.from(eigenvalues, (value, i) => [value, weights[i] / spectra.length]))
    .sort(([a], [b]) => b - a);
  return {
    eigenvalues: Float64Array.from(atoms, ([value]) => value),
    weights: Float64Array.from(atoms, ([, weight]) => weight),
    min: Math.min(...spectra.map(({ min }) => min)),
    max: atoms[0][0],
  };
}

function* predict(grid: Grid, line: Line, value: Value): Generator<Progress, Sample> {
  const { solver, settings } = specAt(grid, line, value);
  const draws: Ensemble[] = [];
  while (draws.length * settings.n < POOLED_UNKNOWNS)
    draws.push(yield* ensembleOf(specAt(grid, line, value, draws.length)));
  const ensemble = { ...draws[0], spectrum: pooled(draws.map(({ spectrum }) => spectrum)) };
  const { linear, nonlinear } = transferOf(SOLVERS[solver], ensemble);
  let inputVariance = NaN;
  const watched = { nonlinear, linear: (variance: number) => (inputVariance = linear(variance)) };
  const mse = [...scalarEvolution(watched, settings.T)][settings.T - 1];
  const { levels } = ensemble.prior;
  return { mse, ...(levels && expectedErrorRates(levels, ensemble.field, inputVariance)) };
}

export function* sweepTheory(grid: Grid): Generator<Row | Progress, void> {
  for (const value of grid.values) {
    const samples: (Sample | null)[] = [];
    for (const line of grid.lines) {
      try {
        samples.push(line.kind === 'se' ? yield* predict(grid, line, value) : null);
      } catch (error) {
        // Some priors and matrices have no state evolution.
        if (!(error instanceof InputError)) throw error;
        samples.push(null);
      }
    }
    yield { value, samples };
  }
}
