/** Q(x), the chance that a standard normal number exceeds x ≥ 0. It keeps its digits far into the tail. */
export function normalTail(x: number): number {
  const density = Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
  let nested = x;
  if (x < 2.5) {
    // x + x³/3 + x⁵/(3·5) + …
    for (let k = 40; k > 0; k--) nested = x + (nested * x * x) / (2 * k + 1);
    return 0.5 - density * nested;
  }
  // Laplace's continued fraction.
  for (let k = 80; k > 0; k--) nested = x + k / nested;
  return density / nested;
}
