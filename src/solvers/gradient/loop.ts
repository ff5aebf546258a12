// The outer loop of the general gradient formulation (59), of which WS-CG-VAMP (82) is a case. Its inner iteration, from
// ws-cg-vamp.ts or momentum.ts, approaches u = W_t⁻¹z_t, where W_t = σ²I + v^φ·AAᴴ.
//
// The paper uses the power basis, in which multiplying by λ is the shift (68). polynomials.ts has (69) to (71), and
// shared/nle.ts has φ_t and the damping.
import { rowToNumbers } from '../../numerics/formats/format.ts';
import { History } from '../../numerics/linalg/history.ts';
import { mix, squaredDistance } from '../../numerics/linalg/vectors.ts';
import { learnSpectrum, type SpectralKnowledge } from '../shared/eigenvalues.ts';
import { requireMeasuredVariance, requireNonZero } from '../shared/failure.ts';
import { Damping, Nle } from '../shared/nle.ts';
import type { InnerStep, Method, Options, Step, System } from '../solver.ts';
import { BASES, expansionIn } from './bases.ts';
import { residualFit } from './residual-fit.ts';

export interface InnerIteration {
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
    const omegaF = polynomials.omega(options.summation);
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
