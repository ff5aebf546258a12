import 'katex/dist/katex.min.css';
import katex, { type KatexOptions } from 'katex';
import { type ReactElement, useLayoutEffect, useRef } from 'react';
import { PARTS } from '../../solvers/parts.ts';

/** `\memory{…}` and the like give a term its part's colour. That one attribute is all the HTML a formula can set. */
const marking = (): KatexOptions => ({
  macros: Object.fromEntries(PARTS.map((part) => [`\\${part}`, `\\htmlData{part=${part}}{#1}`])),
  trust: (context) => context.command === '\\htmlData' && Object.keys(context.attributes).join() === 'data-part',
  strict: (code) => (code === 'htmlExtension' ? 'ignore' : 'warn'),
});

export default function Typeset({ source }: { source: string }): ReactElement {
  const element = useRef<HTMLSpanElement>(null);
  // A line may break at each wide space, so a long formula wraps on a phone.
  useLayoutEffect(
    () => katex.render(source.replace(/\\q?quad/g, '$&\\allowbreak'), element.current as HTMLElement, marking()),
    [source],
  );
  return <span ref={element} translate="no" />;
}
