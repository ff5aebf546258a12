import type { ReactElement } from 'react';
import { Rich } from '../widgets/Rich.tsx';
import { Explained } from '../widgets/Term.tsx';
import { Tex } from '../widgets/Tex.tsx';

/** With no space just inside either sign, and no digit just after, so that prices stay text. */
const INLINE_TEX = /\$(?!\s)([^$]*[^$\s])\$(?!\d)/;

/** A scene's words, with TeX between dollar signs. `explained` gives its terms their tips. */
export function Prose({ children, explained }: { children: string; explained?: boolean }): ReactElement {
  const Words = explained ? Explained : Rich;
  return (
    <>
      {children
        .split(INLINE_TEX)
        .map((part, i) => (i % 2 === 0 ? <Words key={i}>{part}</Words> : <Tex key={i}>{part}</Tex>))}
    </>
  );
}
