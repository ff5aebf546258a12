// OA-GD-MAMP, in the order of Algorithm 1. GD-MAMP (29) is the same loop with θ_0 = 1, so that χ_k is w_k itself.
// memory.ts has χ, ϑ and the sums over the memory, and shared/nle.ts has lines 18 to 23.
//
// Scalars are rounded to the chosen format after every operation, which is why they go through add, sub, mul and div.
// `xiF` is ξ_t in that format, and `xi` the same in FP64, for the vectors. `v` is the paper's v^φ̄_{t,t}.
import { type NumberFormat, rowToNumbers } from '../../numerics/formats/format.ts';
import { mix, mixThree } from '../../numerics/linalg/vectors.ts';
import { learnSpectrum } from '../shared/eigenvalues.ts';
import { requireInRange, requireNonZero } from '../shared/failure.ts';
import { Damping, Nle } from '../shared/nle.ts';
import type { Options, Step, System } from '../solver.ts';
import { crossTerms, Memory, MemoryTraces } from './memory.ts';

export interface Variant {
  /** Whether it stores w_k, which overflows, or χ_k. */
  readonly traces: 'w' | 'χ';
  /** Four is (15a) as first published. */
  readonly matvecs: 3 | 4;
  /** Whether it keeps only the last ℓ estimates, as in (55) to (58). */
  readonly partial?: true;
}

export function capacityOf({ partial }: Variant, sizes: Pick<Options, 'iterations' | 'memoryLength'>): number {
  return Math.min(partial ? sizes.memoryLength : Infinity, sizes.iterations);
}

export function* gdMamp(variant: Variant, system: System, options: Options): Generator<Step, void> {
  const { operator: A, y, noiseVariance: sigma2, workspace } = system;
  const { format, iterations: T, dampingLength: L } = options;
  const { from, toNumber, add, sub, mul, div, sign } = format;

  // Lines 1 to 7: λ†, and χ_k, each when it is first needed.
  const eigenvalues = learnSpectrum(system, options);
  const chi = new MemoryTraces(format, eigenvalues, sigma2, variant.traces);
  const { lambdaDagger } = chi;
  // Lines 8 and 9: x_1 = 0, z_1 = y, u_0 = 0 and r̂_0 = 0.
  const nle = new Nle(system);
  const damping = new Damping(system, L, eigenvalues.w0);
  const [u, product] = [0, 1].map(() => workspace.zeros(A.outputLength));
  const [rHat, r] = [0, 1].map(() => workspace.zeros(A.inputLength));
  /** Scratch, which shares the room of r_t. */
  const mixed = r;
  const memory = new Memory(system, chi, capacityOf(variant, options), true);
  const coefficients = varianceCoefficients(system, chi, memory, damping);

  for (let t = 1, epsilon = 1; t <= T; t++) {
    const { x, z, v } = damping.current;

    // Line 12: θ_t = 1/(λ† + σ²/v) (16), and every old ϑ_{t,i} = θ_t·ϑ_{t−1,i} (20).
    const thetaF = div(from(1), add(lambdaDagger, from(sigma2 / v)));
    const thetaInRange = t === 1 ? thetaF : keepInRange(format, thetaF, epsilon, system);
    memory.age(x, thetaInRange);

    // Line 13: ξ_t = (c_2·c_0 + c_3)/(c_1·c_0 + c_2) (21). A zero divisor, as at t = 1 or with B = 0, gives ξ = 1.
    const { c0, c1, c2, c3 } = coefficients();
    const denominator = add(mul(c1, c0), c2);
    const xiF = sign(denominator) === 0 ? from(1) : div(add(mul(c2, c0), c3), denominator);
    requireInRange(format, xiF, 'ξ_t');
    // For line 16: c_1·ξ² − 2·c_2·ξ + c_3.
    const quadratic = requireInRange(format, add(mul(sub(mul(c1, xiF), add(c2, c2)), xiF), c3), 'c_{t,1}·ξ²');

    // Line 14: ϑ_{t,t} = ξ_t, p_{t,i} = ϑ_{t,i}·w_{t−i} (23, 95), and ε_t = Σ p_{t,i} (24).
    const pF = memory.orthogonalisation(xiF);
    const epsilonF = requireNonZero(format, format.sum(pF, memory.count), 'ε_t');

    // Line 15. Vectors are FP64, so the scalars leave the format here.
    const [theta, xi, p] = [toNumber(thetaInRange), toNumber(xiF), rowToNumbers(format, pF, memory.count)];
    epsilon = toNumber(epsilonF);
    if (variant.matvecs === 3) {
      // u_t = θ_t·λ†·u_{t−1} + ξ_t·y − A(θ_t·r̂_{t−1} + ξ_t·x_t) (29a)
      mix(mixed, theta, rHat, xi, x);
      A.apply(product, mixed);
      mixThree(u, xi, y, -1, product, theta * toNumber(lambdaDagger), u);
    } else {
      // u_t = θ_t·(λ†I − AAᴴ)·u_{t−1} + ξ_t·z_t (15a)
      A.adjoint(rHat, u);
      A.apply(product, rHat);
      mixThree(u, xi, z, -theta, product, theta * toNumber(lambdaDagger), u);
    }
    // r̂_t = Aᴴu_t (29b)
    A.adjoint(rHat, u);

    // Line 16: r_t = (r̂_t + Σ p_{t,i}·x_i)/ε_t (29c), and v^γ = (c_1·ξ² − 2·c_2·ξ + c_3)/ε_t².
    memory.combine(r, p);
    mix(r, 1 / epsilon, r, 1 / epsilon, rHat);
    const vGamma = toNumber(requireNonZero(format, div(div(quadratic, epsilonF), epsilonF), 'v^γ', 'input'));

    // Line 18: x̂_t, and φ_t(r_t).
    nle.run(r, vGamma);
    // Lines 19 to 23: x_{t+1}, z_{t+1} and their variance, damped. Line 24's covariances come from z_{t+1}, in `crossTerms`.
    damping.accept(nle);

    yield {
      input: r,
      inputVariance: vGamma,
      estimate: nle.xHat,
      values: {
        'v^\\phi_t': v,
        '\\lambda^\\dagger': toNumber(lambdaDagger),
        '\\theta_t': toNumber(thetaF),
        '\\xi_t': xi,
        '\\varepsilon_t': epsilon,
      },
      memoryWeights: p.map((weight) => weight / epsilon).reverse(),
    };
  }
}

/**
 * Gives c_{t,0} to c_{t,3}, once an iteration. Sums run over the lag s = t − i. They have the shape of (22) and the values
 * of (94), since `vartheta[s]` holds ϑ/θ_0^s and `w[s]` holds χ_s, whose product is ϑ·w_s.
 */
function varianceCoefficients<T>(
  system: System,
  chi: MemoryTraces<T>,
  memory: Memory<T>,
  damping: Damping,
): () => Record<'c0' | 'c1' | 'c2' | 'c3', T> {
  const { format } = chi;
  const { from, add, sub, mul, div } = format;
  const sigma2 = from(system.noiseVariance);
  const nextCrossTerms = crossTerms(system, chi, memory, damping);
  /** v_{i,i} at lag s. */
  const variances: T[] = [];
  return () => {
    const { count, vartheta } = memory;
    variances.unshift(from(damping.current.v));
    variances.length = count;
    chi.requireWBar(2 * count - 1);
    const w = chi.table.values;
    // The bracket of (22d), σ²·w_{s+s′} + v_{i,j}·w̄_{s,s′}: at s′ = s, and summed over s′ > s with the weights ϑ.
    const diagonal = (s: number): T => add(mul(sigma2, w[2 * s]), mul(variances[s], chi.wBar(s, s)));
    const cross = nextCrossTerms();

    // (22a): c_0 = Σ ϑ_s·w_s / w_0
    const c0 = div(format.dot(vartheta, 1, w, 1, count - 1), w[0]);
    // (22b): c_1 = σ²·w_0 + v_{t,t}·w̄_{0,0}
    const c1 = requireInRange(format, diagonal(0), 'c_{t,1}');
    // (22c): c_2 = −Σ ϑ_s·(σ²·w_s + Re v_{t,i}·w̄_{0,s})
    const c2 = requireInRange(format, sub(from(0), cross[0]), 'a term of c_{t,2}');
    // (22d): the double sum is symmetric, so it is its diagonal and twice one triangle.
    let c3 = from(0);
    for (let s = 1; s < count; s++) {
      c3 = add(c3, mul(vartheta[s], add(mul(vartheta[s], diagonal(s)), add(cross[s], cross[s]))));
    }
    return { c0, c1, c2, c3: requireInRange(format, c3, 'a term of c_{t,3}') };
  };
}

/**
 * Not in the paper: θ_t, times a power of two if the memory's scale has strayed beyond 2^±32. The optimal ξ_t is
 * proportional to the memory, so nothing holds their common scale, and r_t does not depend on it. Where the memory is
 * useless (κ = 1, or after exact recovery) it moves by many orders each iteration.
 */
function keepInRange<T>(format: NumberFormat<T>, theta: T, lastEpsilon: number, { report }: System): T {
  const orders = Math.round(Math.log2(Math.abs(format.toNumber(theta) * lastEpsilon)));
  if (Math.abs(orders) <= 32) return theta;
  const rescaled = format.mul(theta, format.from(2 ** -orders));
  if (!format.isFinite(rescaled) || format.sign(rescaled) === 0) return theta;
  report('rescale');
  return rescaled;
}
