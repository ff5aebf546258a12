// What to tell a user about finished runs, on this thread.
import { finish } from '../../numerics/generators.ts';
import { shortfallOf, witnessOf } from '../jobs/shortfall.ts';
import { keyOf } from '../key.ts';
import type { CurveResult } from '../results.ts';
import { trialsOf } from '../spec.ts';
import { misfitWarnings } from './warnings.ts';

export function caveatsOf(results: readonly CurveResult[]): string[] {
  const witness = results.map(({ spec }) => witnessOf(spec)).find(Boolean);
  const known = results.find(({ spec }) => keyOf(trialsOf(spec)[0]) === keyOf(witness))?.trials[0];
  const shortfall = witness && finish(shortfallOf(witness, known));
  return [...(shortfall ? [shortfall.text] : []), ...misfitWarnings(results)];
}
