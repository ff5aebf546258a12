import { dot, type Field, widthOf } from '../../numerics/linalg/vectors.ts';
import { axisMmse, constellationDenoiser, nearestLevel } from '../denoisers/constellation.ts';
import type { Prior, PriorFamily } from './prior.ts';

function gridPrior(field: Field, re: readonly number[], im: readonly number[]): Prior {
  const width = widthOf(field);
  const axes = [re, im].slice(0, width);
  return {
    levels: { re, im },
    draw: (random, entries) =>
      Float64Array.from({ length: width * entries }, (_, i) => {
        const levels = axes[i % width];
        return levels[Math.floor(random.uniform() * levels.length)];
      }),
    denoiser: () => constellationDenoiser(axes),
    mmse: (variance) => axes.reduce((total, levels) => total + axisMmse(levels, variance / width), 0),
  };
}

/** Equally likely points on a grid. Each axis lists evenly spaced levels, from the lowest up, on any scale. */
function constellation(label: string, re: readonly number[], im: readonly number[]): PriorFamily {
  const power = (levels: readonly number[]): number => levels.reduce((sum, x) => sum + x * x, 0) / levels.length;
  const normalise = (levels: readonly number[]): number[] => levels.map((x) => x / Math.sqrt(power(re) + power(im)));
  return {
    label,
    needsComplex: im.length > 1,
    readsMu: false,
    create: (field) => gridPrior(field, normalise(re), normalise(im)),
  };
}

export const bpsk = constellation('BPSK', [-1, 1], [0]);
export const qpsk = constellation('QPSK', [-1, 1], [-1, 1]);
export const qam16 = constellation('16-QAM', [-3, -1, 1, 3], [-3, -1, 1, 3]);
export const qam64 = constellation('64-QAM', [-7, -5, -3, -1, 1, 3, 5, 7], [-7, -5, -3, -1, 1, 3, 5, 7]);

/** The scales that are tried lie this factor apart, up to twice or half the one that gives unit power. */
const [SCALE_STEP, SCALE_STEPS] = [1.002, 350];
const FITTED_PARTS = 512;

/**
 * A user's signal is brought to unit power, but the symbols of one frame do not have their constellation's mean power.
 * This gives the constellation at the scale that is nearest to the signal, or to an estimate of it with that error
 * variance. A prior with no levels is left as it is.
 */
export function fittedToSignal(
  prior: Prior,
  field: Field,
  signal: { estimate: Float64Array; variance: number },
): Prior {
  if (!prior.levels) return prior;
  const [axes, parts] = [[prior.levels.re, prior.levels.im], signal.estimate.subarray(0, FITTED_PARTS)];
  const fits = Array.from({ length: 2 * SCALE_STEPS + 1 }, (_, step) => {
    const guess = SCALE_STEP ** (step - SCALE_STEPS);
    const symbols = parts.map((part, i) => nearestLevel(axes[i % widthOf(field)], part / guess));
    const scale = dot(symbols, parts) / dot(symbols, symbols);
    const misfit = parts.reduce((total, part, i) => total + (part - scale * symbols[i]) ** 2, 0);
    // Of scales that fit equally well, the one nearest to 1 is the likeliest.
    return { scale, cost: misfit + (signal.variance + 1e-9) * parts.length * Math.log(scale) ** 2 };
  });
  const { scale } = fits.reduce((best, each) => (each.cost < best.cost ? each : best), { scale: 1, cost: Infinity });
  const [re, im] = axes.map((levels) => levels.map((level) => scale * level));
  return gridPrior(field, re, im);
}
