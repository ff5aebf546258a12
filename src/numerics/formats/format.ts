/** The value mantissa · 2^exponent, exactly. */
export interface Dyadic {
  readonly mantissa: bigint;
  readonly exponent: number;
}

/** What a format is, as plain data. */
export interface FormatInfo {
  /** The name in a link: `fp64`, `mp256`, `e5m2`. */
  readonly id: string;
  /** The name in a sentence: `FP64`, `256-bit`, `E5M2`. */
  readonly label: string;
  /** Counts the hidden bit, so the unit roundoff is 2^−significandBits. */
  readonly significandBits: number;
  /** Null when the exponent is unbounded. */
  readonly exponentBits: number | null;
  /** log10 of the largest finite number; Infinity when the exponent is unbounded. */
  readonly log10Max: number;
}

/** Arithmetic in which every result is rounded to the format. Values are immutable. */
export interface Scalars<T> {
  from(value: number): T;
  toNumber(value: T): number;
  add(a: T, b: T): T;
  sub(a: T, b: T): T;
  mul(a: T, b: T): T;
  div(a: T, b: T): T;
  isFinite(value: T): boolean;
  /** −1, 0 or 1, and NaN for NaN. */
  sign(value: T): number;
  /** True even where `toNumber` overflows or underflows. */
  log10Abs(value: T): number;
  /** Null for an infinity or NaN. */
  exact(value: T): Dyadic | null;
}

export interface Row<T> {
  [index: number]: T;
  readonly length: number;
}

/** Loops over rows, taken from the first element to the last and rounded after each operation. */
export interface RowOperations<T> {
  zeros(length: number): Row<T>;
  /** out[i] = a[i] for i < count. */
  copy(out: Row<T>, a: Row<T>, count: number): void;
  sum(a: Row<T>, count: number): T;
  /** Σ a[aStart + i] · b[bStart + i] */
  dot(a: Row<T>, aStart: number, b: Row<T>, bStart: number, count: number): T;
  /** out[i] = a[aStart + i] · b[i] */
  multiply(out: Row<T>, a: Row<T>, aStart: number, b: Row<T>, count: number): void;
  /** a[i] = factor · a[i] */
  scale(a: Row<T>, factor: T, count: number): void;
  /** out[outStart + i] += factor · a[aStart + i] */
  addScaled(out: Row<T>, outStart: number, factor: T, a: Row<T>, aStart: number, count: number): void;
}

export interface NumberFormat<T = unknown> extends FormatInfo, Scalars<T>, RowOperations<T> {}

export function rowFrom<T>(format: NumberFormat<T>, values: ArrayLike<number>): Row<T> {
  const row = format.zeros(values.length);
  for (let i = 0; i < values.length; i++) row[i] = format.from(values[i]);
  return row;
}

export function rowToNumbers<T>(format: NumberFormat<T>, row: Row<T>, count: number): Float64Array {
  const numbers = new Float64Array(count);
  for (let i = 0; i < count; i++) numbers[i] = format.toNumber(row[i]);
  return numbers;
}
