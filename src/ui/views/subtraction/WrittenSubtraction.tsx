import type { CSSProperties, ReactElement, ReactNode } from 'react';
import { type Decimal, decimalText, leadingPlace } from '../../../numerics/formats/decimal.ts';
import { countText, superscript } from '../../../run/text.ts';
import type { Rounded, Subtraction } from '../../../theory/subtraction.ts';
import { RichText } from '../../widgets/RichText.tsx';
import { type Columns, columnsOf, digitsIn } from './columns.ts';

interface RowProps {
  readonly columns: Columns;
  readonly value: Decimal | null;
  /** For a rounded value, this has the exact number that it stands for. */
  readonly rounded?: Rounded;
  readonly role: 'minuend' | 'subtrahend' | 'difference';
}

function Row({ columns, value, rounded, role }: RowProps): ReactElement {
  const { places, point } = columns;
  const negative = value !== null && value.integer < 0n;
  // Taking away a negative number is adding.
  const sign = role === 'subtrahend' ? (negative ? '+' : '−') : negative ? '−' : '';
  const kindAt = (place: number, shown: Decimal): string => {
    const { exact = shown, lastRightPlace = -Infinity } = rounded ?? {};
    if (place > Math.max(leadingPlace(shown), leadingPlace(exact))) return 'padding';
    if (place < Math.min(shown.exponent, exact.exponent, point)) return 'padding';
    if (place < lastRightPlace) return 'wrong';
    return rounded && role === 'difference' ? 'right' : 'plain';
  };
  return (
    <div className="digits" data-row={role}>
      <span>{sign}</span>
      {value ? (
        [...digitsIn(columns, value)].map((digit, i) => (
          <span
            key={i}
            data-digit={kindAt(places[i], value)}
            data-point={places[i] === point && i < places.length - 1 ? '' : undefined}
          >
            {digit}
          </span>
        ))
      ) : (
        <span className="col-[2/-2] text-left! text-[0.7em] text-bad">too large: it overflows</span>
      )}
      <span className="more">
        {value && value.integer !== 0n && value.exponent < places[places.length - 1] ? '…' : ''}
      </span>
    </div>
  );
}

/** A band behind the columns whose digits cancel. */
function Band({ columns: { places }, subtraction }: { columns: Columns; subtraction: Subtraction }): ReactNode {
  const { operands, cancelled } = subtraction;
  const first = Math.max(...operands.map(({ exact }) => leadingPlace(exact)));
  const inside = places.filter((place) => place <= first && place > first - cancelled);
  if (inside.length === 0) return null;
  return (
    <div className="digits absolute inset-0">
      <span data-cancelled style={{ gridColumn: `${2 + places.indexOf(inside[0])} / span ${inside.length}` }} />
    </div>
  );
}

function lossOf({ cancelled }: Subtraction): string {
  if (cancelled === 0 || cancelled === Infinity) return `${cancelled ? 'every' : 'no'} digit cancels`;
  return `${countText(cancelled, 'leading digit')} cancel${cancelled === 1 ? 's' : ''}`;
}

function verdictOf({ right, computed }: Subtraction): string {
  if (!computed) return 'no result';
  if (right === Infinity) return 'exact';
  return right === 0 ? 'no digit is correct' : `${countText(right, 'digit')} ${right === 1 ? 'is' : 'are'} correct`;
}

/** The subtraction written out twice: exactly, and as the format does it. */
export function WrittenSubtraction({
  subtraction,
  format,
}: {
  subtraction: Subtraction;
  format: string;
}): ReactElement {
  const { operands, exact, computed, right } = subtraction;
  const columns = columnsOf(subtraction);
  const scale = columns.point === 0 ? '' : `, all × 10${superscript(columns.point)}`;
  const told = (value: Decimal | null): string =>
    value ? decimalText(value).replace(/(\d{40})\d+/, '$1…') : 'an overflow';
  const showsError = [...operands, subtraction].some(
    (row) => row.computed && row.lastRightPlace > Math.min(...columns.places),
  );
  const sums = [
    { title: 'On paper', of: (number: Rounded) => ({ value: number.exact }) },
    { title: `As ${format} stores them`, of: (number: Rounded) => ({ value: number.computed, rounded: number }) },
  ];
  return (
    <div
      role="img"
      aria-label={`The exact difference is ${told(exact)}, and ${format} gives ${told(computed)}: ${verdictOf(subtraction)}.`}
      className="working"
      style={{ '--columns': columns.places.length } as CSSProperties}
    >
      {sums.map(({ title, of }, i) => (
        <div key={i} data-sum={i === 0 ? 'exact' : 'rounded'}>
          <p className="heading">
            <span>
              <RichText>{title + scale}</RichText>
            </span>
            {i === 1 && showsError && <span className="key">rounding error</span>}
          </p>
          <div className="relative" translate="no">
            <Band columns={columns} subtraction={subtraction} />
            <Row columns={columns} role="minuend" {...of(operands[0])} />
            <Row columns={columns} role="subtrahend" {...of(operands[1])} />
            <Row columns={columns} role="difference" {...of(subtraction)} />
          </div>
          {i === 0 ? (
            <p className="remark text-accent">{lossOf(subtraction)}</p>
          ) : (
            <p data-verdict className={`remark text-right ${right > 0 ? 'text-good' : 'text-bad'}`}>
              {verdictOf(subtraction)}
            </p>
          )}
        </div>
      ))}
    </div>
  );
}
