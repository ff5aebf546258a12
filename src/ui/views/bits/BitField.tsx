import type { ReactElement } from 'react';
import { powerText, superscript } from '../../../run/text.ts';
import type { BitPattern } from '../../../numerics/formats/bits.ts';
import { Rich } from '../../widgets/Rich.tsx';

const MAX_FRACTION_BITS = 256;
const SET = { sign: 'bg-soft text-card', exponent: 'bg-bad text-card', fraction: 'bg-accent text-card' };

interface BitFieldProps {
  readonly name: string;
  readonly bits: BitPattern;
  readonly log10Size: number;
  /** How many leading bits of the fraction are right, where that is known. */
  readonly rightBits?: number;
}

function Bits({
  part,
  digits,
  rightBits = Infinity,
}: {
  part: keyof typeof SET;
  digits: string;
  rightBits?: number;
}): ReactElement {
  const size = part === 'fraction' ? 'h-5 w-4 text-[0.6875rem]' : 'h-7 w-5 text-sm';
  return (
    <div role="img" aria-label={`${part}: ${digits}`} className="flex flex-wrap gap-px font-mono">
      {[...digits].map((digit, i) => (
        <span
          key={i}
          className={`grid place-items-center rounded-xs ${size} ${digit === '1' ? SET[part] : 'bg-well text-soft'} ${i >= rightBits ? 'mb-0.5 shadow-[0_2px_var(--color-glow)]' : ''}`}
        >
          {digit}
        </span>
      ))}
    </div>
  );
}

export function BitField({ name, bits, log10Size, rightBits }: BitFieldProps): ReactElement {
  const { sign, exponent, fraction, power, kind } = bits;
  const value =
    kind === 'infinite'
      ? 'infinity: the exponent is full'
      : kind === 'nan'
        ? 'not a number: the exponent is full'
        : `${sign === '1' ? '−' : ''}${powerText(log10Size)}${kind === 'subnormal' ? ' (subnormal)' : ''}`;
  const filled = parseInt(exponent, 2) / (2 ** exponent.length - 1);
  return (
    <section className="flex flex-col gap-1.5">
      <h3 className="font-semibold">
        <Rich>{`${name} = ${value}`}</Rich>
      </h3>
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1 text-xs text-soft">
        <Bits part="sign" digits={sign} />
        {exponent && <Bits part="exponent" digits={exponent} />}
        {exponent && (
          <div aria-hidden className="h-2 min-w-12 flex-1 overflow-hidden rounded-full bg-well">
            <div className="h-full bg-bad" style={{ width: `${100 * filled}%` }} />
          </div>
        )}
        <span className="min-w-10 text-right tabular-nums">
          {power !== null && <Rich>{`${exponent ? '' : 'unbounded exponent: '}2${superscript(power)}`}</Rich>}
        </span>
      </div>
      <Bits part="fraction" digits={fraction.slice(0, MAX_FRACTION_BITS)} rightBits={rightBits} />
      {fraction.length > MAX_FRACTION_BITS && (
        <p className="text-xs text-soft">and {fraction.length - MAX_FRACTION_BITS} more bits</p>
      )}
    </section>
  );
}
