import type { ReactElement } from 'react';
import { fixed } from '../../../run/text.ts';
import type { BitPattern } from '../../../numerics/formats/bits.ts';
import { RichText } from '../../widgets/RichText.tsx';

const MAX_FRACTION_BITS = 256;
const SET = { sign: 'bg-soft text-card', exponent: 'bg-bad text-card', fraction: 'bg-accent text-card' };

/** The size of a fraction's bits and the most in a row, by whether it has a panel to itself and has over 64 bits. */
const FRACTION_LAYOUTS = {
  alone: { short: { size: '', perRow: 13 }, long: { size: 'text-[0.85em]', perRow: 18 } },
  shared: { short: { size: 'text-[0.85em]', perRow: 26 }, long: { size: 'text-[0.7em]', perRow: 52 } },
};

interface BitFieldProps {
  readonly name: string;
  readonly bits: BitPattern;
  /** Its absolute value, in words. */
  readonly size: string;
  /** How many leading bits of the fraction are right, where that is known. */
  readonly rightBits?: number;
  /** The number has a panel to itself, so it takes more rows of larger bits. */
  readonly alone?: boolean;
}

interface BitsProps {
  readonly alone?: boolean;
  readonly part: keyof typeof SET;
  readonly digits: string;
  readonly rightBits?: number;
}

function Bits({ part, digits, alone, rightBits = Infinity }: BitsProps): ReactElement {
  const long = digits.length > 64;
  const { size: fractionSize, perRow } = FRACTION_LAYOUTS[alone ? 'alone' : 'shared'][long ? 'long' : 'short'];
  const size = part === 'fraction' ? fractionSize : 'text-[1.1em]';
  // Rows of equal length.
  const columns = Math.ceil(digits.length / Math.ceil(digits.length / perRow));
  return (
    <div
      role="img"
      aria-label={`${part}: ${digits}`}
      className={`grid gap-px font-mono ${size}`}
      style={{
        gridTemplateColumns: `repeat(${columns}, minmax(${long ? 0.62 : 0.9}em, ${part !== 'fraction' ? 1.2 : alone ? 3 : 1.7}em))`,
      }}
    >
      {[...digits].map((digit, i) => (
        <span
          key={i}
          className={`rounded-[0.15em] text-center ${alone ? 'leading-[1.85]' : 'leading-[1.55]'} ${digit === '1' ? SET[part] : 'bg-well text-soft'} ${i >= rightBits ? 'mb-[0.25em] shadow-[0_0.2em_var(--color-glow)]' : ''}`}
        >
          {digit}
        </span>
      ))}
    </div>
  );
}

export function BitField({ name, bits, size, rightBits, alone }: BitFieldProps): ReactElement {
  const { sign, exponent, fraction, power, kind } = bits;
  const minus = sign === '1' ? '−' : '';
  const value =
    kind === 'infinite'
      ? `${minus}infinity`
      : kind === 'nan'
        ? 'not a number'
        : `${minus}${size}${kind === 'subnormal' ? ' (subnormal)' : ''}`;
  // The stored exponent has this added, which is also the largest that a finite number can have.
  const bias = 2 ** (exponent.length - 1) - 1;
  const filled = Math.max(0, parseInt(exponent, 2) - bias) / (bias + 1);
  const hidden = fraction.length - MAX_FRACTION_BITS;
  const e = power === null ? '' : `e = ${fixed(power, 0)}`;
  const readings = {
    normal: `stored ${parseInt(exponent, 2)} − bias ${bias} gives ${e}`,
    subnormal: `all zeros: ${e}, with no leading 1`,
    zero: 'all zeros',
    infinite: 'all ones: kept for infinity',
    nan: 'all ones: kept for infinity and NaN',
  };
  const scale = exponent ? readings[kind] : `unbounded exponent${e && `, ${e}`}`;
  return (
    <section className="flex flex-col gap-[0.3em]">
      <h3 className="text-[1.1em] font-semibold whitespace-nowrap">
        <RichText>{`${name} = ${value}`}</RichText>
      </h3>
      <p className="-mb-[0.2em] flex gap-[0.4em] text-[0.9em]">
        <span className="text-soft">sign</span>
        {exponent && <span className="text-bad">exponent e, at most {bias}</span>}
      </p>
      <div className="flex flex-wrap items-center gap-[0.5em]">
        <div className="flex gap-[0.5em]">
          <Bits part="sign" digits={sign} />
          {exponent && <Bits part="exponent" digits={exponent} />}
        </div>
        <div className="flex-auto whitespace-nowrap text-[0.9em] tabular-nums">
          <span data-exponent className="text-bad">
            <RichText>{scale}</RichText>
          </span>
          {exponent && (
            <div aria-hidden className="h-[0.45em] overflow-hidden rounded-full bg-well">
              <div className="h-full bg-bad" style={{ width: `${100 * filled}%` }} />
            </div>
          )}
        </div>
      </div>
      <p className="-mb-[0.2em] text-[0.9em] text-accent">fraction f: the binary digits after the point</p>
      <Bits part="fraction" digits={fraction.slice(0, MAX_FRACTION_BITS)} rightBits={rightBits} alone={alone} />
      {hidden > 0 && <p className="text-[0.9em] text-soft">and {hidden} more bits</p>}
    </section>
  );
}
