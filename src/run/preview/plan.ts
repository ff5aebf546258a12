// What a preview runs in place of the run that was asked for. docs/views.md has the reasons and the measurements.
import { SMALL_PROBLEM_N } from '../../model/small-problem.ts';
import { MATRICES } from '../../model/operators/registry.ts';
import type { FormatInfo } from '../../numerics/formats/format.ts';
import { formatInfo } from '../../numerics/formats/names.ts';
import { type SolverId, SOLVERS } from '../../solvers/registry.ts';
import { basisOf, type RunSpec } from '../spec.ts';

/** On [0, 1] a bounded polynomial's coefficients in powers grow by up to 3 + √8 with each degree. */
const BITS_LOST_A_DEGREE = Math.log2(3 + Math.sqrt(8));
/** With this many bits to spare, as many as FP32 has, rounding does not show on a chart. */
const ENOUGH_BITS = 24;

const formatOf = ({ settings }: RunSpec): FormatInfo => formatInfo(settings.precision) as FormatInfo;

/**
 * Whether a small problem can stand in for this one. That holds only for independent entries of x under a matrix with
 * generic singular vectors, since only then does a run behave alike at every size.
 */
export function hasSmallProblem({ settings: { n, matrix, signal }, file }: RunSpec): boolean {
  return (
    !file && n > SMALL_PROBLEM_N && Boolean(MATRICES[matrix].generic) && (signal === 'random' || signal === 'picture')
  );
}

/** Whether the solver’s coefficients overflow or cancel if it runs for long enough. */
function canOverflowOrCancel(spec: RunSpec): boolean {
  return SOLVERS[spec.solver].traces === 'w' || basisOf(spec) === 'power';
}

/** A run in FP64 with the same curve, where the chosen format is slow and its rounding could not show. */
function inFp64(spec: RunSpec): RunSpec {
  const { traces, evolvesAs } = SOLVERS[spec.solver];
  const { significandBits: bits, exponentBits } = formatOf(spec);
  const { T, I } = spec.settings;
  const settings = { ...spec.settings, precision: 'fp64' };
  if (bits <= 53) return traces === 'χ' && spec.settings.precision === 'fp32' ? { ...spec, settings } : spec;
  // Without a bound on the exponent, w_k is as good as χ_k.
  if (traces === 'w' && exponentBits === null) return { ...spec, settings, solver: evolvesAs as SolverId };
  if (basisOf(spec) === 'power' && (exponentBits !== null || bits < BITS_LOST_A_DEGREE * T * I + ENOUGH_BITS))
    return spec;
  return { ...spec, settings: { ...settings, basis: 'lanczos', sum: 'sequential' } };
}

/** The solver, sizes and arithmetic that a run really uses. They are its own unless it is a preview. */
export function effectiveSpec(spec: RunSpec): RunSpec {
  if (!spec.preview) return spec;
  const small = hasSmallProblem(spec) ? ({ n: SMALL_PROBLEM_N, matrix: 'transform', mix: false } as const) : {};
  return inFp64({ ...spec, preview: undefined, settings: { ...spec.settings, ...small } });
}

/**
 * Whether the small problem's solver sums its traces over the large problem's eigenvalues, and so overflows at the very same
 * k. It does unless that would be slow: a narrow format's overflow comes early.
 */
export function readsLargeSpectrum(spec: RunSpec): boolean {
  const actual = effectiveSpec(spec);
  if (!SOLVERS[spec.solver].reads.includes('precision')) return false;
  return actual.settings.precision === 'fp64' || (canOverflowOrCancel(actual) && formatOf(actual).significandBits < 53);
}

/** Whether a run that has reached a steady MSE will keep it, since neither overflow nor rounding can still spoil it. */
export function staysSettled(actual: RunSpec): boolean {
  const formats = [formatOf(actual), formatInfo(actual.settings.vectors) as FormatInfo];
  // Gradient descent can creep for hundreds of iterations, and then fall.
  if (actual.solution || SOLVERS[actual.solver].alwaysConverges) return false;
  return !canOverflowOrCancel(actual) && formats.every(({ significandBits }) => significandBits >= ENOUGH_BITS);
}
