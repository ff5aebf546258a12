import type { ReactElement } from 'react';
import { superscript } from '../../../run/text.ts';
import { type Layout, numbersBelow } from '../../../theory/format-grid.ts';
import { RichText } from '../../widgets/RichText.tsx';

/** More numbers than 2 to this power, for one exponent, would merge on the screen. */
const DRAWN_FRACTION_BITS = 5;
/** Numbers with a still lower exponent lie within a pixel of zero. */
const DRAWN_EXPONENTS = 10;

/** Words at a place on the line, or over a stretch of it. Places are shares of 2^top. */
export interface Mark {
  readonly at: number;
  readonly to?: number;
  readonly text: string;
  /** Rows 1 and 2 are below the line, and −1 and −2 above it. */
  readonly row: -2 | -1 | 1 | 2;
  readonly colour?: string;
}

interface NumberLineProps {
  readonly title: string;
  readonly layout: Layout;
  /** The line runs from 0 to 2^top. */
  readonly top: number;
  readonly marks: readonly Mark[];
}

const place = (share: number): string => `${3 + 85 * share}%`;

function Marked({ at, to, text, row, colour = 'text-ink' }: Mark): ReactElement {
  const distance = `${0.2 + 1.35 * Math.abs(row)}em`;
  const side = row > 0 ? 'top' : 'bottom';
  // Words near either end of the line lean inwards, to stay on the panel.
  const middle = (at + (to ?? at)) / 2;
  const lean = text.length < 9 ? 50 : Math.min(92, 100 * middle + 6);
  return (
    <div className={colour}>
      {to === undefined ? (
        <span
          className="absolute w-px bg-current"
          style={{ left: place(at), [side]: '50%', height: `calc(${distance} - 0.4em)` }}
        />
      ) : (
        <span
          className="absolute top-1/2 h-[1.5em] min-w-0.5 -translate-y-1/2 bg-current opacity-20"
          style={{ left: place(at), width: `${85 * (to - at)}%` }}
        />
      )}
      <span
        className="absolute z-1 bg-card leading-[1.1] whitespace-nowrap"
        style={{ left: place(middle), [side]: `calc(50% + ${distance} - 0.5em)`, translate: `${-lean}%` }}
      >
        <RichText>{text}</RichText>
      </span>
    </div>
  );
}

/** A stretch of the real line from zero, with a tick at each of the format's numbers. */
export function NumberLine({ title, layout, top, marks }: NumberLineProps): ReactElement {
  const bits = Math.min(layout.fractionBits, DRAWN_FRACTION_BITS);
  const skipped = layout.fractionBits - bits;
  const thinned =
    skipped > 0 ? ` (one number in ${skipped > 12 ? `2${superscript(skipped)}` : 2 ** skipped} is drawn)` : '';
  // Unless the format ends here, 2^top is one of its numbers too.
  const continues = top <= layout.maxExponent;
  const smallestNormal = 2 ** (layout.minExponent - top);
  return (
    <figure data-number-line>
      <figcaption className="font-semibold">
        {title}{' '}
        <span className="text-[0.8em] font-normal text-soft">
          <RichText>{thinned}</RichText>
        </span>
      </figcaption>
      <div className="relative h-[7.6em] text-[0.85em]">
        <svg aria-hidden className="absolute top-1/2 h-[1.5em] w-full -translate-y-1/2">
          <line x1={place(0)} x2={continues ? place(1) : '100%'} y1="50%" y2="50%" className="stroke-soft" />
          {[...numbersBelow(layout, top, bits, DRAWN_EXPONENTS), ...(continues ? [1] : [])].map((share) => (
            <line
              key={share}
              data-share={share}
              x1={place(share)}
              x2={place(share)}
              y2="100%"
              strokeWidth={bits > 3 ? 1 : 2}
              className={share > 0 && share < smallestNormal ? 'stroke-good' : 'stroke-accent'}
            />
          ))}
        </svg>
        {marks.map((mark, i) => (
          <Marked key={i} {...mark} />
        ))}
      </div>
    </figure>
  );
}
