import type { NumberFormat, Row } from '../../numerics/formats/format.ts';
import { twinsFor } from '../fast/twins.ts';
import type { SpectralKnowledge } from '../shared/eigenvalues.ts';
import { chebyshevSums, powerSums, probedChebyshev, probedMoments, TraceTable } from '../shared/traces.ts';
import type { Method } from '../solver.ts';
import { Jacobi, lanczosExpansion } from './lanczos.ts';
import { type Expansion, Polynomials } from './polynomials.ts';

/** A way to hold a polynomial in λ as coefficients. Its first element is the constant 1. */
export interface Basis<T> {
  readonly format: NumberFormat<T>;
  /** tr(AAᴴ·b_j(AAᴴ))/N for each element b_j. */
  readonly moments: TraceTable<T>;
  momentName(index: number): string;
  /** out += factor·λ·polynomial, for a polynomial of `count` coefficients. */
  addTimesLambda(out: Row<T>, factor: T, polynomial: Row<T>, count: number): void;
}

/** λ^j, as in the paper. Its moments are the λ_{j+1} of (71b). */
function power<T>(format: NumberFormat<T>, knowledge: SpectralKnowledge): Basis<T> {
  const moments =
    'spectrum' in knowledge
      ? powerSums(format, knowledge.spectrum, (value) => value)
      : probedMoments(format, knowledge.probe);
  return {
    format,
    moments: new TraceTable(format, moments),
    momentName: (index) => `λ_${index + 1}`,
    // The shift L of (68): coefficient j is added at j + 1.
    addTimesLambda: (out, factor, polynomial, count) => format.addScaled(out, 1, factor, polynomial, 0, count),
  };
}

/** Not in the paper: T_j(s) with s = (λ − middle)/radius in [−1, 1]. Then 2s·T_j = T_{j+1} + T_{|j−1|}. */
function chebyshev<T>(format: NumberFormat<T>, knowledge: SpectralKnowledge): Basis<T> {
  const { min, max } = knowledge;
  const middle = format.from((max + min) / 2);
  // At κ = 1 the interval is a point.
  const radius = format.from(Math.max((max - min) / 2, 1e-3 * max));
  const twins = twinsFor(format);
  const halfRadius = format.mul(radius, format.from(0.5));
  const slope = 1 / format.toNumber(radius);
  const moments =
    'spectrum' in knowledge
      ? chebyshevSums(format, knowledge.spectrum, (value) => format.div(format.sub(value, middle), radius))
      : probedChebyshev(format, knowledge.probe, slope, -slope * format.toNumber(middle));
  return {
    format,
    moments: new TraceTable(format, moments),
    momentName: (index) => `the modified moment m_${index}`,
    addTimesLambda(out, factor, polynomial, count) {
      if (count === 0) return;
      const side = format.mul(factor, halfRadius);
      const own = format.mul(factor, middle);
      if (twins) twins.addNeighbours(out, own, side, polynomial, count);
      else {
        format.addScaled(out, 0, own, polynomial, 0, count);
        format.addScaled(out, 1, side, polynomial, 0, count);
        format.addScaled(out, 0, side, polynomial, 1, count - 1);
      }
      format.addScaled(out, 1, side, polynomial, 0, 1);
    },
  };
}

const lanczos = <T>(format: NumberFormat<T>, knowledge: SpectralKnowledge): Jacobi<T> => new Jacobi(format, knowledge);

export const BASES = { power, chebyshev, lanczos };

export type BasisId = keyof typeof BASES;

export type AnyBasis<T = unknown> = Basis<T> | Jacobi<T>;

/** Follows a method's polynomials in that basis. */
export function expansionIn<T>(basis: AnyBasis<T>, sigma2: number, method: Method): Expansion<T> {
  return basis instanceof Jacobi ? lanczosExpansion(basis, sigma2, method) : new Polynomials(basis, sigma2, method);
}
