// The notation of the course on OAMP and memory AMP. Each step lists the symbols that it uses from here.
import type { SymbolDefinition } from '../scene.ts';

const tex = String.raw;

// prettier-ignore
const SYMBOLS = {
  A: [tex`A,\ A^{\mathsf H}`, 'the M × N matrix, and its conjugate transpose'],
  n: ['n', 'Gaussian noise, of variance σ²'],
  output: [tex`\output{\hat x_t},\ \denoiser{\eta}`, 'the estimate at iteration t, and the denoiser: each entry’s posterior mean, given that 90% are zero and the rest Gaussian'],
  mse: [tex`\text{MSE}`, tex`the mean squared error $\|\hat x_t - x\|^2/N$, drawn as 10 log₁₀ MSE. Guessing zero gives 0 dB`],
  x: [tex`\correction{x_t},\ v_t`, 'the estimate that is fed back, and its error variance'],
  rho: [tex`\rho_t,\ \varepsilon_t`, 'σ²/v_t, and the scale that makes r_t unbiased'],
  r: [tex`\input{r_t},\ \tau_t^2`, 'the denoiser’s input, and its error variance'],
  mean: [tex`\langle \cdot \rangle`, 'the mean over the N entries'],
  divergence: [tex`\denoiser{\langle \eta' \rangle}`, 'the divergence: η’s derivative, averaged over the entries'],
  lambda: [tex`\lambda`, 'an eigenvalue of AᴴA: a squared singular value, or 0'],
  gain: [tex`g(\lambda)`, 'the gain with which the linear stage passes the part of x that belongs to the eigenvalue λ'],
  u: [tex`\linear{u_t}`, 'the current iterate of gradient descent'],
  B: [tex`B,\ \lambda^\dagger`, tex`the shifted matrix $\lambda^\dagger I - AA^{\mathsf H}$, and the midpoint of the eigenvalues of AAᴴ`],
  theta: [tex`\theta_t,\ \xi_t`, 'the step size, and the weight of the new residual, chosen to minimise τ_t²'],
  p: [tex`\memory{p_{t,i}}`, 'the memory weight of the estimate x_i at iteration t'],
  w: ['w_k', tex`the trace $\operatorname{tr}(A^{\mathsf H} B^k A)/N$`],
  zeta: [tex`\damping{\zeta}`, 'damping, which averages the last few estimates'],
} satisfies Record<string, SymbolDefinition>;

/** A name from the table, or a definition that only one step needs. */
export function symbols(...listed: (keyof typeof SYMBOLS | SymbolDefinition)[]): SymbolDefinition[] {
  return listed.map((each) => (typeof each === 'string' ? SYMBOLS[each] : each));
}

export const INVARIANT_MATRIX =
  'The entries of x are independent with a known prior, M and N are large, and A is right-unitarily invariant: its right singular vectors are uniformly random. Its singular values may be anything. The runs use a fast random transform, which behaves like such a matrix.';
