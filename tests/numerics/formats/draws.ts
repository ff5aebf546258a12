/** Seeded draws (xorshift32), weighted towards the bit patterns that make ties and long carries. */
export function seededDraws(seed: number) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  const between = (low: number, high: number): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return low + Math.floor(((state >>> 0) / 2 ** 32) * (high - low + 1));
  };
  const pick = <T>(choices: readonly T[]): T => choices[between(0, choices.length - 1)];

  /** An integer of exactly `bits` bits. */
  const significand = (bits: number): bigint => {
    const leading = 1n << BigInt(bits - 1);
    const someBit = (): bigint => 1n << BigInt(between(0, bits - 1));
    let random = 0n;
    for (let filled = 0; filled < bits; filled += 16) random = (random << 16n) | BigInt(between(0, 0xffff));
    const patterns = [random, random, 0n, 1n, -1n, someBit(), someBit() | someBit(), -someBit(), ~someBit()];
    return leading | (pick(patterns) & (leading - 1n));
  };

  /** ±[1, 2) · 2^power */
  const double = (bits: number, power: number): number =>
    pick([-1, 1]) * (Number(significand(bits)) / 2 ** (bits - 1)) * 2 ** power;

  return { between, pick, significand, double };
}
