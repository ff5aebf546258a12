// Lays numbers out as on squared paper: one decimal place a column.
import { type Decimal, leadingPlace, unitsOf } from '../../../numerics/formats/decimal.ts';
import { absolute } from '../../../numerics/formats/dyadic.ts';
import type { Subtraction } from '../../../theory/subtraction.ts';

/** Enough to show where FP64's digits end. */
const LEAST_COLUMNS = 20;
const MOST_COLUMNS = 34;
const MOST_LEADING_ZEROS = 4;

export interface Columns {
  /** The power of ten that each counts, from the left. */
  readonly places: readonly number[];
  /** The place after which the point stands. Unless it is 0, every row is to be multiplied by ten to that power. */
  readonly point: number;
}

/** The columns follow the typed numbers, so they hold still while the precision changes, unless rounding carries. */
export function columnsOf(subtraction: Subtraction): Columns {
  const rows = [...subtraction.operands, subtraction];
  const numbers = rows.flatMap(({ exact, computed }) => (computed ? [exact, computed] : [exact]));
  const lead = Math.max(...numbers.map(leadingPlace));
  const top = lead === -Infinity || (lead < 0 && lead >= -MOST_LEADING_ZEROS) ? 0 : lead;
  const last = Math.min(top, ...rows.filter(({ exact }) => exact.integer !== 0n).map(({ exact }) => exact.exponent));
  const count = Math.min(MOST_COLUMNS, Math.max(LEAST_COLUMNS, top - last + 1));
  return { places: Array.from({ length: count }, (_, i) => top - i), point: top >= 0 && top < count ? 0 : top };
}

/** One digit for each column, rounded at the last, unless that would carry beyond the first. */
export function digitsIn({ places }: Columns, value: Decimal): string {
  const [rounded, cut] = (['rounded', 'cut'] as const).map((how) =>
    absolute(unitsOf(value, places[places.length - 1], how)).toString(),
  );
  return (rounded.length > places.length ? cut : rounded).padStart(places.length, '0');
}
