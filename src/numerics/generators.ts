/** Runs a generator to its end and gives what it returns. */
export function finish<Result>(generator: Generator<unknown, Result>): Result {
  for (;;) {
    const next = generator.next();
    if (next.done) return next.value;
  }
}

/** The same generator, with each yielded value converted. */
export function* mapYields<From, To, Result>(
  generator: Generator<From, Result>,
  convert: (value: From) => To,
): Generator<To, Result> {
  try {
    for (;;) {
      const next = generator.next();
      if (next.done) return next.value;
      yield convert(next.value);
    }
  } finally {
    generator.return(undefined as Result);
  }
}

/** For work that may be done at once or in steps: `yield* awaited(work)` gives its result either way. */
export function* awaited<Step, Result extends object>(work: Generator<Step, Result> | Result): Generator<Step, Result> {
  return 'next' in work ? yield* work : work;
}
