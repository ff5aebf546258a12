import type { ReactElement } from 'react';
import { parseProse } from '../../teaching/prose.ts';
import { RichText } from '../widgets/RichText.tsx';
import { Explained } from '../widgets/Term.tsx';
import { Tex } from '../widgets/Tex.tsx';
import { useShrinkToFit } from './use-shrink-to-fit.ts';

const SMALLEST_EQUATION = 0.6;
/** An inline formula of up to this many characters of TeX stays on one line, with its punctuation. */
const UNBROKEN_LENGTH = 40;
/** A line must not begin with these, though a browser would break it between a formula and them. */
const CLOSING = /^[.,;:?!)”]+/;

/** A displayed equation. One that is too wide for its column wraps where it can, and otherwise shrinks. */
export function Equation({ children: tex }: { children: string }): ReactElement {
  return (
    <span ref={useShrinkToFit('Width', SMALLEST_EQUATION, tex)} className="equation">
      <span>
        <Tex display>{tex}</Tex>
      </span>
    </span>
  );
}

/** A scene's words, with the markup of teaching/prose.ts. `explained` gives its terms their tips. */
export function Prose({ children, explained }: { children: string; explained?: boolean }): ReactElement {
  const Text = explained ? Explained : RichText;
  const parts = parseProse(children);
  /** The punctuation that directly follows the inline formula at this index. */
  const stopAfter = (i: number): string =>
    parts[i]?.kind === 'tex' && parts[i + 1]?.kind === 'text' ? (CLOSING.exec(parts[i + 1].content)?.[0] ?? '') : '';
  return (
    <>
      {parts.map(({ kind, content }, i) => {
        if (kind === 'text') return <Text key={i}>{content.slice(stopAfter(i - 1).length)}</Text>;
        if (kind === 'display') return <Equation key={i}>{content}</Equation>;
        return kind === 'bold' ? (
          <strong key={i} className="font-semibold">
            <Prose explained={explained}>{content}</Prose>
          </strong>
        ) : (
          <span key={i} className={content.length <= UNBROKEN_LENGTH ? 'whitespace-nowrap' : undefined}>
            <Tex>{content}</Tex>
            {stopAfter(i)}
          </span>
        );
      })}
    </>
  );
}

export function Paragraphs({ of: paragraphs = [] }: { of?: readonly string[] }): ReactElement[] {
  return paragraphs.map((paragraph, i) => (
    <p key={i}>
      <Prose explained>{paragraph}</Prose>
    </p>
  ));
}
