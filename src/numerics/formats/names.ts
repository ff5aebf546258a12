import type { FormatInfo } from './format.ts';

export const MIN_BIG_FLOAT_BITS = 64;
export const MAX_BIG_FLOAT_BITS = 4096;

function boundedInfo(id: string, exponentBits: number, significandBits: number): FormatInfo {
  const largest = (2 - 2 ** (1 - significandBits)) * 2 ** (2 ** (exponentBits - 1) - 1);
  return { id, label: id.toUpperCase(), significandBits, exponentBits, log10Max: Math.log10(largest) };
}

const NAMED_FORMATS: readonly FormatInfo[] = [
  boundedInfo('fp16', 5, 11),
  boundedInfo('bf16', 8, 8),
  boundedInfo('fp32', 8, 24),
  boundedInfo('fp64', 11, 53),
  { ...boundedInfo('dd', 11, 53), label: 'double-double', significandBits: 106 },
];

export function bigFloatInfo(bits: number): FormatInfo {
  return { id: `mp${bits}`, label: `${bits}-bit`, significandBits: bits, exponentBits: null, log10Max: Infinity };
}

/** Null for an invalid id. */
export function formatInfo(id: string): FormatInfo | null {
  const named = NAMED_FORMATS.find((info) => info.id === id);
  if (named) return named;

  const big = /^mp([1-9]\d*)$/.exec(id);
  if (big) {
    const bits = Number(big[1]);
    return bits >= MIN_BIG_FLOAT_BITS && bits <= MAX_BIG_FLOAT_BITS ? bigFloatInfo(bits) : null;
  }

  const custom = /^e([2-9]|1[01])m([1-9]\d?)$/.exec(id);
  if (!custom || id === 'e11m52') return null;
  const fractionBits = Number(custom[2]);
  return fractionBits <= 52 ? boundedInfo(id, Number(custom[1]), fractionBits + 1) : null;
}

/** The id for a slider over significand bits, clamped to 2…4096. The range is never less than FP64's. */
export function precisionWithBits(significandBits: number): string {
  const bits = Math.min(Math.max(Math.round(significandBits), 2), MAX_BIG_FLOAT_BITS);
  if (bits < 53) return `e11m${bits - 1}`;
  return bits >= MIN_BIG_FLOAT_BITS ? `mp${bits}` : 'fp64';
}

/** log10 of 1/u: the format's decimal digits, and the cancellation factor that leaves it none. */
export function log10Digits({ significandBits }: FormatInfo): number {
  return significandBits * Math.log10(2);
}

/** The significand bits of the format with that id. */
export const bitsOf = (id: string): number => formatInfo(id)?.significandBits ?? 53;
