// Estimates of the memory and the time that a run will need. limits.ts refuses a run whose estimate is too large.
import { sizesOf } from '../model/recipe.ts';
import { hartleyCost } from '../numerics/fft/hartley.ts';
import { bitsOf } from '../numerics/formats/names.ts';
import { widthOf } from '../numerics/linalg/vectors.ts';
import { memoryBytes } from '../solvers/shared/demand.ts';
import { SOLVERS } from '../solvers/registry.ts';
import { effectiveSpec } from './preview/plan.ts';
import { matrixOf, type RunSpec } from './spec.ts';
import type { Settings } from './settings/settings.ts';

export interface Cost {
  readonly bytes: number;
  /** Roughly, on one core of an ordinary laptop. */
  readonly seconds: number;
}

/** The cost of holding one number in that format, and of one operation on it. */
function scalarCost(precision: string): Cost {
  if (precision === 'fp64') return { bytes: 8, seconds: 1.5e-9 };
  if (precision === 'dd') return { bytes: 64, seconds: 40e-9 };
  const bits = bitsOf(precision);
  return bits < 53
    ? { bytes: 8, seconds: 20e-9 }
    : { bytes: 80 + bits / 8, seconds: 250e-9 * (1 + (bits / 700) ** 1.5) };
}

export function demandOf({ solver, settings }: RunSpec): ReturnType<(typeof SOLVERS)['oa']['demand']> {
  return SOLVERS[solver].demand({ iterations: settings.T, innerIterations: settings.I, memoryLength: settings.memory });
}

/** The cost of a run's coefficient arithmetic alone. */
export function coefficientCost(spec: RunSpec, precision = spec.settings.precision): Cost {
  const { scalars, scalarOperations, traces } = demandOf(spec);
  const eigenvalues = Math.min(spec.settings.n, sizesOf(spec.settings).m);
  const each = scalarCost(precision);
  const operations = scalarOperations * (spec.settings.basis === 'chebyshev' ? 1.5 : 1) + 3 * traces * eigenvalues;
  // Beyond the sequential sum: Kahan's takes three more operations a term, and the exact one works in big integers.
  const perTerm = { sequential: 0, pairwise: 2e-8, kahan: 2e-8 + 3 * each.seconds, exact: 6e-7 + each.seconds };
  const summing = ((scalars * spec.settings.T) / 12) * perTerm[spec.settings.sum];
  return {
    bytes: each.bytes * (scalars + (traces > 0 ? 4 * eigenvalues : 0)),
    seconds: each.seconds * operations + summing,
  };
}

/** The vectors that any solver works on, and the operator's tables. */
function workingBytes(settings: Settings): number {
  return (
    8 *
    widthOf(settings.field) *
    (settings.n + sizesOf(settings).m) *
    (settings.L + (settings.vectors === 'fp64' ? 16 : 17))
  );
}

/** The cost of forming A, and of a factorisation in each iteration, for a solver that does so. */
function factorisationCost(spec: RunSpec): Cost {
  const sizes = sizesOf(spec.settings);
  const each = SOLVERS[spec.solver].factorisation?.(sizes);
  if (!each) return { bytes: 0, seconds: 0 };
  const forming = sizes.m * matrixOf(spec).cost(spec.settings).product;
  return { bytes: each.bytes, seconds: forming + spec.settings.T * each.seconds };
}

/** All that a run keeps in its workspace. */
export function workspaceBytes(spec: RunSpec): number {
  const { settings } = spec;
  const width = widthOf(settings.field);
  return (
    workingBytes(settings) +
    factorisationCost(spec).bytes +
    memoryBytes(demandOf(spec), width * settings.n, width * sizesOf(settings).m)
  );
}

/** The cost of all the trials of a run, which are made one after another. */
export function runCost(spec: RunSpec): Cost {
  if (spec.preview) return runCost(effectiveSpec(spec));
  const { n, T, field, eig, tau, trials } = spec.settings;
  const m = sizesOf(spec.settings).m;
  const width = widthOf(field);
  const demand = demandOf(spec);
  const A = matrixOf(spec).cost(spec.settings);
  const rounding = spec.settings.vectors === 'fp64' ? 0 : 2e-9 * width * (n + m);
  const product = A.product + (spec.settings.mix ? hartleyCost(n).seconds : 0) + rounding;
  const matvecs = demand.matvecs + (eig === 'estimated' ? demand.traces + tau : 0);
  const remembered = width * (demand.estimates * n + demand.residuals * m);
  const working = workingBytes(spec.settings) / 8;
  const rest = total(coefficientCost(spec), factorisationCost(spec));
  return {
    bytes: 8 * (remembered + working) + A.bytes + rest.bytes,
    seconds:
      trials * (matvecs * product + T * (remembered * 2e-10 + working * 1e-9) + A.spectrum + A.draw + rest.seconds),
  };
}

export const total = (...costs: Cost[]): Cost =>
  costs.reduce((a, b) => ({ bytes: a.bytes + b.bytes, seconds: a.seconds + b.seconds }));

/** The cost of a job that needs the spectrum and no matrix. */
export function ensembleCost(spec: RunSpec): Cost {
  const { n, delta, T } = spec.settings;
  return { bytes: 64 * n, seconds: 1e-8 * T * n * Math.min(1, delta) + matrixOf(spec).cost(spec.settings).spectrum };
}
