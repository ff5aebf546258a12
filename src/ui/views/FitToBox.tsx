import { type ReactElement, type ReactNode, useLayoutEffect, useRef } from 'react';
import { ScrollRegion } from '../widgets/ScrollRegion.tsx';

/** In rem, which presenting enlarges. Below the first, or the least size in pixels, the content scrolls instead. */
const SIZES = [0.55, 0.625, 0.6875, 0.75, 0.8125, 0.875, 0.9375, 1, 1.125, 1.25, 1.375, 1.5, 1.75, 2];
const LEAST_PIXELS = 11;

/** Gives its content, which is sized in em, the largest type at which all of it is in sight. */
export function FitToBox({
  name,
  className = '',
  children,
}: {
  name: string;
  className?: string;
  children: ReactNode;
}): ReactElement {
  const content = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const inner = content.current as HTMLDivElement;
    const room = inner.parentElement as HTMLElement;
    let size = 0;
    const fitsAt = (index: number): boolean => {
      inner.style.fontSize = `max(${LEAST_PIXELS}px, ${SIZES[index]}rem)`;
      return inner.offsetHeight <= room.clientHeight && inner.scrollWidth <= room.clientWidth;
    };
    const fit = (): void => {
      while (size + 1 < SIZES.length && fitsAt(size + 1)) size++;
      while (!fitsAt(size) && size > 0) size--;
    };
    fit();
    let frame = 0;
    const observer = new ResizeObserver(() => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(fit);
    });
    for (const element of [inner, room]) observer.observe(element);
    return () => {
      observer.disconnect();
      cancelAnimationFrame(frame);
    };
  }, []);
  return (
    <ScrollRegion name={name} className="@container mx-3 flex flex-1 flex-col">
      <div ref={content} data-fitted className={`my-auto shrink-0 py-1.5 leading-snug ${className}`}>
        {children}
      </div>
    </ScrollRegion>
  );
}
