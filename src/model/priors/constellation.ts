import { type Field, widthOf } from '../../numerics/linalg/vectors.ts';
import type { Prior, PriorFamily } from './prior.ts';

export function nearestLevel(levels: readonly number[], value: number): number {
  let nearest = levels[0];
  for (const level of levels) if (Math.abs(value - level) < Math.abs(value - nearest)) nearest = level;
  return nearest;
}

/** The posterior on one axis, measured from the nearest level so that a tiny variance keeps its digits. */
function axisPosterior(levels: readonly number[], value: number, noise: number): [mean: number, variance: number] {
  const nearest = nearestLevel(levels, value);
  let [mass, first, second] = [1, 0, 0];
  for (const level of levels) {
    const offset = level - nearest;
    if (offset === 0) continue;
    const weight = Math.exp((offset * (2 * value - level - nearest)) / (2 * noise));
    mass += weight;
    first += weight * offset;
    second += weight * offset * offset;
  }
  return [nearest + first / mass, second / mass - (first / mass) ** 2];
}

/** A trapezoid rule over the received value, fine enough for the doubtful band between two levels. */
function axisMmse(levels: readonly number[], noise: number): number {
  if (levels.length === 1) return 0;
  const deviation = Math.sqrt(noise);
  const spacing = levels[1] - levels[0];
  if (spacing > 75 * deviation) return 0;
  const step = Math.min(deviation, noise / spacing) / 3;
  const end = levels[levels.length - 1] + 9 * deviation;
  let total = 0;
  for (let value = step / 2; value < end; value += step) {
    const density = levels.reduce((sum, level) => sum + Math.exp(-((value - level) ** 2) / (2 * noise)), 0);
    total += density * axisPosterior(levels, value, noise)[1];
  }
  return (2 * total * step) / (levels.length * Math.sqrt(2 * Math.PI * noise));
}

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
    denoise(out, input, variance) {
      let total = 0;
      for (let i = 0; i < input.length; i++) {
        const [mean, spread] = axisPosterior(axes[i % width], input[i], variance / width);
        out[i] = mean;
        total += spread;
      }
      return (total * width) / input.length;
    },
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

/** The share of entries of `received` whose nearest point is not the one sent. */
export function symbolErrorRate(
  levels: NonNullable<Prior['levels']>,
  field: Field,
  received: Float64Array,
  sent: Float64Array,
): number {
  const width = widthOf(field);
  const wrong = (axis: readonly number[], i: number): boolean =>
    nearestLevel(axis, received[i]) !== nearestLevel(axis, sent[i]);
  let errors = 0;
  for (let i = 0; i < sent.length; i += width) {
    if (wrong(levels.re, i) || (width === 2 && wrong(levels.im, i + 1))) errors++;
  }
  return (errors * width) / sent.length;
}
