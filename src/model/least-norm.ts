import { eigenvaluesAlong, type Operator } from './operators/operator.ts';

/** A⁺y = AᴴUΣ⁻²Uᴴy: the shortest x among those that fit y best. It knows no prior. Null without the SVD. */
export function leastNorm(A: Operator, y: Float64Array): Float64Array | null {
  if (!A.svd) return null;
  const { U } = A.svd;
  const lambda = eigenvaluesAlong(A.svd);
  const [rotated, u, x] = [U.inputLength, A.outputLength, A.inputLength].map((length) => new Float64Array(length));
  U.adjoint(rotated, y);
  for (let i = 0; i < rotated.length; i++) rotated[i] = lambda[i] > 0 ? rotated[i] / lambda[i] : 0;
  U.apply(u, rotated);
  A.adjoint(x, u);
  return x;
}
