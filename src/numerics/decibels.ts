/** A level in decibels. The brand keeps a linear value from being passed as one. */
export type Decibels = number & { readonly unit: 'dB' };

/** An exact recovery has no logarithm, so levels stop at −320 dB, the square of FP64's roundoff. */
export function toDecibels(power: number): Decibels {
  return (10 * Math.log10(Math.max(power, 1e-32))) as Decibels;
}

export function fromDecibels(level: number): number {
  return 10 ** (level / 10);
}
