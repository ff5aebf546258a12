import { type RefObject, useLayoutEffect, useState } from 'react';

/** Calls `fit` now, and in the frame after any of the elements has changed size. The function returned stops that. */
export function refitOnResize(elements: readonly Element[], fit: () => void): () => void {
  let frame = 0;
  const observer = new ResizeObserver(() => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(fit);
  });
  fit();
  for (const element of elements) observer.observe(element);
  return () => {
    observer.disconnect();
    cancelAnimationFrame(frame);
  };
}

/** The size of an element's content. It is null until the element has been measured, and while it has no area. */
export function useContentSize(element: RefObject<Element | null>): DOMRectReadOnly | null {
  const [size, setSize] = useState<DOMRectReadOnly | null>(null);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect: box }]) => setSize(box.width && box.height ? box : null));
    observer.observe(element.current as Element);
    return () => observer.disconnect();
  }, [element]);
  return size;
}
