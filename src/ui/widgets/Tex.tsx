import { lazy, type ReactElement, Suspense } from 'react';

// KaTeX is as large as the rest of the page's script, and the first screen has no formula.
const Typeset = lazy(() => import('./Typeset.tsx'));

export function Tex({ children }: { children: string }): ReactElement {
  return (
    <Suspense fallback={<span>&nbsp;</span>}>
      <Typeset source={children} />
    </Suspense>
  );
}
