// What the diagram calls each part, and what it says when one is pointed at.
import { countText, fixed, levelText } from '../../../run/text.ts';
import type { Loop, Part } from '../../../solvers/parts.ts';
import type { Turn } from './job.ts';

export function nameOf(part: Part, { memory }: Loop): string {
  return {
    x: 'Signal',
    y: 'Measured',
    linear: 'Linear stage',
    input: 'Noisy guess',
    denoiser: 'Denoiser',
    output: 'Estimate',
    correction: 'Correction',
    damping: 'Damping',
    memory: memory === 'residuals' ? 'Onsager term' : 'Memory',
  }[part];
}

export const weightText = (weight: number): string =>
  Math.abs(weight) < 100 ? fixed(weight, 2) : weight.toPrecision(2).replace('-', '−');

export function echoText(turn?: Turn): string | undefined {
  return turn?.errors && `echo left ${Math.round(100 * turn.errors.echo)}%`;
}

function memoryMeaning({ memory, forgets }: Loop, turn?: Turn): string {
  if (forgets)
    return 'It is off, so the last residual’s echo stays in the loop. The noise is then tied to the signal, and fools the denoiser.';
  if (memory === 'residuals')
    return 'The last residual echoes back through the denoiser and A. Adding its share again cancels that, and leaves plain noise.';
  const kept = turn?.memoryWeights ? `the last ${turn.memoryWeights.length}` : 'them';
  return `Each earlier estimate echoes back through A. A weighted sum of ${kept} cancels that.`;
}

function inputMeaning(turn?: Turn): string {
  const meant = 'It should be the signal plus Gaussian noise';
  if (!turn?.errors) return `${meant}.`;
  return `${meant} of ${levelText(turn.inputVariance)}. Its noise measures ${levelText(turn.errors.noise)}.`;
}

export function meaningOf(part: Part, loop: Loop, turn?: Turn): string {
  return {
    x: 'What is to be recovered. The solver never sees it.',
    y: 'The matrix A mixes the signal’s entries, and noise is added. This is all that the solver sees.',
    linear: `It moves the estimate towards agreeing with y${turn ? `, here by ${countText(turn.products.length, 'product')} with A or its transpose` : ''}.`,
    input: inputMeaning(turn),
    denoiser: 'It knows what signals look like, and nothing of A. It sends each entry through this curve.',
    output: 'The best guess so far. It goes round again.',
    correction:
      'Onsager’s idea, moved here: it takes out the share of the noisy guess that passed straight through the denoiser.',
    damping: `It blends the newest ${loop.damps === 'input' ? 'noisy guess' : 'estimate'} with earlier ones, which steadies the loop.`,
    memory: memoryMeaning(loop, turn),
  }[part];
}
