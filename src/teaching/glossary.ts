// What the page's terms and symbols mean, for the tips that open on them.
import type { SettingName } from '../run/settings/settings.ts';
import { SOLVERS } from '../solvers/registry.ts';

export interface Meaning {
  readonly name: string;
  readonly text: string;
  /** In TeX. */
  readonly formula?: string;
}

export interface Entry extends Meaning {
  /** How sentences spell it, as a regular expression without groups. A subscript may follow. */
  readonly spelling?: string;
  /** The setting whose control it explains. */
  readonly setting?: SettingName;
}

const tex = String.raw;

// prettier-ignore
export const ENTRIES: readonly Entry[] = [
  { spelling: tex`y = Ax \+ n`, name: 'The linear model', text: 'The measurements y are a known matrix A times the unknown signal x, plus Gaussian noise n. A solver estimates x from y, A and the prior distribution of the entries of x. With a sparse x and M < N, this is compressed sensing.', formula: tex`y = Ax + n,\quad A \text{ is } M \times N` },
  { spelling: 'PSNR', name: 'Peak signal-to-noise ratio', text: 'The mean squared error of the pixels p, relative to the range from black to white, in decibels. Higher is better: at 20 dB a typical pixel is wrong by a tenth of that range, and at 40 dB by a hundredth.', formula: tex`\text{PSNR} = -10 \log_{10} \operatorname{mean}\,(\hat p - p)^2,\quad 0 \le p \le 1` },
  { spelling: '[Ll]east[ -]norm', name: 'Least-norm solution', text: 'Of all the vectors that fit y best, the one with the smallest Euclidean norm. The pseudoinverse A⁺ gives it. It uses no prior, so the part of x in the null space of A is estimated as zero.', formula: tex`\hat x = A^{+} y` },
  { spelling: '[Ww]avelets?', name: 'Wavelets', text: 'An orthonormal basis of short oscillations, at every scale and position. Only the wavelets that cross an edge of a picture have large coefficients, so the picture is nearly sparse in this basis.' },
  { spelling: 'learned prior', name: 'Learned prior', text: 'The denoiser is not told how the entries of x are distributed. At each iteration it fits the weights π_k of a Gaussian mixture to its own input, by expectation maximisation (EM). The lab has no state evolution for such a run.', formula: tex`x_i \sim \textstyle\sum_k \pi_k\, \mathcal N(0,\, s_k)` },
  { spelling: 'κ', setting: 'kappa', name: 'Condition number', text: 'The largest singular value of A divided by the smallest. A matrix with a large κ is called ill-conditioned, and a solver that uses no matrix inverse needs more iterations on it.', formula: tex`\kappa = s_{\max}(A) \,/\, s_{\min}(A)` },
  { spelling: 'δ', setting: 'delta', name: 'Measurement ratio', text: 'The number of measurements M divided by the number of unknowns N. Below 1 there are fewer equations than unknowns, so x can be recovered only with the help of a prior, such as sparsity.', formula: tex`\delta = M / N` },
  { spelling: 'SNR', setting: 'snr', name: 'Signal-to-noise ratio', text: 'The entries of x have unit power, and each entry of the noise has the variance σ². The ratio is given in decibels, so 30 dB means σ² = 0.001.', formula: tex`\text{SNR} = 1/\sigma^2,\quad \text{with } \operatorname{tr} AA^{\mathsf H} = N` },
  { spelling: 'μ', setting: 'mu', name: 'Density', text: 'The probability that an entry of x is not zero. Under the Bernoulli-Gaussian prior, the non-zero entries are Gaussian. A sparser signal, with a smaller μ, needs fewer measurements.', formula: tex`x_i \sim (1-\mu)\,\delta_0 + \mu\,\mathcal N(0,\, 1/\mu)` },
  { spelling: '[Dd]amping', setting: 'L', name: 'Damping', text: 'Damping replaces a new estimate with a weighted average of it and earlier ones. Memory AMP averages the last L, with the weights that minimise the error variance. L = 1 means no damping.' },
  { spelling: 'inner steps?', setting: 'I', name: 'Inner steps', text: 'In each iteration, a gradient solver takes I steps on the linear system that OAMP solves exactly. A larger I costs more matvecs in each iteration, and usually needs fewer iterations.' },
  { spelling: 'ℓ', setting: 'memory', name: 'Memory length', text: 'The number of recent estimates that a solver with partial memory keeps in its memory sum. Older estimates are discarded.' },
  { setting: 'precision', name: 'Precision', text: 'The floating-point format of the solver’s scalar coefficients. The length of its significand decides how much cancellation a sum can bear, and the range of its exponent decides when a number overflows. It does not apply to the long vectors.' },
  { setting: 'vectors', name: 'Vector format', text: 'The input and the output of every product with A or Aᴴ are scaled by a power of two and rounded to this format, as on hardware with narrow words. The arithmetic inside the product, the denoiser and the stored vectors stay in FP64.' },
  { setting: 'sum', name: 'Summation', text: 'How the terms of each weight ω are added: in sequence, in pairs, by Kahan’s compensated sum, which corrects for the rounding error of each addition, or exactly, with one rounding at the end. None of them removes the errors that the terms already have.' },
  { spelling: 'Onsager(?: term| correction)?', setting: 'onsager', name: 'Onsager term', text: 'AMP’s estimate was computed from A, so it is correlated with A. Adding a multiple of the previous residual cancels the effect of that correlation, and the denoiser’s input then behaves as x plus Gaussian noise.', formula: tex`b_t\, z_{t-1},\quad b_t = \langle \eta'(r_{t-1}) \rangle / \delta` },
  { spelling: 'LMMSE|[Ll]inear MMSE', name: 'Linear MMSE estimate', text: 'The linear function of y with the least mean squared error, given an earlier estimate x_t whose error has the variance v. It is also called the Wiener filter.', formula: tex`x_t + A^{\mathsf H} (AA^{\mathsf H} + \tfrac{\sigma^2}{v} I)^{-1} (y - A x_t)` },
  { spelling: 'matched filter', name: 'Matched filter', text: 'Multiplication by Aᴴ, the conjugate transpose of A. It correlates a residual with each column of A, and needs no inverse.' },
  { spelling: '[Ee]xtrinsic', name: 'Extrinsic step', text: 'It removes from the denoiser’s output the part that is proportional to its input. The result is divergence-free, so its error is orthogonal to the error of the input.', formula: tex`\big(\eta(r) - \langle \eta' \rangle\, r\big) \big/ \big(1 - \langle \eta' \rangle\big)` },
  { spelling: 'Chebyshev', name: 'Chebyshev basis', text: 'The Chebyshev polynomials, shifted to the interval that holds the eigenvalues. They stay between −1 and 1 there, so a polynomial that is small on the whole interval has small coefficients in this basis.', formula: tex`T_j(\cos\theta) = \cos j\theta` },
  { spelling: 'Lanczos', name: 'Lanczos basis', text: 'The polynomials that are orthogonal over the eigenvalues λ of this particular AAᴴ, each with the weight λ/N. The Lanczos process builds them by a three-term recurrence.' },
  { spelling: 'MSE', name: 'Mean squared error', text: 'The squared difference between the estimate and the true signal, averaged over the N entries. The estimate zero has an MSE of about 1, which is 0 dB.', formula: tex`\text{MSE} = \|\hat x - x\|^2 / N` },
  { spelling: tex`−?[\d.]+\sdB`, name: 'Decibels', text: 'A ratio of powers on a logarithmic scale. A fall of 10 dB divides the power by ten, and a fall of 3 dB roughly halves it.', formula: tex`\text{dB} = 10 \log_{10}(\text{ratio})` },
  { spelling: 'matvecs?', name: 'Matrix-vector product', text: 'A matvec is one product of A or Aᴴ with a vector. For a large matrix these products are most of the work, so their number measures a solver’s cost on any computer.' },
  { spelling: '[Ss]tate evolution', name: 'State evolution', text: 'A deterministic recursion for the error variances of an algorithm. It predicts the MSE of every iteration in the limit where M and N grow with δ fixed, without running the algorithm.' },
  { spelling: 'denoiser', name: 'Denoiser', text: 'A function η that estimates an entry of x from that entry plus Gaussian noise. This is where the prior enters. The Bayes-optimal denoiser is the posterior mean, and the LASSO’s is soft thresholding.' },
  { spelling: 'posterior mean', name: 'Posterior mean', text: 'The expected value of x given the observation r, by Bayes’ rule. No other function of r has a smaller mean squared error.', formula: tex`\eta(r) = \mathrm E[x \mid r]` },
  { spelling: 'overflow(?:s|ed)?', name: 'Overflow', text: 'A result is larger than the largest number of its floating-point format, and is stored as infinity. What is computed from it is then usually infinite or not a number (NaN).' },
  { spelling: 'cancellation', name: 'Cancellation', text: 'When large terms of opposite signs nearly cancel, their leading digits vanish. The rounding errors that the terms already had are then large compared with the sum.' },
  { spelling: 'oscillate[sd]?', name: 'An oscillating run', text: 'The error swings between two levels from one iteration to the next. It stays bounded, but the run does not converge.' },
  { spelling: 'stall(?:s|ed)?', name: 'A stalled run', text: 'The error has stopped changing, at a level far above the one that the run should reach.' },
  { spelling: 'LASSO', name: 'The LASSO', text: 'The estimate that trades the fit to y against the ℓ₁ norm, the sum of the entries’ sizes. It is sparse, and needs no prior.', formula: tex`\hat x = \arg\min_u\ \tfrac12 \|y - Au\|^2 + \lambda \|u\|_1` },
  { setting: 'alpha', name: 'Threshold', text: 'AMP-LASSO sets to zero every entry within α standard deviations τ of the noise. Auto is the minimax α, which is best against the worst signal of density μ.', formula: tex`\hat x = \eta(r;\, \alpha\tau)` },
  { setting: 'lambda', name: 'LASSO weight', text: 'A larger λ gives a sparser estimate, with more bias. Auto is the λ at which the LASSO’s solution is AMP-LASSO’s fixed point, as state evolution predicts it for a Gaussian matrix.', formula: tex`\tfrac12 \|y - Ax\|^2 + \lambda \|x\|_1` },
  { spelling: 'diverge[sd]?', name: 'A diverging run', text: 'The error of the estimate grows from iteration to iteration, and does not come back down.' },
  { spelling: 'FP64', name: 'FP64', text: 'IEEE double precision. It has about 16 significant decimal digits, and holds numbers up to 1.8 × 10³⁰⁸.' },
  { spelling: 'FP32', name: 'FP32', text: 'IEEE single precision. It has about 7 significant decimal digits, and holds numbers up to 3.4 × 10³⁸.' },
  { spelling: 'FP16', name: 'FP16', text: 'IEEE half precision. It has about 3 significant decimal digits, and holds numbers up to 65504.' },
  { spelling: 'w(?=_)', name: 'The trace w_k', text: 'GD-MAMP computes its memory weights from these traces, and iteration t needs them up to k = 2t − 1. B is AAᴴ shifted by λ†, the midpoint of its eigenvalues. If B has an eigenvalue larger than 1 in size, w_k grows exponentially with k.', formula: tex`w_k = \tfrac1N \operatorname{tr}\, A^{\mathsf H} B^k A,\quad B = \lambda^\dagger I - AA^{\mathsf H}` },
  { spelling: 'χ', name: 'The rescaled trace χ_k', text: 'OA-GD-MAMP stores χ_k in place of the trace w_k. The factor θ_0 is small enough to cancel the exponential growth of w_k, so χ_k stays bounded.', formula: tex`\chi_k = \theta_0^k\, w_k,\quad \theta_0 = 1/(\lambda^\dagger + \sigma^2)` },
  { spelling: 'ω', name: 'The weight ω', text: 'The memory weight of a gradient solver such as WS-CG-VAMP: the multiple of an earlier estimate that makes the new error orthogonal to that estimate’s error. It is the trace of a polynomial in AAᴴ, divided by N.' },
];

const SOLVER_ENTRIES: readonly Entry[] = Object.values(SOLVERS).map(({ label, summary }) => ({
  spelling: label.replace(/[()[\]]/g, '\\$&'),
  name: label,
  text: summary,
}));

/** Longer names first, so that WS-CG-VAMP(r) is not taken for WS-CG-VAMP. */
const SPELLED = [...ENTRIES, ...SOLVER_ENTRIES]
  .filter(({ spelling }) => spelling)
  .sort((a, b) => b.name.length - a.name.length);
const ANY = new RegExp(
  tex`(?<![\p{L}\d_.-])(?:${SPELLED.map(({ spelling }) => `(${spelling})`).join('|')})(?:_\{[^}]*\}|_[\da-z]+)?(?![\p{L}\d_-])`,
  'gu',
);

export function meaningOfSetting(name: SettingName): Meaning | undefined {
  return ENTRIES.find(({ setting }) => setting === name);
}

/** A text in pieces, with the meaning of each term where it first occurs. */
export function withMeanings(text: string): { text: string; meaning?: Meaning }[] {
  const pieces: { text: string; meaning?: Meaning }[] = [];
  let end = 0;
  for (const match of text.matchAll(ANY)) {
    const meaning = SPELLED[match.slice(1).findIndex(Boolean)];
    if (pieces.some((piece) => piece.meaning === meaning)) continue;
    pieces.push({ text: text.slice(end, match.index) }, { text: match[0], meaning });
    end = match.index + match[0].length;
  }
  return [...pieces, { text: text.slice(end) }];
}
