import type { Ensemble } from '../model/problem.ts';
import { nullShare } from '../model/spectra/spectrum.ts';
import { HEAP, type Workspace } from '../numerics/linalg/workspace.ts';
import type { System } from '../solvers/solver.ts';
import { gaussRule } from '../model/spectra/quadrature.ts';

export interface LimitSystem {
  readonly system: Omit<System, 'denoise'>;
  readonly x: Float64Array;
  /** out = x + an error of that variance, with those unit coordinates along the earlier errors. */
  perturb(out: Float64Array, variance: number, coordinates: readonly number[]): void;
}

/**
 * A small problem on which the large-system limit holds exactly. In that limit the noise and the errors of the
 * estimates are independent of A, so a vector is known by its share of each of them at each eigenvalue. The entries
 * here are those shares: block 0 belongs to the noise, and block j to the j-th orthonormal direction of the errors.
 * A block has one entry for each node of a Gauss rule, and a last one for the null space. A acts diagonally, and an
 * inner product is the trace formula that the paper gives for the covariance v^γ.
 */
export function limitSystem(
  ensemble: Ensemble,
  nodes: number,
  directions: number,
  workspace: Workspace = HEAP,
): LimitSystem {
  const { noiseVariance } = ensemble;
  const spectrum = gaussRule(ensemble.spectrum, nodes);
  const delta = ensemble.m / ensemble.n;
  const unseen = nullShare(ensemble.spectrum);
  const block = spectrum.weights.length + 1;
  const length = block * (directions + 1);
  const roots = [...spectrum.weights, unseen].map(Math.sqrt);
  const singularValues = Float64Array.from({ length }, (_, i) => Math.sqrt(spectrum.eigenvalues[i % block] ?? 0));
  const multiply = (out: Float64Array, vector: Float64Array): void => {
    for (let i = 0; i < length; i++) out[i] = singularValues[i] * vector[i];
  };

  // The first estimate is 0, so its error, which is direction 1, is −x.
  const x = workspace.zeros(length);
  x.set(
    roots.map((root) => -root),
    block,
  );
  const y = workspace.zeros(length);
  multiply(y, x);
  y.set([...spectrum.weights, Math.max(0, delta - 1 + unseen)].map((weight) => Math.sqrt(weight * noiseVariance)));

  const operator = { inputLength: length, outputLength: length, apply: multiply, adjoint: multiply, spectrum };
  return {
    system: { field: 'real', n: 1, m: delta, operator, y, noiseVariance, workspace, report() {} },
    x,
    perturb(out, variance, coordinates) {
      out.set(x);
      coordinates.forEach((coordinate, j) => {
        const size = Math.sqrt(variance) * coordinate;
        for (let node = 0; node < block; node++) out[(j + 1) * block + node] += size * roots[node];
      });
    },
  };
}
