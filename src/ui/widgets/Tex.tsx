import { lazy } from './lazy.tsx';

/** KaTeX is large, and the first screen has no formula. */
export const Tex = lazy(() => import('./Typeset.tsx'), <span data-typesetting>&nbsp;</span>);
