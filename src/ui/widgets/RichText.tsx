import type { ReactElement } from 'react';

const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻';
/** Only a one-letter symbol takes a bare subscript, so my_file stays as it is. */
const SPECIAL = new RegExp(`(_\\{[^}]*\\}|(?<![a-zA-Z\\d]{2})_[\\da-z]+|[${RAISED}]+|[A-Z]+(?:-[A-Z]+)+)`);

const lowered = (part: string): string => [...part].map((digit) => '0123456789−'[RAISED.indexOf(digit)]).join('');

/** The project's own sentences, with `w_273`, `c_{t,3}` and `10⁴⁷` set as sub- and superscripts, and no break inside GD-MAMP. */
export function RichText({ children }: { children: string }): ReactElement {
  return (
    <>
      {children.split(SPECIAL).map((part, i) => {
        if (i % 2 === 0) return part.replace(/ (?=dB|[×=] )|(?<=[×=]) /g, '\u00a0');
        if (/^[A-Z]/.test(part))
          return (
            <span key={i} translate="no" className="whitespace-nowrap">
              {part}
            </span>
          );
        return part.startsWith('_') ? (
          <sub key={i} translate="no">
            {part.replace(/[_{}]/g, '')}
          </sub>
        ) : (
          <sup key={i}>{lowered(part)}</sup>
        );
      })}
    </>
  );
}
