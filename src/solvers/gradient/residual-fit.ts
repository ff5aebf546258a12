import { type NumberFormat, type Row, rowFrom } from '../../numerics/formats/format.ts';
import { History } from '../../numerics/linalg/history.ts';
import { requireInRange } from '../shared/failure.ts';
import type { Damping } from '../shared/nle.ts';
import type { System } from '../solver.ts';
import type { Weights } from './polynomials.ts';

/** An estimate whose error the earlier ones explain to within this share of the first variance gets ω = 0. */
const DEPENDENT_SHARE = 1e-12;

/**
 * ω without moments, for CG. Since ⟨z_k, u⟩/N → ⟨noise, u⟩/N + Σ v_{k,j}·ω_j, it solves Vω = Zᴴu/N − ⟨noise, u⟩/N,
 * and follows ⟨noise, u⟩ by the same recursion as u. This is the project's own derivation: it has not been checked
 * against the approximation of Skuratovs and Davies that the paper cites.
 */
export function residualFit<T>(
  system: System,
  format: NumberFormat<T>,
  damping: Damping,
  u: Float64Array,
  iterations: number,
): Weights<T> {
  const { n: N, m: M, noiseVariance: sigma2 } = system;
  const { from, toNumber, sub, div } = format;
  const Z = new History(system.workspace, iterations, system.operator.outputLength);
  /** V = L·D·Lᵀ, one row more each outer iteration. A dependent row has 0 in place of 1/D. */
  const lower: Row<T>[] = [];
  const inversePivots = format.zeros(iterations);
  let omega = format.zeros(0);
  let [threshold, noiseInU, noiseInP] = [0, 0, 0];

  function forwardSubstitute(rightSide: Float64Array): Row<T> {
    const solution = rowFrom(format, rightSide);
    lower.forEach((row, k) => (solution[k] = sub(solution[k], format.dot(row, 0, solution, 0, k))));
    return solution;
  }

  return {
    begin() {
      const [{ z, v }, t] = [damping.current, lower.length];
      Z.push(z);
      if (t === 0) threshold = DEPENDENT_SHARE * v;
      const solved = forwardSubstitute(Z.dots(z).map((product, k) => (k === t ? v : damping.covariance(product))));
      const row = format.zeros(t);
      format.multiply(row, solved, 0, inversePivots, t);
      const pivot = sub(solved[t], format.dot(row, 0, solved, 0, t));
      if (Math.abs(toNumber(pivot)) > threshold) inversePivots[t] = div(from(1), pivot);
      lower.push(row);
    },
    advance({ beta, alpha, v }) {
      const epsilon = toNumber(format.sum(omega, omega.length));
      noiseInP = sigma2 * (M / N - noiseInU - v * epsilon) + beta * noiseInP;
      noiseInU += alpha * noiseInP;
      omega = forwardSubstitute(Z.dots(u).map((product) => product / N - noiseInU));
      format.multiply(omega, omega, 0, inversePivots, omega.length);
      for (let k = omega.length - 1; k >= 0; k--) {
        requireInRange(format, omega[k], `ω_{t,${k + 1}}`);
        format.addScaled(omega, 0, sub(from(0), omega[k]), lower[k], 0, k);
      }
    },
    omega: () => omega,
  };
}
