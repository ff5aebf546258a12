import type { Denoiser } from './denoiser.ts';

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
export function axisMmse(levels: readonly number[], noise: number): number {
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

/** `axes` lists the levels of the real part, and in the complex field those of the imaginary part. */
export function constellationDenoiser(axes: readonly (readonly number[])[]): Denoiser {
  const width = axes.length;
  return (out, input, variance) => {
    let total = 0;
    for (let i = 0; i < input.length; i++) {
      const [mean, spread] = axisPosterior(axes[i % width], input[i], variance / width);
      out[i] = mean;
      total += spread;
    }
    return (total * width) / input.length;
  };
}
