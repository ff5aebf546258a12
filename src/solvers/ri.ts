// Rotationally invariant AMP (Fan; Venkataramanan, Kögler and Mondelli), in the project's own rearrangement, which needs
// no free cumulants and no matrix inverse. docs/beyond.md says what it was checked against.
//
// Every vector here is Aᴴ·Σ D_k(AAᴴ)·(y − A x_k) + Σ ω_k·x_k with ω_k = tr(AᴴD_k A)/N, and so is (Σ ω)·x plus Gaussian
// noise. Beside each vector stand its polynomials D_k, held by their values at the nodes of a Gauss rule.
import { gaussRule } from '../model/spectra/quadrature.ts';
import type { Spectrum } from '../model/spectra/spectrum.ts';
import { History } from '../numerics/linalg/history.ts';
import { addScaled, dot, mix, squaredDistance } from '../numerics/linalg/vectors.ts';
import { requireMeasuredVariance } from './shared/failure.ts';
import { Nle } from './shared/nle.ts';
import type { Options, Solver, Step, System } from './solver.ts';

/** How many earlier directions it searches besides the newest. All of them would gain about 0.1 dB. */
const WINDOW = 2;
/** Once the run has converged, a direction this small beside u is rounding error. */
const NEGLIGIBLE = 1e-10;

interface Tracked {
  readonly vector: Float64Array;
  /** D_k(λ_j) at k·nodes + j. */
  readonly D: Float64Array;
}

function* solve(system: System, { iterations: T }: Options): Generator<Step, void> {
  const { n: N, operator: A, y, workspace } = system;
  // λ·D_k has a degree of at most T, and a Gauss rule is exact below twice its nodes.
  const { eigenvalues: lambda, weights } = gaussRule(A.spectrum as Spectrum, Math.floor((T + 1) / 2) + 1);
  const nodes = lambda.length;
  const mass = lambda.map((value, j) => value * weights[j]);
  const omegaOf = ({ D }: Tracked, t: number): Float64Array =>
    new Float64Array(t).map((_, k) => dot(mass, D.subarray(k * nodes, (k + 1) * nodes)));
  const tracked = (): Tracked => ({ vector: workspace.zeros(A.inputLength), D: new Float64Array((T + 1) * nodes) });
  const [u, r] = [tracked(), tracked()];
  const directions: Tracked[] = [];
  let spare: Tracked | undefined;
  const X = new History(workspace, T, A.inputLength);
  const [z, memory] = [A.outputLength, A.inputLength].map((length) => workspace.zeros(length));
  const nle = new Nle(system);
  // x̂_0 = x_1 = 0, so u_1 has D_1 = 1.
  u.D.fill(1, 0, nodes);

  for (let t = 1; t <= T; t++) {
    const { x, v } = nle;
    /** out = α·a + β·b, for the vector and its polynomials alike. */
    const mixBoth = (out: Tracked, alpha: number, a: Tracked, beta: number, b: Tracked): void => {
      mix(out.vector, alpha, a.vector, beta, b.vector);
      mix(out.D.subarray(0, t * nodes), alpha, a.D, beta, b.D);
    };

    // u_t = Aᴴ(y − A x̂_{t−1}) + Σ ω_k·x_k, and ε_t = Σ ω_k.
    X.push(x);
    const omega = omegaOf(u, t);
    const epsilon = omega.reduce((total, weight) => total + weight, 0);
    A.apply(z, nle.xHat);
    mix(z, 1, y, -1, z);
    A.adjoint(u.vector, z);
    X.combine(memory, omega);
    addScaled(u.vector, 1, memory);

    // r_1 = u_1/ε_1
    if (t === 1) mixBoth(r, 1 / epsilon, u, 0, u);
    else {
      // e = u_t − ε_t·r_{t−1} holds no signal. It is made orthonormal to the last such directions.
      if (directions.length > WINDOW) spare = directions.shift();
      const e = (spare ??= tracked());
      mixBoth(e, 1, u, -epsilon, r);
      for (const f of directions) mixBoth(e, 1, e, -dot(f.vector, e.vector), f);
      const size = Math.sqrt(dot(e.vector, e.vector));
      if (size > NEGLIGIBLE * Math.sqrt(dot(u.vector, u.vector))) {
        mixBoth(e, 1 / size, e, 0, e);
        directions.push(e);
        spare = undefined;
      }
      // r_t is r_{t−1} moved along them to the point nearest x_t, which is the point of least error.
      for (const f of directions) mixBoth(r, 1, r, dot(f.vector, x) - dot(f.vector, r.vector), f);
    }

    // v^γ = ‖r_t − x_t‖²/N − v^φ (46), and x_{t+1} = φ_t(r_t).
    const vGamma = requireMeasuredVariance(squaredDistance(r.vector, x) / N - v);
    nle.run(r.vector, vGamma);

    // x̂_t = ξ·r_t + (1 − ξ)·x_{t+1}, so y − A x̂_t = ξ·(y − A r_t) + (1 − ξ)·(y − A x_{t+1}).
    // The ω_k of r_t sum to 1, so y − A r_t = Σ (ω_k − λ·D_k)·(y − A x_k). Hence D_k ← ξ·(ω_k − λ·D_k), and D_{t+1} = 1 − ξ.
    const xi = nle.slope;
    const memoryWeights = omegaOf(r, t);
    for (let k = 0, at = 0; k < t; k++) {
      for (let j = 0; j < nodes; j++, at++) u.D[at] = xi * (memoryWeights[k] - lambda[j] * r.D[at]);
    }
    u.D.fill(1 - xi, t * nodes, (t + 1) * nodes);
    yield {
      input: r.vector,
      inputVariance: vGamma,
      estimate: nle.xHat,
      values: { 'v^\\phi_t': v, '\\xi_t': xi },
      memoryWeights,
    };
  }
}

export const riAmp: Solver = {
  label: 'RI-AMP',
  summary:
    'Rotationally invariant AMP, in our own rearrangement. It is often the fastest, but can fail on small or noisy problems.',
  family: 'rival',
  group: 'Rivals',
  hue: 'indigo',
  reads: [],
  needs: 'spectrum',
  equations: [
    String.raw`\linear{u_t} = \linear{A^{\mathsf H}}(\y{y} - \linear{A} \output{\hat x_{t-1}}) + \memory{\textstyle\sum_k \omega_{t,k}\, x_k},\quad \varepsilon_t = \textstyle\sum_k \memory{\omega_{t,k}}`,
    String.raw`\linear{e_t} = \linear{u_t} - \varepsilon_t\, \input{r_{t-1}}, \text{ made orthonormal to } e_{t-1}, e_{t-2}`,
    String.raw`\input{r_t} = \input{r_{t-1}} - \linear{\textstyle\sum_{i=t-2}^t \langle e_i, r_{t-1} - x_t\rangle\, e_i}`,
    String.raw`\output{\hat x_t} = \denoiser{\mathrm E[\x{x} \mid \input{r_t}]} = \correction{\xi_t r_t} + (1 - \xi_t)\, \correction{x_{t+1}},\quad \xi_t = \denoiser{\hat v_t}/\input{v^\gamma_t}`,
  ],
  loop: () => ({ linear: 'subspace search', memory: 'estimates', corrects: true }),
  solve,
  demand: ({ iterations: T }) => ({
    matvecs: 2 * T,
    estimates: T,
    residuals: 0,
    scalars: 2.5 * T * T,
    scalarOperations: 2.5 * T ** 3,
    traces: T,
  }),
};
