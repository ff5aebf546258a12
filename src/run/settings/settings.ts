import { MATRICES } from '../../model/operators/registry.ts';
import { PRIORS } from '../../model/priors/registry.ts';
import { SHAPES } from '../../model/spectra/shapes.ts';
import { bitsOf, formatInfo } from '../../numerics/formats/names.ts';
import { SUMMATIONS } from '../../numerics/summation.ts';
import { autoNumberKey, choiceKey, defaultsOf, type Key, labelsOf, numberKey, switchKey, type Values } from './keys.ts';
import { numberText, readings } from './number-text.ts';
import { respell } from './spellings.ts';

/** A longer spectrum stays in the page, since servers refuse addresses of more than about 8 kB. */
export const MAX_LINKED_VALUES = 256;

const precision: Key<string> = {
  name: 'Precision',
  hint: 'Of the scalar coefficients, not the vectors',
  default: 'fp64',
  allowed: 'fp16, bf16, fp32, fp64, dd, mp64 to mp4096, or eXmY narrower than FP64',
  read(text, fallback) {
    const info = formatInfo(respell(text));
    return info ? { value: info.id } : { value: fallback, fault: 'is not a known format' };
  },
  write: (value) => value,
};

const vectors: Key<string> = {
  ...precision,
  name: 'Vector format',
  hint: 'Each matvec’s input and output is rounded to it',
  allowed: 'fp16, bf16, fp32, fp64, or eXmY narrower than FP64',
  read(text, fallback) {
    const reading = precision.read(text, fallback);
    const bits = bitsOf(reading.value);
    return bits > 53 ? { value: 'fp64', fault: 'is wider than FP64' } : reading;
  },
};

const values: Key<readonly number[]> = {
  name: 'Your singular values',
  hint: 'Those of spectrum=custom, on any scale',
  default: [],
  allowed: `up to ${MAX_LINKED_VALUES} comma-separated numbers, none negative and not all zero`,
  read(text, fallback) {
    const numbers = text.split(',').map((part) => readings(part)[0]);
    const usable =
      numbers.length <= MAX_LINKED_VALUES && numbers.every((x) => x >= 0 && x < Infinity) && numbers.some((x) => x > 0);
    return usable ? { value: numbers.sort((a, b) => b - a) } : { value: fallback, fault: 'is not such a list' };
  },
  write: (value) => value.map(numberText).join(','),
};

const LAMBDAS = [-4, -3, -2, -1, 0].flatMap((decade) =>
  [1, 1.5, 2, 3, 5, 7].map((value) => Number(`${value}e${decade}`)),
);

/** What is solved, and how. Links leave defaults out, so no default may change within a link version. */
// prettier-ignore
export const SETTINGS = {
  kappa: numberKey({ symbol: 'κ', name: 'Condition number', hint: 'Largest singular value over the smallest', min: 1, max: 1e6, default: 1000, logarithmic: true }),
  delta: numberKey({ symbol: 'δ', name: 'Measurement ratio', hint: 'Measurements per unknown, M/N', min: 0.05, max: 2, default: 0.5, step: 0.01 }),
  snr: numberKey({ symbol: 'SNR', name: 'Signal to noise', hint: 'Signal power over noise power, in dB', min: -10, max: 80, default: 35, step: 1, unit: 'dB' }),
  mu: numberKey({ symbol: 'μ', name: 'Density', hint: 'Fraction of non-zero entries in x', min: 0.005, max: 0.995, default: 0.1, step: 0.005 }),
  L: numberKey({ symbol: 'L', name: 'Damping length', hint: 'How many estimates are averaged', min: 1, max: 10, default: 3, kind: 'whole' }),
  I: numberKey({ symbol: 'I', name: 'Inner steps', hint: 'Gradient or CG steps per iteration', min: 1, max: 16, default: 1, kind: 'whole' }),
  memory: numberKey({ symbol: 'ℓ', name: 'Memory length', hint: 'How many estimates GD-MAMP-P keeps', min: 1, max: 2000, default: 120, kind: 'whole', logarithmic: true }),
  n: numberKey({ symbol: 'N', name: 'Unknowns', hint: 'The number of entries in the signal x', min: 64, max: 262144, default: 16384, kind: 'power of two', logarithmic: true }),
  T: numberKey({ symbol: 'T', name: 'Iterations', hint: 'A solver runs this many, unless it fails', min: 1, max: 2000, default: 300, kind: 'whole', logarithmic: true }),
  field: choiceKey({ name: 'Field', hint: 'The fast transform is a DCT for real numbers, and a DFT for complex ones', labels: { real: 'Real', complex: 'Complex' }, default: 'real' }),
  precision,
  vectors,
  sum: choiceKey({ name: 'Summation', hint: 'How the terms of each weight ω are added', labels: SUMMATIONS, default: 'sequential' }),
  basis: choiceKey({ name: 'Basis', hint: 'The basis in which gradient solvers store their polynomials', labels: { power: 'Power', chebyshev: 'Chebyshev', lanczos: 'Lanczos' }, default: 'power' }),
  eig: choiceKey({ name: 'Eigenvalues', hint: 'Those of AAᴴ are given to the solver, or estimated with extra matvecs', labels: { known: 'Known', estimated: 'Estimated' }, default: 'known' }),
  tau: numberKey({ symbol: 'τ', name: 'Bound’s matvecs', hint: 'The matvecs spent on an upper bound for the largest eigenvalue', min: 2, max: 200, default: 20, kind: 'whole', logarithmic: true }),
  damping: choiceKey({ name: 'CR damping', hint: 'CR-GD-MAMP’s damping weights; the heuristic ones need no covariances', labels: { optimal: 'Optimal', heuristic: 'Heuristic' }, default: 'optimal' }),
  variance: choiceKey({ name: 'Variance estimate', hint: 'Conjugate MAMP’s. The residual costs one more matvec, and Automatic uses it for a learned prior', labels: { auto: 'Automatic', denoiser: 'From the denoiser', residual: 'From the residual' }, default: 'auto' }),
  zeta: numberKey({ symbol: 'ζ', name: 'CAMP damping', hint: 'The weight of each new estimate; 1 means no damping', min: 0.05, max: 1, default: 1, step: 0.05 }),
  alpha: autoNumberKey({ symbol: 'α', name: 'Threshold', hint: 'In standard deviations of the noise; auto is the minimax choice for μ', min: 0.1, max: 5, step: 0.05 }),
  lambda: autoNumberKey({ symbol: 'λ', name: 'LASSO weight', hint: 'The weight of the ℓ₁ penalty; auto is the one that corresponds to α', min: 1e-6, max: 100, logarithmic: true, stops: LAMBDAS }),
  onsager: switchKey({ name: 'Onsager term', hint: 'The term in AMP’s residual that keeps the error Gaussian', default: true }),
  prior: choiceKey({ name: 'Prior', hint: 'The distribution of each entry of x; QPSK and QAM are complex', labels: labelsOf(PRIORS), default: 'bg' }),
  signal: choiceKey({ name: 'Signal', hint: 'Draws from the prior, at random places or as letters; or the wavelet coefficients of a head phantom', labels: { random: 'Random', picture: 'Letters', phantom: 'Phantom' }, default: 'random' }),
  matrix: choiceKey({ name: 'Matrix', hint: 'How A is drawn; a dense one takes O(MN) operations per matvec', labels: labelsOf(MATRICES), default: 'transform' }),
  corr: numberKey({ symbol: 'ρ', name: 'Correlation', hint: 'The correlation of neighbouring antennas, at both ends of the channel', min: 0, max: 0.99, default: 0.6, step: 0.01 }),
  blur: numberKey({ symbol: 'b', name: 'Blur width', hint: 'The standard deviation of the Gaussian kernel, in samples', min: 0.25, max: 8, default: 1.5, step: 0.05 }),
  mix: switchKey({ name: 'Mix', hint: 'Applies a random orthonormal transform to x before A', default: false }),
  spectrum: choiceKey({ name: 'Spectrum', hint: 'How the singular values of A are distributed', labels: labelsOf(SHAPES), default: 'geometric' }),
  values,
  seed: numberKey({ name: 'Seed', hint: 'A seed always draws the same problem', min: 0, max: 2 ** 32 - 1, default: 1, kind: 'whole' }),
  trials: numberKey({ name: 'Trials', hint: 'How many problems are drawn, from successive seeds', min: 1, max: 200, default: 1, kind: 'whole', logarithmic: true }),
};

export type Settings = Values<typeof SETTINGS>;
export type SettingName = keyof Settings;

export const DEFAULT_SETTINGS: Settings = defaultsOf(SETTINGS);
export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

export function settingText(name: SettingName, value: unknown): string {
  return (SETTINGS[name] as Key<unknown>).write(value);
}

/** A setting as a menu lists it: its symbol, if it has one, and its name. */
export function menuLabel(name: SettingName): string {
  return [SETTINGS[name].symbol, SETTINGS[name].name].filter(Boolean).join(' · ');
}
