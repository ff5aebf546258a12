// ω_{t,k} with no sum that cancels. This is the project's own derivation, and is not in the paper.
//
// Take the polynomials q_0 = 1, q_1, … that are orthogonal under the measure Σ (λ_m/N)·δ(λ_m). The trace (71a) of any
// polynomial is its integral under that measure, which is its coefficient of q_0 times the total mass.
import { type NumberFormat, type Row, rowFrom } from '../../numerics/formats/format.ts';
import { dot, mix } from '../../numerics/linalg/vectors.ts';
import type { Spectrum } from '../../model/spectra/spectrum.ts';
import type { Probe, SpectralKnowledge } from '../shared/eigenvalues.ts';
import type { InnerStep, Method } from '../solver.ts';
import { type Expansion, requireWeights } from './polynomials.ts';

/** λ·q_j = below·q_{j−1} + a·q_j + above·q_{j+1}. With q_j of unit norm exactly, `below` is the last row's `above`. */
type JacobiRow<T> = readonly [below: T, a: T, above: T];

/**
 * A spectrum of few distinct values is used up early: `above` is then rounding error, beside the largest a. The last fifth
 * of the format's digits is allowed for that error.
 */
function isExhausted(log10Above: number, log10A: number, significandBits: number): boolean {
  return !(log10Above - log10A > -0.8 * significandBits * Math.log10(2));
}

/** Lanczos on the values of q_j at the eigenvalues, in the format. It needs no reorthogonalisation. */
function* rowsOfSpectrum<T>(format: NumberFormat<T>, spectrum: Spectrum, mass: Row<T>): Generator<JacobiRow<T>, void> {
  const { from, sub, mul, div, log10Abs } = format;
  const lambda = rowFrom(format, spectrum.eigenvalues);
  const count = lambda.length;
  let [before, q, next] = [format.zeros(count), rowFrom(format, new Float64Array(count).fill(1)), format.zeros(count)];
  const weighted = format.zeros(count);
  /** ⟨vector, vector⟩. It leaves mass·vector in `weighted`. */
  function squaredNorm(vector: Row<T>): T {
    format.multiply(weighted, mass, 0, vector, count);
    return format.dot(weighted, 0, vector, 0, count);
  }
  for (let below = from(0), norm = squaredNorm(q), largest = -Infinity; ;) {
    format.multiply(next, lambda, 0, q, count);
    format.addScaled(next, 0, sub(from(0), below), before, 0, count);
    // a = ⟨q, next⟩/⟨q, q⟩, since the last norm taken was that of q.
    const a = div(format.dot(weighted, 0, next, 0, count), norm);
    format.addScaled(next, 0, sub(from(0), a), q, 0, count);
    // The formats have no square root, and need none: any value near the ratio of the norms keeps q in range.
    const log10Above = (log10Abs(squaredNorm(next)) - log10Abs(norm)) / 2;
    const above = from(10 ** log10Above);
    yield [below, a, above];
    largest = Math.max(largest, log10Abs(a));
    if (format.sign(above) === 0 || isExhausted(log10Above, largest, format.significandBits)) return;
    format.scale(next, div(from(1), above), count);
    const nextNorm = squaredNorm(next);
    [below, norm] = [mul(above, div(nextNorm, norm)), nextNorm];
    [before, q, next] = [q, next, before];
  }
}

/** Lanczos on q_j(AAᴴ)·h̄_0, at two matvecs a row. It needs no bound on λ_max. */
function* rowsOfProbe<T>(
  format: NumberFormat<T>,
  { operator: A, vector, workspace }: Probe,
): Generator<JacobiRow<T>, void> {
  let [before, q, next] = [0, 1, 2].map(() => workspace.zeros(A.outputLength));
  const AHq = workspace.zeros(A.inputLength);
  mix(q, 1 / Math.sqrt(dot(vector, vector)), vector, 0, vector);
  for (let below = 0, largest = 0; ;) {
    A.adjoint(AHq, q);
    A.apply(next, AHq);
    mix(next, 1, next, -below, before);
    const a = dot(q, next);
    mix(next, 1, next, -a, q);
    const above = Math.sqrt(dot(next, next));
    yield [format.from(below), format.from(a), format.from(above)];
    largest = Math.max(largest, a);
    if (isExhausted(Math.log10(above), Math.log10(largest), 53)) return;
    mix(next, 1 / above, next, 0, next);
    [before, q, next, below] = [q, next, before, above];
  }
}

/** The Jacobi matrix of the measure: multiplication by λ in this basis. Its rows are made when they are first needed. */
export class Jacobi<T> {
  readonly format: NumberFormat<T>;
  /** tr(AAᴴ)/N */
  readonly mass: T;
  readonly below: T[] = [];
  readonly a: T[] = [];
  readonly above: T[] = [];
  private readonly rows: Generator<JacobiRow<T>, void>;

  constructor(format: NumberFormat<T>, knowledge: SpectralKnowledge) {
    this.format = format;
    if ('probe' in knowledge) {
      this.mass = format.from(knowledge.w0);
      this.rows = rowsOfProbe(format, knowledge.probe);
    } else {
      const { eigenvalues, weights } = knowledge.spectrum;
      const masses = eigenvalues.map((lambda, m) => lambda * weights[m]);
      const mass = rowFrom(format, masses);
      this.mass = format.sum(mass, mass.length);
      this.rows = rowsOfSpectrum(format, knowledge.spectrum, mass);
    }
  }

  /** Makes that many rows, and gives how many of them the spectrum has. */
  grow(count: number): number {
    while (this.a.length < count) {
      const { done, value } = this.rows.next();
      if (done) break;
      [this.below, this.a, this.above].forEach((diagonal, i) => diagonal.push(value[i]));
    }
    return Math.min(count, this.a.length);
  }
}

/**
 * Runs the recursion (69) backwards, and so stores no polynomial. With Δ = d − s and W = σ² + v·λ, a step forwards is
 *
 *     c = δ + β·c − W·(d + η·Δ),   Δ = θ·Δ + α·c,   d = d + Δ.
 *
 * `ofC`, `ofDelta` and `ofD` hold what each coefficient of c, Δ and d is worth to the final trace. Going back, a line
 * "p = … + w·q" hands w times the worth of p to q. Without momentum, Δ is α·c and needs no worth of its own.
 */
export function lanczosExpansion<T>(
  jacobi: Jacobi<T>,
  sigma2: number,
  { warmStart, hasMomentum }: Method,
): Expansion<T> {
  const { format } = jacobi;
  const { from, add } = format;
  let steps: (InnerStep & { readonly k: number; readonly newest: boolean })[] = [];
  let count = 0;

  // The degree is one less than the steps, and half of it is enough: what rises further cannot come back to q_0.
  const prepare = (): number => jacobi.grow(Math.ceil(steps.length / 2));

  function sums(): Row<T> {
    const size = prepare();
    const [ofC, ofDelta, ofD, ofW, shifted] = [0, 1, 2, 3, 4].map(() => format.zeros(size));
    const [below, a, above] = [jacobi.below, jacobi.a, jacobi.above].map((diagonal) => {
      const row = format.zeros(size);
      format.copy(row, diagonal, size);
      return row;
    });
    const omega = format.zeros(count);
    ofD[0] = jacobi.mass;
    steps.toReversed().forEach(({ eta, beta, theta, alpha, v, k, newest }, back) => {
      // Further entries are still zero, or can no longer reach the first.
      const n = Math.min(size, back + 2, steps.length - back + 1);
      // Back through (69d): ofΔ += ofD, ofC += α·ofΔ, and ofΔ *= θ.
      if (hasMomentum) format.addScaled(ofDelta, 0, from(1), ofD, 0, n);
      format.addScaled(ofC, 0, from(alpha), hasMomentum ? ofDelta : ofD, 0, n);
      if (hasMomentum) format.scale(ofDelta, from(theta), n);
      // Back through (69c). z_k entered c as the constant δ = 1, so ω_{t,k} gains the worth of that constant.
      if (newest) omega[k] = add(omega[k], ofC[0]);
      // ofW_j = σ²·ofC_j + v·(a_j·ofC_j + below_j·ofC_{j−1} + above_j·ofC_{j+1}), and ofC *= β.
      format.multiply(ofW, a, 0, ofC, n);
      format.multiply(shifted, below, 1, ofC, n - 1);
      format.addScaled(ofW, 1, from(1), shifted, 0, n - 1);
      format.multiply(shifted, ofC, 1, above, n - 1);
      format.addScaled(ofW, 0, from(1), shifted, 0, n - 1);
      format.scale(ofW, from(v), n);
      format.addScaled(ofW, 0, from(sigma2), ofC, 0, n);
      format.scale(ofC, from(beta), n);
      // Back through (69b): ofD −= ofW, and ofΔ −= η·ofW.
      format.addScaled(ofD, 0, from(-1), ofW, 0, n);
      if (hasMomentum) format.addScaled(ofDelta, 0, from(-eta), ofW, 0, n);
    });
    return omega;
  }

  return {
    begin() {
      if (!warmStart) [steps, count] = [[], 0];
      count++;
    },
    advance: (step, newest = true) => void steps.push({ ...step, k: count - 1, newest }),
    prepare,
    sums,
    terms: (k) => [sums()[k]],
    omega: () => requireWeights(format, sums()),
  };
}
