import type { FormatInfo } from '../../../numerics/formats/format.ts';
import { formatInfo } from '../../../numerics/formats/names.ts';
import { getFormat } from '../../../numerics/formats/registry.ts';
import { JobKind } from '../../../run/jobs/job.ts';
import { buildPolynomial, type PolynomialBasis } from '../../../theory/polynomial.ts';

export interface PolynomialOrder {
  readonly degree: number;
  readonly precision: string;
  readonly bases: readonly PolynomialBasis[];
}

/** Evaluates the polynomial in each basis. This is a job because a wide format takes longer than a frame. */
export const polynomialJob = new JobKind(
  'polynomial',
  () => ({ bytes: 1e6, seconds: 0.01 }),
  function* ({ degree, precision, bases }: PolynomialOrder) {
    const format = getFormat(precision);
    const sides = bases.map((basis) => ({ basis, ...buildPolynomial(degree, basis, format) }));
    yield { degree, format: formatInfo(precision) as FormatInfo, sides };
  },
);
