// The general gradient formulation (59), of which WS-CG-VAMP (82) is a case. The outer loop comes first, and then the
// inner iterations that it can run. Each of those approaches u = W_t⁻¹z_t, where W_t = σ²I + v^φ·AAᴴ.
//
// The paper's WS-CG-VAMP is this loop with `directCg` as its inner iteration, and the power basis, in which multiplying by
// λ is the shift (68). polynomials.ts has (69) to (71), and shared/nle.ts has φ_t and the damping.
import { rowToNumbers } from '../../numerics/formats/format.ts';
import { History } from '../../numerics/linalg/history.ts';
import { addScaled, dot, mix, mixThree, squaredDistance } from '../../numerics/linalg/vectors.ts';
import { learnSpectrum, type SpectralKnowledge } from '../shared/eigenvalues.ts';
import { requireMeasuredVariance, requireNonZero } from '../shared/failure.ts';
import { Damping, Nle } from '../shared/nle.ts';
import type { InnerStep, Method, Options, Step, System } from '../solver.ts';
import { BASES, expansionIn } from './bases.ts';
import { residualFit } from './residual-fit.ts';

interface InnerIteration {
  readonly u: Float64Array;
  /** Aᴴu, once the steps are over. */
  readonly q: Float64Array;
  /** I steps, from where the last outer iteration left off (61). */
  steps(z: Float64Array, v: number, I: number): Generator<InnerStep, void>;
}

export interface Variant extends Method {
  inner(system: System, eigenvalues: SpectralKnowledge): InnerIteration;
  needsBound(basis: Options['basis']): boolean;
  /** Fit ω to the residuals in place of summing moments. */
  readonly fitted?: true;
}

export function* gradientMamp(variant: Variant, system: System, options: Options): Generator<Step, void> {
  const { n: N, operator: A, noiseVariance: sigma2, workspace } = system;
  const { format, iterations: T, innerIterations: I, dampingLength: L } = options;
  const eigenvalues = learnSpectrum(system, options, variant.needsBound(options.basis));
  const inner = variant.inner(system, eigenvalues);
  const nle = new Nle(system);
  const damping = new Damping(system, L, eigenvalues.w0);
  const polynomials = variant.fitted
    ? residualFit(system, format, damping, inner.u, T)
    : expansionIn(BASES[options.basis](format, eigenvalues), sigma2, variant);
  const X = new History(workspace, variant.warmStart ? T : 1, A.inputLength);
  const xGamma = workspace.zeros(A.inputLength);

  for (let t = 1; t <= T; t++) {
    // x_t^φ, z_t = y − A x_t^φ, and v_{t,t}^φ, which is read off that residual by (26).
    const { x, z, v } = damping.current;
    X.push(x);

    // u_t^(I). The coefficients c and d follow each step, by Lemma 9: `PolynomialPair` in polynomials.ts.
    polynomials.begin();
    const innerSteps: InnerStep[] = [];
    for (const step of inner.steps(z, v, I)) {
      innerSteps.push(step);
      polynomials.advance(step);
    }

    // ω_{t,k} (71b), and ε_t = Σ ω_{t,k} (71c).
    const omegaF = polynomials.omega();
    const epsilon = format.toNumber(requireNonZero(format, format.sum(omegaF, omegaF.length), 'ε_t'));
    const omega = rowToNumbers(format, omegaF, omegaF.length);

    // x_t^γ = (Aᴴu + Σ ω_{t,k}·x_k^φ)/ε_t (59a, 82a, 86b), and v^γ = ‖x_t^γ − x_t^φ‖²/N − v^φ (73).
    X.combine(xGamma, omega);
    mix(xGamma, 1 / epsilon, xGamma, 1 / epsilon, inner.q);
    const vGamma = requireMeasuredVariance(squaredDistance(xGamma, x) / N - v);

    // x_{t+1}^φ = φ_t(x_t^γ) (59b, 82b, 86c), damped as in GD-MAMP. That takes the matvec for z_{t+1}.
    nle.run(xGamma, vGamma);
    damping.accept(nle);

    const { alpha, beta, eta } = innerSteps[I - 1];
    yield {
      input: xGamma,
      inputVariance: vGamma,
      estimate: nle.xHat,
      values: { 'v^\\phi_t': v, '\\alpha': alpha, '\\beta': beta, '\\eta': eta, '\\varepsilon_t': epsilon },
      memoryWeights: omega.map((weight) => weight / epsilon),
      innerSteps,
    };
  }
}

/** The residual is exactly zero once CG has solved the system, as it does in one step at κ = 1. */
const ratio = (above: number, below: number): number => (below === 0 ? 0 : above / below);

/** WS-CG-VAMP as written in (83) to (85): 2I + 3 matvecs, and one for z_t. */
export function directCg({ operator: A, noiseVariance: sigma2, workspace }: System): InnerIteration {
  const [u, p, r, Wp] = [0, 1, 2, 3].map(() => workspace.zeros(A.outputLength));
  const q = workspace.zeros(A.inputLength);
  let beta = 0;
  function* steps(z: Float64Array, v: number, I: number): Generator<InnerStep, void> {
    // q is scratch until the end.
    const W = (out: Float64Array, vector: Float64Array): void => {
      A.adjoint(q, vector);
      A.apply(out, q);
      mix(out, sigma2, vector, v, out);
    };
    // r = z − W u (85), with u, p and β from the last outer iteration (84).
    W(r, u);
    mix(r, 1, z, -1, r);
    for (let i = 0; i < I; i++) {
      // p = r + β p (83a)
      mix(p, 1, r, beta, p);
      // α = ‖r‖²/⟨p, W p⟩ (83d)
      W(Wp, p);
      const rr = dot(r, r);
      const alpha = ratio(rr, dot(p, Wp));
      // u = u + α p (83b), and r = r − α W p (83c).
      addScaled(u, alpha, p);
      addScaled(r, -alpha, Wp);
      yield { eta: 0, beta, theta: 0, alpha, v };
      // (83e)
      beta = ratio(dot(r, r), rr);
    }
    A.adjoint(q, u);
  }
  return { u, q, steps };
}

/** WS-CG-VAMP(r), (86) to (90), which carries q = Aᴴu and h = AAᴴu along. Without the warm start it is EP-CG. */
export function reformulatedCg(
  { operator: A, noiseVariance: sigma2, workspace }: System,
  warmStart: boolean,
): InnerIteration {
  const [u, h, p, e, r] = [0, 1, 2, 3, 4].map(() => workspace.zeros(A.outputLength));
  const [q, b] = [0, 1].map(() => workspace.zeros(A.inputLength));
  let beta = 0;
  function* steps(z: Float64Array, v: number, I: number): Generator<InnerStep, void> {
    if (!warmStart) {
      for (const vector of [u, h, p, q]) vector.fill(0);
      beta = 0;
    }
    // r = z − σ²u − v h (90), with u, h, p and β from the last outer iteration (88, 89).
    mixThree(r, 1, z, -sigma2, u, -v, h);
    for (let i = 0; i < I; i++) {
      // p = r + β p (87a), b = Aᴴp (87b), and e = A b (87c).
      mix(p, 1, r, beta, p);
      A.adjoint(b, p);
      A.apply(e, b);
      // α = ‖r‖²/(σ²‖p‖² + v‖b‖²) (87g)
      const rr = dot(r, r);
      const alpha = ratio(rr, sigma2 * dot(p, p) + v * dot(b, b));
      // u = u + α p (87d), h = h + α e (87e), and q = q + α b (86a).
      addScaled(u, alpha, p);
      addScaled(h, alpha, e);
      addScaled(q, alpha, b);
      // r = r − α(σ²p + v e) (87f)
      mixThree(r, 1, r, -alpha * sigma2, p, -alpha * v, e);
      yield { eta: 0, beta, theta: 0, alpha, v };
      // (87h)
      beta = ratio(dot(r, r), rr);
    }
  }
  return { u, q, steps };
}

/** Gives α and η = θ, from the extreme eigenvalues of W_t. */
export type StepRule = (least: number, greatest: number) => { alpha: number; eta: number };

/** (62) */
export const descent: StepRule = (least, greatest) => ({ alpha: 2 / (least + greatest), eta: 0 });

/** (63) and (64) */
export const nesterov: StepRule = (least, greatest) => {
  const root = Math.sqrt(greatest / least);
  return { alpha: 1 / greatest, eta: (root - 1) / (root + 1) };
};

/** (60) with β = 0 and θ = η. Each of u, Δu and p carries its products with Aᴴ and AAᴴ, as in the reformulation. */
export function momentumMethod(system: System, { min, max }: SpectralKnowledge, rule: StepRule): InnerIteration {
  const { operator: A, noiseVariance: sigma2, workspace } = system;
  const withProducts = (): Float64Array[] =>
    [A.outputLength, A.inputLength, A.outputLength].map((length) => workspace.zeros(length));
  const [u, deltaU, p] = [withProducts(), withProducts(), withProducts()];
  function* steps(z: Float64Array, v: number, I: number): Generator<InnerStep, void> {
    const { alpha, eta } = rule(sigma2 + v * min, sigma2 + v * max);
    for (let i = 0; i < I; i++) {
      // p = r̂ = z − W(u + η Δu) (60b to 60d)
      mixThree(p[0], 1, z, -sigma2, u[0], -v, u[2]);
      mixThree(p[0], 1, p[0], -eta * sigma2, deltaU[0], -eta * v, deltaU[2]);
      A.adjoint(p[1], p[0]);
      A.apply(p[2], p[1]);
      // Δu = θ Δu + α p, and u = u + Δu (60e, 60a).
      for (const part of [0, 1, 2]) {
        mix(deltaU[part], eta, deltaU[part], alpha, p[part]);
        addScaled(u[part], 1, deltaU[part]);
      }
      yield { eta, beta: 0, theta: eta, alpha, v };
    }
  }
  return { u: u[0], q: u[1], steps };
}
