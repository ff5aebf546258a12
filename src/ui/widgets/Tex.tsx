import { type ReactElement, useEffect, useState } from 'react';

type Module = typeof import('./Typeset.tsx');

let loading: Promise<Module> | undefined;
let loaded: Module | undefined;

/** KaTeX is large, and the first screen has no formula. Unlike React.lazy, this forgets a failure. */
function load(): Promise<Module> {
  loading ??= import('./Typeset.tsx').then((module) => (loaded = module));
  loading.catch(() => (loading = undefined));
  return loading;
}

export function Tex({ children }: { children: string }): ReactElement {
  const [module, setModule] = useState(loaded);
  useEffect(() => {
    load().then(setModule, (error: unknown) =>
      // Thrown while rendering, it reaches the nearest Boundary.
      setModule(() => {
        throw error;
      }),
    );
  }, []);
  return module ? <module.default source={children} /> : <span>&nbsp;</span>;
}
