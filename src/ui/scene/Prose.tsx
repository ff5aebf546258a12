import type { ReactElement } from 'react';
import { parseProse } from '../../teaching/prose.ts';
import { Rich } from '../widgets/Rich.tsx';
import { Explained } from '../widgets/Term.tsx';
import { Tex } from '../widgets/Tex.tsx';
import { useShrinkToFit } from './use-shrink-to-fit.ts';

const SMALLEST_EQUATION = 0.6;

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
  const components = { text: explained ? Explained : Rich, tex: Tex, display: Equation };
  return (
    <>
      {parseProse(children).map(({ kind, content }, i) => {
        if (kind === 'bold')
          return (
            <strong key={i} className="font-semibold">
              <Prose explained={explained}>{content}</Prose>
            </strong>
          );
        const Part = components[kind];
        return <Part key={i}>{content}</Part>;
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
