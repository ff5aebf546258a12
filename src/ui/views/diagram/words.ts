// What the diagram calls each part, and how it explains the part that is selected.
import { countText, fixed, levelText } from '../../../run/text.ts';
import type { Loop, Part } from '../../../solvers/parts.ts';
import type { Iteration } from './job.ts';

export function nameOf(part: Part, { memory, momentum }: Loop): string {
  return {
    x: 'Signal',
    y: 'Measured',
    linear: 'Linear stage',
    input: 'Noisy input',
    denoiser: 'Denoiser η',
    output: 'Estimate',
    correction: 'Extrinsic step',
    damping: 'Damping',
    memory: momentum ? 'Momentum' : memory === 'residuals' ? 'Onsager term' : 'Memory sum',
  }[part];
}

export const weightText = (weight: number): string =>
  Math.abs(weight) < 100 ? fixed(weight, 2) : weight.toPrecision(2).replace('-', '−');

/** ISTA and FISTA assume nothing about the error of the denoiser's input. */
export const assumesGaussian = ({ thresholds, memory }: Loop): boolean => !thresholds || memory === 'residuals';

function memoryMeaning({ memory, forgets, momentum }: Loop, iteration?: Iteration): string {
  if (momentum)
    return 'The step starts from a point extrapolated beyond the last estimate, along its last change. It is not an Onsager term.';
  if (forgets)
    return 'It is switched off, so the error of r_t is correlated with x, and is not the Gaussian noise that the denoiser assumes.';
  if (memory === 'residuals')
    return 'The estimate is correlated with A. Adding a multiple of the last residual keeps the error of r_t uncorrelated with x.';
  const kept = iteration?.memoryWeights ? `the last ${iteration.memoryWeights.length}` : 'them';
  return `The linear stage depends on the earlier estimates. A weighted sum of ${kept} makes the error of r_t orthogonal to their errors.`;
}

function inputMeaning(loop: Loop, iteration?: Iteration): string {
  if (!assumesGaussian(loop))
    return 'The result of a gradient step on the squared residual, which is to be thresholded.';
  const assumed = 'The denoiser assumes that r_t is x plus Gaussian noise';
  if (!iteration?.errors) return `${assumed}.`;
  return `${assumed} of variance ${levelText(iteration.inputVariance)}. The measured variance is ${levelText(iteration.errors.noise)}.`;
}

export function meaningOf(part: Part, loop: Loop, iteration?: Iteration): string {
  return {
    x: 'The unknown vector that is to be recovered. The solver never sees it.',
    y: 'The measurements y = Ax + n: linear combinations of the entries of x, plus noise.',
    linear: `It corrects the last estimate from its residual against y${iteration ? `, here with ${countText(iteration.products.length, 'product')} with A or Aᴴ` : ''}.`,
    input: inputMeaning(loop, iteration),
    denoiser: `It applies this curve, ${loop.thresholds ? 'soft thresholding' : 'the posterior mean'}, to each entry. The divergence ⟨η′⟩ is its derivative, averaged over the entries.`,
    output: 'The denoiser’s output, which is the estimate of x at this iteration. Its error is the mean squared error.',
    correction:
      'It subtracts ⟨η′⟩ r_t from the estimate and rescales it, so that the new error is orthogonal to the error of r_t.',
    damping: `It averages the newest ${loop.damps === 'input' ? 'r_t' : 'estimate'} with earlier ones, which stabilises the iteration.`,
    memory: memoryMeaning(loop, iteration),
  }[part];
}
