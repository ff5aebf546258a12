// What the GD-MAMP family remembers, indexed by the lag s = t − i.
//
// A product ϑ_{t,i}·w_s is formed as (ϑ_{t,i}/θ_0^s)·χ_s, as in (36). The first factor is a running product, where the
// paper keeps a sign and a logarithm. Here and in the loop `vartheta` and `w` stand for these two factors.
import { type NumberFormat, type Row, rowFrom } from '../../numerics/formats/format.ts';
import { History } from '../../numerics/linalg/history.ts';
import { twinsFor } from '../fast/twins.ts';
import type { SpectralKnowledge } from '../shared/eigenvalues.ts';
import { requireInRange, requireNonZero } from '../shared/failure.ts';
import type { Damping } from '../shared/nle.ts';
import { powerSums, probedPowers, type Traces, TraceTable } from '../shared/traces.ts';
import type { System } from '../solver.ts';

/** χ_k = θ_0^k·w_k (35), where w_k = tr(AᴴBᵏA)/N (18) and B = λ†I − AAᴴ. With θ_0 = 1 it is GD-MAMP's w_k. */
export class MemoryTraces<T> {
  readonly format: NumberFormat<T>;
  readonly lambdaDagger: T;
  readonly theta0: T;
  readonly table: TraceTable<T>;
  /** θ_0^k·(λ†·w_k − w_{k+1}) = λ†·χ_k − χ_{k+1}/θ_0, the part of w̄ that depends on the sum of its indices. */
  readonly wLambda: T[] = [];
  /** Whether a further value can be had without a matvec. */
  readonly free: boolean;
  private readonly symbol: 'w' | 'χ';
  private checked = 0;

  constructor(format: NumberFormat<T>, eigenvalues: SpectralKnowledge, sigma2: number, symbol: 'w' | 'χ') {
    const { from, toNumber, sub, mul, div } = format;
    const middle = (eigenvalues.max + eigenvalues.min) / 2;
    // The paper's θ_0, which GD-MAMP uses for its probe alone.
    const shrink = 1 / (middle + sigma2);
    const [lambdaDagger, theta0] = [from(middle), from(symbol === 'χ' ? shrink : 1)];
    this.format = format;
    this.symbol = symbol;
    this.lambdaDagger = lambdaDagger;
    this.theta0 = theta0;
    this.free = 'spectrum' in eigenvalues;

    function* traces(): Traces<T> {
      // Line 3: χ_k = Σ (λ/N)·(θ_0·(λ† − λ))^k. Each term is a running product, where Lemma 3 uses its logarithm.
      if ('spectrum' in eigenvalues)
        return yield* powerSums(format, eigenvalues.spectrum, (lambda) => mul(theta0, sub(lambdaDagger, lambda)));
      // Line 6, Lemma 5. The vectors h̄ always shrink, so that it is the format that overflows and never a vector.
      const shrunk = probedPowers(eigenvalues.probe, -shrink, shrink * toNumber(lambdaDagger));
      const growth = div(theta0, from(shrink));
      for (let factor = from(1); ; factor = mul(factor, growth)) yield mul(from(shrunk.next().value), factor);
    }
    this.table = new TraceTable(format, traces());
  }

  /** Makes sure of the values up to that index, and fails at the first that the format cannot hold. */
  require(last: number): void {
    const { format, table, symbol } = this;
    if (this.checked === 0) {
      requireInRange(format, this.lambdaDagger, 'λ†');
      requireNonZero(format, this.theta0, 'θ_0');
      requireNonZero(format, table.at(0), `${symbol}_0`);
    }
    for (let k = this.checked; k <= last; this.checked = ++k) requireInRange(format, table.at(k), `${symbol}_${k}`, k);
  }

  /** Makes sure of every w̄_{i,j} with i + j < count. It can leave the range a step before any w_k does. */
  requireWBar(count: number): void {
    const { format, table, wLambda, lambdaDagger, theta0 } = this;
    this.require(count);
    for (let k = wLambda.length; k < count; k++) {
      const value = format.sub(format.mul(lambdaDagger, table.at(k)), format.div(table.at(k + 1), theta0));
      wLambda.push(requireInRange(format, value, `λ†·${this.symbol}_${k}`));
    }
  }

  /** (19): w̄_{i,j} = λ†·w_{i+j} − w_{i+j+1} − w_i·w_j */
  wBar(i: number, j: number): T {
    const { format, table, wLambda } = this;
    return format.sub(wLambda[i + j], format.mul(table.values[i], table.values[j]));
  }
}

export interface MemorySum {
  push(x: Float64Array): void;
  /** out = Σ p_s·x_{t−s} */
  combine(out: Float64Array, p: Float64Array): void;
}

/** The last estimates x_i, and their ϑ_{t,i}. */
export class Memory<T> {
  readonly vartheta: Row<T>;
  /** How many estimates it holds, x_t included. */
  count = 0;
  /** What the old ϑ were last multiplied by. */
  decay: T;
  private readonly chi: MemoryTraces<T>;
  private readonly p: Row<T>;
  private readonly sum: MemorySum;

  /** `lookAhead` lets the sum use traces beyond the longest lag, where they cost no further matvec. */
  constructor({ workspace, operator: A }: System, chi: MemoryTraces<T>, capacity: number, lookAhead: boolean) {
    const { format } = chi;
    this.chi = chi;
    this.decay = format.from(1);
    [this.vartheta, this.p] = [0, 1].map(() => format.zeros(capacity));
    const plain = (X: History): MemorySum => ({
      push: (x) => X.push(x),
      combine: (out, p) => X.combine(out, p.toReversed()),
    });
    // FP64 has a tuned twin, which is tested equal.
    const twin = lookAhead ? twinsFor(format)?.memorySum(workspace, A.inputLength, chi, this) : null;
    this.sum = twin ?? plain(new History(workspace, capacity, A.inputLength));
  }

  /** Line 12: takes in x_t. Every old ϑ gains a factor θ_t and a lag, so ϑ/θ_0^s gains θ_t/θ_0. */
  age(x: Float64Array, theta: T): void {
    const { vartheta, chi } = this;
    const { format } = chi;
    this.count = Math.min(this.count + 1, vartheta.length);
    chi.require(this.count - 1);
    this.sum.push(x);
    this.decay = format.div(requireInRange(format, theta, 'θ_t'), chi.theta0);
    for (let s = this.count - 1; s > 0; s--) vartheta[s] = format.mul(vartheta[s - 1], this.decay);
  }

  /** Line 14: sets ϑ_{t,t} = ξ_t, and gives p_s = ϑ_s·w_s. */
  orthogonalisation(xi: T): Row<T> {
    const { format, table } = this.chi;
    this.vartheta[0] = requireInRange(format, xi, 'ξ_t');
    format.multiply(this.p, this.vartheta, 0, table.values, this.count);
    return this.p;
  }

  /** out = Σ p_s·x_{t−s} */
  combine(out: Float64Array, p: Float64Array): void {
    this.sum.combine(out, p);
  }
}

/** Gives Σ ϑ_s′·(σ²·w_{s+s′} + Re v_{i,j}·w̄_{s,s′}) over s′ > s, at index s. Call it once an iteration. */
export function crossTerms<T>(system: System, chi: MemoryTraces<T>, memory: Memory<T>, damping: Damping): () => Row<T> {
  const { format } = chi;
  // FP64 has a tuned twin, which is tested equal to what follows. Every other format runs this code.
  const twin = twinsFor(format)?.crossTerms(system, chi, memory, damping);
  if (twin) return twin;
  const { add, sub, mul } = format;
  const { vartheta } = memory;
  const sigma2 = format.from(system.noiseVariance);
  const Z = new History(system.workspace, vartheta.length, system.operator.outputLength);
  /** Row s holds Re v_{i,i−d} at index d. */
  const V: Row<T>[] = [];
  const [terms, varthetaV] = [0, 1].map(() => format.zeros(vartheta.length));
  return () => {
    const [{ count }, { z }, w] = [memory, damping.current, chi.table.values];
    // The covariances of x_t with the older estimates. Line 24 mixes old ones; we read them off the damped z_t by (26).
    Z.push(z);
    const covariances = Z.dots(z).map((product) => damping.covariance(product));
    V.unshift(rowFrom(format, covariances.reverse()));
    V.length = count;
    for (let s = 0; s < count; s++) {
      const older = count - s - 1;
      format.multiply(varthetaV, vartheta, s, V[s], older + 1);
      // Σ ϑ·σ²·w_{s+s′}, and then Σ ϑ·v·w̄ from the two parts of (19). dot(a, i, b, j, n) is Σ a[i + k]·b[j + k] over k < n.
      const noise = mul(sigma2, format.dot(vartheta, s + 1, w, 2 * s + 1, older));
      const first = format.dot(varthetaV, 1, chi.wLambda, 2 * s + 1, older);
      const second = mul(w[s], format.dot(varthetaV, 1, w, s + 1, older));
      terms[s] = add(noise, sub(first, second));
    }
    return terms;
  };
}
