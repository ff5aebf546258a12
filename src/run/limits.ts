import { PRIORS } from '../model/priors/registry.ts';
import { bitsOf, precisionWithBits } from '../numerics/formats/names.ts';
import { SOLVERS } from '../solvers/registry.ts';
import { type Cost, runCost } from './cost.ts';
import { fixedBy } from './own/user-data.ts';
import { matrixOf, type RunSpec } from './spec.ts';
import type { Settings } from './settings/settings.ts';
import { bytesText, secondsText } from './text.ts';

/** The paper's largest run needs about 130 MB and a few seconds. */
export const MAX_BYTES = 1.2e9;
export const MAX_SECONDS = 20 * 60;

const REDUCTIONS: Record<string, (settings: Settings) => Partial<Settings>> = {
  'N (n)': ({ n }) => ({ n: n / 2 }),
  T: ({ T }) => ({ T: Math.ceil(T / 2) }),
  I: ({ I }) => ({ I: Math.ceil(I / 2) }),
  trials: ({ trials }) => ({ trials: Math.ceil(trials / 2) }),
  precision: ({ precision }) =>
    bitsOf(precision) > 64 ? { precision: precisionWithBits(Math.max(53, bitsOf(precision) / 2)) } : {},
};

/** Says which limit a cost exceeds, or gives null when it is within them. */
export function excessOf({ bytes, seconds }: Cost): string | null {
  if (bytes > MAX_BYTES)
    return `it would need about ${bytesText(bytes)} of memory, and the limit is ${bytesText(MAX_BYTES)}`;
  if (seconds <= MAX_SECONDS) return null;
  return `it would need about ${secondsText(seconds)} of computing, and the limit is ${secondsText(MAX_SECONDS)}`;
}

/** Why a job cannot start, naming the parameters that help most; null when it fits. */
export function refusalOf(spec: RunSpec, costOf: (spec: RunSpec) => Cost = runCost): string | null {
  const { needs } = SOLVERS[spec.solver];
  if (needs && !matrixOf(spec).offers.includes(needs))
    return `it needs the ${needs === 'svd' ? 'SVD' : 'eigenvalues'} of A, which this matrix does not offer`;
  const { needsComplex, label } = PRIORS[spec.settings.prior];
  if (needsComplex && spec.settings.field === 'real')
    return `${label} is complex, and your data are real. Change the prior`;
  const cost = costOf(spec);
  const excess = excessOf(cost);
  if (!excess) return null;
  const measure = cost.bytes > MAX_BYTES ? 'bytes' : 'seconds';
  const [best, second] = Object.entries(REDUCTIONS)
    .filter(([name]) => !('n' in fixedBy(spec.file) && name === 'N (n)'))
    .map(([name, lower]) => ({
      name,
      share: costOf({ ...spec, settings: { ...spec.settings, ...lower(spec.settings) } })[measure] / cost[measure],
    }))
    .sort((a, b) => a.share - b.share);
  return `${excess}. Lower ${best.name}${second.share < 0.7 ? ` or ${second.name}` : ''}`;
}
