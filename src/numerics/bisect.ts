/** The point between `from` and `to` at which `test` changes its answer. */
export function bisect(test: (x: number) => boolean, from: number, to: number, halvings = 30): number {
  const atStart = test(from);
  for (let i = 0; i < halvings; i++) {
    const middle = (from + to) / 2;
    if (test(middle) === atStart) from = middle;
    else to = middle;
  }
  return (from + to) / 2;
}
