import 'katex/dist/katex.min.css';
import katex, { type KatexOptions } from 'katex';
import { type ReactElement, useLayoutEffect, useRef } from 'react';
import { PARTS } from '../../solvers/parts.ts';
import { isOversized, MAX_SIZE, refusalOf } from './tex-limits.ts';

/** A line may break after a wide space, so that a long formula wraps on a phone. Inside `\text` it may not. */
const wideSpace = (ems: number): string => `\\hskip${ems}em\\relax\\TextOrMath{}{\\allowbreak}`;

/** `\memory{…}` and the like give a term its part's colour. That one attribute is all the HTML a formula can set. */
const marking = (): KatexOptions => ({
  macros: {
    ...Object.fromEntries(PARTS.map((part) => [`\\${part}`, `{\\htmlData{part=${part}}{#1}}`])),
    '\\quad': wideSpace(1),
    '\\qquad': wideSpace(2),
  },
  trust: (context) => context.command === '\\htmlData' && Object.keys(context.attributes).join() === 'data-part',
  strict: 'ignore',
});

/** Renders the formula into the element. It returns the reason if that fails, and otherwise null. */
function typeset(source: string, element: HTMLElement, displayMode: boolean): string | null {
  try {
    katex.render(source, element, { ...marking(), displayMode, maxSize: MAX_SIZE });
    return isOversized(element.innerHTML) ? 'This formula is too large for a slide.' : null;
  } catch (error) {
    return error instanceof katex.ParseError ? error.rawMessage : 'This formula is too intricate.';
  }
}

interface TypesetProps {
  readonly children: string;
  /** Sets it as a displayed equation, on lines of its own. */
  readonly display?: boolean;
}

/** A formula that cannot be typeset shows as its text, with the reason in `data-bad-tex`. */
export default function Typeset({ children: source, display = false }: TypesetProps): ReactElement {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const host = element.current as HTMLElement;
    const fault = refusalOf(source) ?? typeset(source, host, display);
    if (!fault) return;
    const text = Object.assign(document.createElement('code'), { textContent: source, title: fault });
    text.dataset.badTex = fault;
    host.replaceChildren(text);
  }, [source, display]);
  return <span ref={element} translate="no" />;
}
