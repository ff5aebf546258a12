import type { Denoiser } from './denoiser.ts';
import { improveWeights, likelihoods, posterior, VARIANCES } from './mixture.ts';
import { SquareGrid } from './square-grid.ts';

const EM_STEPS = 3;
/** EM only multiplies the weights, so one that had died out could never return without this share of the uniform ones. */
const REVIVAL = 0.01;

export interface LearningDenoiser extends Denoiser {
  /** For each band, the weights of the mixture's components as the last call left them. */
  readonly weights: readonly Float64Array[];
}

/**
 * Fits a Gaussian mixture to each call's input, going on from the last fit, and denoises with it. `bands` has the
 * lengths of the runs of entries that get a mixture each; without it they all share one.
 */
export function learningDenoiser(width: number, bands?: readonly number[]): LearningDenoiser {
  const uniform = 1 / VARIANCES.length;
  const weights = Array.from({ length: bands?.length ?? 1 }, () => new Float64Array(VARIANCES.length).fill(uniform));
  let grid: SquareGrid | undefined;
  const denoise: Denoiser = (out, r, v) => {
    const n = r.length / width;
    grid ??= new SquareGrid(n, width);
    const squares = grid.place(r, v);
    const rows = likelihoods(squares, v, width);
    const [counts, gains] = [new Float64Array(squares.length), new Float64Array(squares.length)];
    let [start, total] = [0, 0];
    for (const [band, w] of weights.entries()) {
      const end = start + (bands?.[band] ?? n);
      grid.count(counts, start, end);
      for (let k = 0; k < w.length; k++) w[k] += REVIVAL * (uniform - w[k]);
      for (let step = 0; step < EM_STEPS; step++) improveWeights(w, rows, counts);
      total += posterior(gains, w, rows, { squares, counts }, v);
      grid.scale(out, r, gains, start, end);
      start = end;
    }
    return total / n;
  };
  return Object.assign(denoise, { weights });
}
