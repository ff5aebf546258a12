// Where the numbers of an IEEE 754 style format lie on the real line.
import type { FormatInfo } from '../numerics/formats/format.ts';
import { formatInfo } from '../numerics/formats/names.ts';

/** A format with a sign, an exponent field and a fraction field. All its numbers are doubles. */
export interface Layout extends FormatInfo {
  readonly exponentBits: number;
  readonly fractionBits: number;
  /** The least and the greatest exponent of a normal number. The second is also the bias. */
  readonly minExponent: number;
  readonly maxExponent: number;
  readonly unitRoundoff: number;
  readonly smallestSubnormal: number;
  readonly smallestNormal: number;
  readonly largest: number;
}

/** The id of the format with these fields, by its usual name if it has one. */
export function formatWith(exponentBits: number, fractionBits: number): string {
  const id = `e${exponentBits}m${fractionBits}`;
  return { e5m10: 'fp16', e8m7: 'bf16', e8m23: 'fp32', e11m52: 'fp64' }[id] ?? id;
}

/** A format wider than FP64 has no such layout here, and gives that of FP64. */
export function layoutOf(id: string): Layout {
  const info = formatInfo(id) as FormatInfo;
  if (info.exponentBits === null || info.significandBits > 53) return layoutOf('fp64');
  const { exponentBits, significandBits } = info;
  const [fractionBits, maxExponent] = [significandBits - 1, 2 ** (exponentBits - 1) - 1];
  const minExponent = 1 - maxExponent;
  return {
    ...info,
    exponentBits,
    fractionBits,
    minExponent,
    maxExponent,
    unitRoundoff: 2 ** -significandBits,
    smallestSubnormal: 2 ** (minExponent - fractionBits),
    smallestNormal: 2 ** minExponent,
    largest: (2 - 2 ** -fractionBits) * 2 ** maxExponent,
  };
}

/**
 * The format's numbers from 0 to just below 2^top, in order and as shares of 2^top. Only those whose fraction fits in
 * `fractionBits` are listed, and only the subnormals and normals of the top `exponents` exponents.
 */
export function numbersBelow(layout: Layout, top: number, fractionBits: number, exponents: number): number[] {
  const fractions = Array.from({ length: 2 ** fractionBits }, (_, i) => i / 2 ** fractionBits);
  const lowest = Math.max(layout.minExponent, top - exponents);
  const numbers = lowest === layout.minExponent ? fractions.map((f) => f * 2 ** (lowest - top)) : [0];
  for (let e = lowest; e < top; e++) numbers.push(...fractions.map((f) => (1 + f) * 2 ** (e - top)));
  return numbers;
}
