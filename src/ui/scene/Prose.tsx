import type { ReactElement } from 'react';
import { Rich } from '../widgets/Rich.tsx';
import { Tex } from '../widgets/Tex.tsx';

/** A scene's words, with TeX between dollar signs. */
export function Prose({ children }: { children: string }): ReactElement {
  return (
    <>
      {children
        .split(/\$([^$]+)\$/)
        .map((part, i) => (i % 2 === 0 ? <Rich key={i}>{part}</Rich> : <Tex key={i}>{part}</Tex>))}
    </>
  );
}
