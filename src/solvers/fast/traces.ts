// FP64's twins of the sums in shared/traces.ts and gradient/bases.ts: the same operations in order, in fewer passes.
import type { Row } from '../../numerics/formats/format.ts';

export function* powerSums(terms: Row<number>, bases: Row<number>): Generator<number, never> {
  for (;;) yield* fourPowerSums(terms, bases);
}

/** From `previous` = the terms of T_0 and `current` = those of T_1, with `doubled` = 2·argument. It starts at T_1. */
export function* chebyshevSums(
  previous: Row<number>,
  current: Row<number>,
  doubled: Row<number>,
): Generator<number, never> {
  for (;;) yield* fourChebyshevSums(previous, current, doubled);
}

function fourPowerSums(terms: Row<number>, bases: Row<number>): number[] {
  let [first, second, third, fourth] = [0, 0, 0, 0];
  for (let i = 0; i < terms.length; i++) {
    const base = bases[i];
    let term = terms[i];
    first += term;
    second += term *= base;
    third += term *= base;
    fourth += term *= base;
    terms[i] = term * base;
  }
  return [first, second, third, fourth];
}

function fourChebyshevSums(previous: Row<number>, current: Row<number>, doubled: Row<number>): number[] {
  let [first, second, third, fourth] = [0, 0, 0, 0];
  for (let i = 0; i < current.length; i++) {
    const factor = doubled[i];
    const a = current[i];
    const b = a * factor - previous[i];
    const c = b * factor - a;
    const d = c * factor - b;
    first += a;
    second += b;
    third += c;
    fourth += d;
    previous[i] = d;
    current[i] = d * factor - c;
  }
  return [first, second, third, fourth];
}

export function addNeighbours(
  out: Row<number>,
  own: number,
  side: number,
  polynomial: Row<number>,
  count: number,
): void {
  let below = 0;
  for (let j = 0; j < count; j++) {
    const coefficient = polynomial[j];
    out[j] = out[j] + own * coefficient + below + (j + 1 < count ? side * polynomial[j + 1] : 0);
    below = side * coefficient;
  }
  out[count] += below;
}
