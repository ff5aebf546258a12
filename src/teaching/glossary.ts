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
  { spelling: tex`y = Ax \+ n`, name: 'The problem', text: 'The unknown signal x is mixed by a known matrix A, and Gaussian noise n is added. A solver gets y, A and the distribution of x’s entries, and estimates x.', formula: tex`y = Ax + n,\quad A \text{ is } M \times N` },
  { spelling: 'PSNR', name: 'Peak signal-to-noise ratio', text: 'The error of a picture, measured against the step from black to white. Higher is better: at 20 dB a typical pixel is out by a tenth of that step, and at 40 dB by a hundredth.', formula: tex`\text{PSNR} = -10 \log_{10} \operatorname{mean}\,(\hat p - p)^2,\quad 0 \le p \le 1` },
  { spelling: '[Ll]east[ -]norm', name: 'Least-norm answer', text: 'The shortest x among those that fit y best. It uses nothing that is known of the signal, so what A does not see is left at zero.', formula: tex`\hat x = A^{+} y` },
  { spelling: '[Ww]avelets?', name: 'Wavelets', text: 'Small ripples of every size and place, which add up to any picture. Only those on its edges need much weight, so most of a picture’s coefficients are nearly zero.' },
  { spelling: 'learned prior', name: 'Learned prior', text: 'The denoiser is not told how x is distributed. At each iteration it fits a mixture of Gaussians to its own noisy input, so its error cannot be predicted, and there is no state evolution.', formula: tex`x_i \sim \textstyle\sum_k w_k\, \mathcal N(0,\, s_k)` },
  { spelling: 'κ', setting: 'kappa', name: 'Condition number', text: 'How lopsided A is. At 1 it passes every direction that it sees equally well, and the larger κ is, the more iterations a solver without an inverse needs.', formula: tex`\kappa = \sigma_{\max}(A) \,/\, \sigma_{\min}(A)` },
  { spelling: 'δ', setting: 'delta', name: 'Measurement ratio', text: 'Below 1 there are fewer equations than unknowns, and only what is known of the signal can fill the gap.', formula: tex`\delta = M / N` },
  { spelling: 'SNR', setting: 'snr', name: 'Signal-to-noise ratio', text: 'The entries of x have unit power, and each entry of the noise has the variance σ². It is given in dB, so 30 dB is σ² = 0.001.', formula: tex`\text{SNR} = 1/\sigma^2,\quad \text{with } \operatorname{tr} AA^{\mathsf H} = N` },
  { spelling: 'μ', setting: 'mu', name: 'Density', text: 'The chance that an entry of x is not zero. A sparser signal needs fewer measurements.', formula: tex`x_i \sim (1-\mu)\,\delta_0 + \mu\,\mathcal N(0,\, 1/\mu)` },
  { spelling: '[Dd]amping', setting: 'L', name: 'Damping', text: 'The next estimate is a blend of the last L, with the weights that give the least error. L = 1 is no damping.' },
  { spelling: 'inner steps?', setting: 'I', name: 'Inner steps', text: 'A gradient solver takes I steps towards OAMP’s matrix inverse before each denoising. More steps cost more matvecs an iteration, and need fewer iterations.' },
  { spelling: 'ℓ', setting: 'memory', name: 'Memory length', text: 'How many of its latest estimates a solver with partial memory keeps. The rest are forgotten.' },
  { setting: 'precision', name: 'Precision', text: 'The number format of the solver’s scalar coefficients. Its digits decide when a sum cancels to nothing, and its exponent when a number overflows. Vectors stay in FP64.' },
  { spelling: 'Onsager(?: term| correction)?', setting: 'onsager', name: 'Onsager term', text: 'An estimate was made with A, so its error echoes back through A. This term subtracts the echo, and leaves the denoiser plain Gaussian noise.' },
  { spelling: 'Chebyshev', name: 'Chebyshev basis', text: 'Polynomials that stay between −1 and 1 over the spectrum. Written in them, a polynomial needs no huge coefficients of opposite signs.', formula: tex`T_j(\cos\theta) = \cos j\theta` },
  { spelling: 'Lanczos', name: 'Lanczos basis', text: 'The polynomials that are orthogonal over this matrix’s own spectrum.' },
  { spelling: 'MSE', name: 'Mean squared error', text: 'How far the estimate is from the true signal. Guessing zero gives about 1, which is 0 dB.', formula: tex`\text{MSE} = \|\hat x - x\|^2 / N` },
  { spelling: tex`−?[\d.]+\sdB`, name: 'Decibels', text: 'A ratio of powers on a logarithmic scale. Each −10 dB is ten times less, and −3 dB is half.', formula: tex`\text{dB} = 10 \log_{10}(\text{ratio})` },
  { spelling: 'matvecs?', name: 'Matvec', text: 'One product of A or Aᴴ with a vector. It is most of an iteration’s work, so the count measures cost on any computer.' },
  { spelling: '[Ss]tate evolution', name: 'State evolution', text: 'A recursion of a few scalars that predicts the MSE of every iteration as N grows, without drawing a problem.' },
  { spelling: 'denoiser', name: 'Denoiser', text: 'It takes the signal plus Gaussian noise, and gives the best guess of the signal. It is where knowledge of x, such as sparsity, comes in.' },
  { spelling: 'overflow(?:s|ed)?', name: 'Overflow', text: 'A number outgrew its format and became infinity, which spoils all that is computed from it.' },
  { spelling: 'cancellation', name: 'Cancellation', text: 'When large terms of both signs nearly cancel, their leading digits vanish and their rounding errors are what is left.' },
  { spelling: 'diverge[sd]?', name: 'Divergence', text: 'The error turned and grew, and did not come back.' },
  { spelling: 'FP64', name: 'FP64', text: 'Ordinary double precision: about 16 digits, and numbers up to 1.8 × 10³⁰⁸.' },
  { spelling: 'FP32', name: 'FP32', text: 'Single precision: about 7 digits, and numbers up to 3.4 × 10³⁸.' },
  { spelling: 'FP16', name: 'FP16', text: 'Half precision: about 3 digits, and numbers up to 65504.' },
  { spelling: 'w(?=_)', name: 'The trace w_k', text: 'GD-MAMP weighs its memory by these, and iteration t needs them up to k = 2t − 1. They can grow exponentially with k. λ† is the middle of the spectrum of AAᴴ.', formula: tex`w_k = \tfrac1N \operatorname{tr}\, A^{\mathsf H} (\lambda^\dagger I - AA^{\mathsf H})^k A` },
  { spelling: 'χ', name: 'The rescaled trace χ_k', text: 'OA-GD-MAMP stores this in place of w_k. The factor undoes the growth, so it stays bounded.', formula: tex`\chi_k = \theta_0^k\, w_k` },
  { spelling: 'ω', name: 'The weight ω', text: 'How much of an earlier estimate a gradient solver must subtract to cancel its echo. It is a sum over the moments of the spectrum.' },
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
