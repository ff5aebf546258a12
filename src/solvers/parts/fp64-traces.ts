// FP64's twins of the sums in traces.ts: the same operations in the same order, four traces to a pass.

export function* fp64PowerSums(terms: Float64Array, bases: Float64Array): Generator<number, never> {
  for (;;) yield* fourPowerSums(terms, bases);
}

/** From `previous` = the terms of T_0 and `current` = those of T_1, with `doubled` = 2·argument. It starts at T_1. */
export function* fp64ChebyshevSums(
  previous: Float64Array,
  current: Float64Array,
  doubled: Float64Array,
): Generator<number, never> {
  for (;;) yield* fourChebyshevSums(previous, current, doubled);
}

function fourPowerSums(terms: Float64Array, bases: Float64Array): number[] {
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

function fourChebyshevSums(previous: Float64Array, current: Float64Array, doubled: Float64Array): number[] {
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
