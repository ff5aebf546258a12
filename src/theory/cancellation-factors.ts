import { fp64 } from '../numerics/formats/fp64.ts';
import type { FormatInfo, Row } from '../numerics/formats/format.ts';
import { log10ErrorBound, type Summation } from '../numerics/summation.ts';
import { BASES, type BasisId, expansionIn } from '../solvers/gradient/bases.ts';
import { knownSpectrum } from '../solvers/shared/eigenvalues.ts';
import type { InnerStep } from '../solvers/solver.ts';
import { type BasisRow, type CancellationRow, type Recursion } from './cancellation.ts';

/** log10 Σ|terms|, capped at the largest FP64 number. */
function log10Size(terms: Row<number>): number {
  let total = 0;
  for (let j = 0; j < terms.length; j++) total += Math.abs(terms[j]);
  return total < Infinity ? Math.log10(total) : fp64.log10Max;
}

/**
 * A quick substitute for `CancellationAnalysis`, for previews. It gives the condition numbers and the bounds in FP64 alone,
 * and NaN for the errors, which it does not measure. FP64 is enough because Σ|terms| does not cancel, and stays in range
 * once the eigenvalues are scaled to at most 1, while ω comes from the Lanczos basis, where its sum has one term.
 */
export function cancellationFactors(
  recursion: Recursion,
  format: FormatInfo,
  summation: Summation = 'sequential',
): (steps: readonly InnerStep[]) => CancellationRow {
  const { eigenvalues, weights, min, max } = recursion.spectrum;
  const scaled = knownSpectrum({
    eigenvalues: eigenvalues.map((value) => value / max),
    weights,
    min: min / max,
    max: 1,
  });
  const ids: BasisId[] = ['power', 'chebyshev', 'lanczos'];
  const expansions = ids.map((id) => expansionIn(BASES[id](fp64, scaled), recursion.noiseVariance, recursion));
  return (steps) => {
    for (const expansion of expansions) {
      expansion.begin();
      for (const step of steps) expansion.advance({ ...step, v: step.v * max });
    }
    const omega = Float64Array.from(expansions[2].sums());
    const [power, chebyshev, lanczos] = expansions.map((expansion, i): BasisRow => {
      const single = ids[i] === 'lanczos';
      const factor = omega.map((value, k) =>
        single
          ? 0
          : Math.min(fp64.log10Max, Math.max(0, log10Size(expansion.terms(k)) - Math.log10(Math.abs(value)) || 0)),
      );
      const bound = factor.map((value, k) =>
        log10ErrorBound(summation, format, single ? 1 : (omega.length - k) * steps.length, value),
      );
      return { factor, bound, error: factor.map(() => NaN) };
    });
    return { power, chebyshev, lanczos, omega: omega.map((value) => value * max) };
  };
}
