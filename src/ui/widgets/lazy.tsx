import { type ComponentType, type ReactElement, useEffect, useState } from 'react';

/** A component whose code is fetched when it is first shown. Unlike React.lazy, this forgets a failure. */
export function lazy<Props extends object>(
  fetchModule: () => Promise<{ readonly default: ComponentType<Props> }>,
  meanwhile: ReactElement = <div aria-busy className="flex-1" />,
): ComponentType<Props> {
  let loading: ReturnType<typeof fetchModule> | undefined;
  let loaded: Awaited<typeof loading>;
  return function Lazy(props) {
    const [module, setModule] = useState(loaded);
    useEffect(() => {
      loading ??= fetchModule().then((fetched) => (loaded = fetched));
      loading.then(setModule, (error: unknown) => {
        loading = undefined;
        // Thrown while rendering, it reaches the nearest Boundary.
        setModule(() => {
          throw error;
        });
      });
    }, []);
    return module ? <module.default {...props} /> : meanwhile;
  };
}
