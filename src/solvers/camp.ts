// Convolutional AMP (Takeuchi, "Bayes-optimal convolutional AMP"), with the article's free parameter θ at 0. Two changes
// are the project's own: v^γ is estimated from the data, and the damping is carried through the Onsager term.
// docs/beyond.md has the checks. The formulas want eigenvalues of mean 1, so λ and Aᴴz are divided by w_0 = tr(AAᴴ)/N.
import { gaussRule } from '../model/spectra/quadrature.ts';
import { meanGain, nullShare, type Spectrum } from '../model/spectra/spectrum.ts';
import { History } from '../numerics/linalg/history.ts';
import { addScaled, dot, mix, mixThree, scale, squaredDistance } from '../numerics/linalg/vectors.ts';
import { NumericalFailure, requireMeasuredVariance } from './shared/failure.ts';
import { Nle } from './shared/nle.ts';
import type { Options, Solver, Step, System } from './solver.ts';

/** The taps grow and the products of slopes shrink, so g_k is held times SCALE^k, and Ψ^k over it. */
const SCALE = 0.25;

/**
 * The taps g_1, g_2, …. With g_0 = 1 and the power series G = Σ g_k·w^k, write (G − λ)/((1 − w)G + λw) = Σ P_k(λ)·w^k.
 * Each g_k makes P_k average to zero over the spectrum of AᴴA. That is solved on the spectrum itself: from power moments,
 * g_20 has no digit left.
 */
function* tapsOf(spectrum: Spectrum, w0: number): Generator<number, never> {
  const lambda = Float64Array.of(...spectrum.eigenvalues.map((value) => value / w0), 0);
  const weights = Float64Array.of(...spectrum.weights, nullShare(spectrum));
  const [g, P] = [[1], [lambda.map((value) => 1 - value)]];
  for (let k = 1; ; k++) {
    // P_k = g_k·λ − λ·P_{k−1} − Σ (g_j − g_{j−1})·P_{k−j}, where the sum leaves out g_k.
    const rest = lambda.map((value, i) => -SCALE * value * P[k - 1][i]);
    for (let j = 1; j <= k; j++) addScaled(rest, SCALE * g[j - 1] - (g[j] ?? 0), P[k - j]);
    // λ has mean 1, so P_k has mean g_k + mean(rest).
    g.push(-dot(weights, rest));
    addScaled(rest, g[k], lambda);
    P.push(rest);
    yield g[k];
  }
}

function* solve(system: System, { iterations: T, zeta }: Options): Generator<Step, void> {
  const { n: N, operator: A, y, workspace } = system;
  const w0 = meanGain(A.spectrum as Spectrum);
  // P_T has degree T + 1, and a Gauss rule is exact below twice its nodes.
  const taps = tapsOf(gaussRule(A.spectrum as Spectrum, Math.floor((T + 3) / 2) + 1), w0);
  /** Entry k − 1 is g_k. */
  const g: number[] = [];
  /** Entry k − 1 is row t of Ψ^k, where Ψ_{t,τ} is the mean of ∂x_t/∂r_τ. */
  const Psi: Float64Array[] = [];
  const Z = new History(workspace, T, A.outputLength);
  const [z, onsager] = [0, 1].map(() => workspace.zeros(A.outputLength));
  const [x, r] = [0, 1].map(() => workspace.zeros(A.inputLength));
  const nle = new Nle(system);

  for (let t = 1; t <= T; t++) {
    // z_t = y − A x_t − Σ_τ b_τ·z_τ, where b = Σ_k g_k·Ψ^k is a convolution of the taps with the slopes.
    const b = new Float64Array(t - 1);
    Psi.forEach((row, k) => addScaled(b, g[k], row));
    if (!b.every(Number.isFinite))
      throw new NumericalFailure('overflow', 'memory', 'a tap of the Onsager term exceeds the largest FP64 number');
    Z.combine(onsager, b);
    A.apply(z, x);
    mixThree(z, 1, y, -1, z, -1, onsager);
    Z.push(z);
    // r_t = x_t + Aᴴz_t/w_0
    A.adjoint(r, z);
    mix(r, 1, x, 1 / w0, r);
    // v^γ = ‖r_t − φ_{t−1}‖²/N − v^φ (46). φ_{t−1} is `nle.x`, whose error is orthogonal to that of r_t; that of x_t is not.
    const vGamma = requireMeasuredVariance(squaredDistance(r, nle.x) / N - nle.v);
    // x_{t+1} = ζ·x̂_t + (1 − ζ)·x_t
    nle.run(r, vGamma);
    mix(x, zeta, nle.xHat, 1 - zeta, x);
    // So row t + 1 of Ψ^k is 1 − ζ of its row t, and ζ·ξ_t of row t of Ψ^(k−1).
    const slope = (zeta * nle.slope) / SCALE;
    g.push(taps.next().value);
    Psi.push(new Float64Array(T));
    for (let k = t - 1; k > 0; k--) mix(Psi[k].subarray(0, t - k), 1 - zeta, Psi[k], slope, Psi[k - 1]);
    scale(Psi[0], 1 - zeta, Psi[0]);
    Psi[0][t - 1] = slope;
    yield {
      input: r,
      inputVariance: vGamma,
      estimate: nle.xHat,
      values: { '\\xi_t': nle.slope, 'b_{t,t-1}': b.at(-1) ?? 0 },
      onsagerWeight: -(b.at(-1) ?? 0),
    };
  }
}

export const camp: Solver = {
  label: 'CAMP',
  summary: 'Convolutional AMP. Its Onsager term sums all earlier residuals. Above κ ≈ 10 it needs damping, ζ < 1.',
  family: 'rival',
  group: 'Rivals',
  hue: 'brown',
  reads: ['zeta'],
  needs: 'spectrum',
  equations: [
    String.raw`\linear{z_t} = \y{y} - \linear{A} \output{x_t} - \memory{\textstyle\sum_{\tau<t} b_{t,\tau}\, z_\tau},\quad \memory{b_{t,\tau}} = \textstyle\sum_k g_k\, (\Psi^k)_{t,\tau}`,
    String.raw`\input{r_t} = \output{x_t} + \linear{A^{\mathsf H} z_t/w_0},\quad \output{\hat x_t} = \denoiser{\mathrm E[\x{x} \mid \input{r_t}]},\quad \denoiser{\xi_t} = \denoiser{\hat v_t}/\input{v^\gamma_t}`,
    String.raw`\output{x_{t+1}} = \damping{\zeta} \output{\hat x_t} + \damping{(1 - \zeta)\, x_t},\quad \Psi_{t+1,\tau} = \zeta (1 - \zeta)^{t-\tau} \xi_\tau`,
  ],
  loop: ({ zeta }) => ({ linear: 'matched filter', memory: 'residuals', damps: zeta < 1 && 'output' }),
  solve,
  demand: ({ iterations: T }) => ({
    matvecs: 2 * T,
    estimates: 0,
    residuals: T,
    scalars: 1.5 * T * T,
    scalarOperations: T ** 3,
    traces: T,
  }),
};
