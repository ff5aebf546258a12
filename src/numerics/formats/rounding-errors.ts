const SPLITTER = 2 ** 27 + 1;
const SPLIT_LIMIT = 2 ** 995;

/** (a + b) − sum, exactly, where sum is the double a + b. Knuth's TwoSum. */
export function sumError(a: number, b: number, sum: number): number {
  const bShare = sum - a;
  const error = a - (sum - bShare) + (b - bShare);
  // bShare overflows only when b is the largest double, and then the operands' order is known.
  return Number.isNaN(error) ? a - (sum - b) : error;
}

function dekkerError(a: number, b: number, product: number): number {
  const aSpread = SPLITTER * a;
  const aHigh = aSpread - (aSpread - a);
  const aLow = a - aHigh;
  const bSpread = SPLITTER * b;
  const bHigh = bSpread - (bSpread - b);
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function errorNearOverflow(a: number, b: number, product: number): number {
  const scale = 2 ** -32;
  const [larger, smaller] = Math.abs(a) > Math.abs(b) ? [a, b] : [b, a];
  return dekkerError(larger * scale, smaller, product * scale) / scale;
}

/** a · b − product, where product is the finite double a · b. Exact unless the error underflows. */
export function productError(a: number, b: number, product: number): number {
  if (Math.abs(a) + Math.abs(b) + Math.abs(product) > SPLIT_LIMIT) return errorNearOverflow(a, b, product);
  return dekkerError(a, b, product);
}

function scaleTowardsOne(value: number): number {
  const magnitude = Math.abs(value);
  if (magnitude > 2 ** 400) return 2 ** -600;
  return magnitude < 2 ** -400 ? 2 ** 600 : 1;
}

/** The sign of the exact a · b − near, for a `near` within a factor of two of the product. Underflow cannot hide it. */
export function compareProduct(a: number, b: number, near: number): number {
  const aScale = scaleTowardsOne(a);
  const bScale = scaleTowardsOne(b);
  const scaledNear = aScale * bScale === 1 ? near : near * aScale * bScale;
  const product = a * aScale * (b * bScale);
  return Math.sign(product - scaledNear + dekkerError(a * aScale, b * bScale, product));
}
