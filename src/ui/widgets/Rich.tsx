import type { ReactElement } from 'react';

const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻';
const SCRIPTS = new RegExp(`(_\\{[^}]*\\}|_[\\da-z]+|[${RAISED}]+)`);

const lowered = (part: string): string => [...part].map((digit) => '0123456789−'[RAISED.indexOf(digit)]).join('');

/** The project's own sentences, with `w_273`, `c_{t,3}` and `10⁴⁷` set as sub- and superscripts. */
export function Rich({ children }: { children: string }): ReactElement {
  return (
    <>
      {children.split(SCRIPTS).map((part, i) => {
        if (i % 2 === 0) return part.replace(/ (?=dB|× 10)|(?<=×) /g, '\u00a0');
        return part.startsWith('_') ? (
          <sub key={i}>{part.replace(/[_{}]/g, '')}</sub>
        ) : (
          <sup key={i}>{lowered(part)}</sup>
        );
      })}
    </>
  );
}
