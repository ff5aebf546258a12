import { fp64 } from '../numerics/formats/fp64.ts';
import type { FormatInfo, Row } from '../numerics/formats/format.ts';
import { BASES, type BasisId, expansionIn } from '../solvers/gradient/bases.ts';
import { knownSpectrum } from '../solvers/shared/eigenvalues.ts';
import type { InnerStep } from '../solvers/solver.ts';
import { type BasisRow, type CancellationRow, log10RoundoffBound, type Recursion } from './cancellation.ts';

function log10Size(terms: Row<number>): number {
  let total = 0;
  for (let j = 0; j < terms.length; j++) total += Math.abs(terms[j]);
  return total < Infinity ? Math.log10(total) : fp64.log10Max;
}

/**
 * Gives the rows of a `CancellationAnalysis` from FP64 alone, with no error measured. Σ|terms| does not cancel, and
 * stays in range once λ is scaled to at most 1; ω comes from the Lanczos basis, where its sum has one term.
 */
export function cancellationFactors(
  recursion: Recursion,
  format: FormatInfo,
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
        log10RoundoffBound(format, single ? 1 : (omega.length - k) * steps.length, value),
      );
      return { factor, bound, error: factor.map(() => NaN) };
    });
    return { power, chebyshev, lanczos, omega: omega.map((value) => value * max) };
  };
}
