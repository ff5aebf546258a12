import { levelText } from '../../text.ts';
import { shown } from '../problem-warnings.ts';
import type { Answer } from './answer.ts';

/** A real number, or the two parts of a complex one. */
export function numberText([re, im]: Iterable<number>): string {
  return im === undefined ? shown(re) : `${shown(re)}${im < 0 ? '' : '+'}${shown(im)}j`;
}

/** The sentences that follow the verdict, on the command line and in the page. */
export function factsOf({ reason, noiseVariance, offset, trueError }: Answer, givenNoise?: number): string[] {
  return [
    `Method: ${reason}`,
    `Noise variance: ${shown(noiseVariance)} (${givenNoise === undefined ? 'learned' : 'given'}). Offset in y: ${numberText([offset].flat())}.`,
    ...(trueError === undefined ? [] : [`True error ‖x̂ − x‖²/‖x‖²: ${levelText(trueError)}.`]),
  ];
}
