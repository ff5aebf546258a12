import { type ReactElement, type ReactNode, useLayoutEffect, useRef } from 'react';
import { refitOnResize } from '../widgets/resize.ts';

/** The font sizes to try, in rem. Content that does not fit at the first, or at LEAST_PIXELS, scrolls instead. */
const SIZES = [0.55, 0.625, 0.6875, 0.75, 0.8125, 0.875, 0.9375, 1, 1.125, 1.25, 1.375, 1.5, 1.75, 2];
const LEAST_PIXELS = 11;

interface FitToBoxProps {
  readonly name: string;
  readonly className?: string;
  readonly children: ReactNode;
}

/** Gives its content, which is sized in em, the largest type at which all of it is in sight. */
export function FitToBox({ name, className = '', children }: FitToBoxProps): ReactElement {
  const content = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const inner = content.current as HTMLDivElement;
    const room = inner.parentElement as HTMLElement;
    let size = 0;
    const fitsAt = (index: number): boolean => {
      inner.style.fontSize = `max(${LEAST_PIXELS}px, ${SIZES[index]}rem)`;
      return inner.offsetHeight <= room.clientHeight && inner.scrollWidth <= room.clientWidth;
    };
    return refitOnResize([inner, room], () => {
      while (size + 1 < SIZES.length && fitsAt(size + 1)) size++;
      while (!fitsAt(size) && size > 0) size--;
    });
  }, []);
  // The region takes the focus so that a keyboard can scroll it.
  return (
    <div
      role="group"
      aria-label={name}
      tabIndex={0}
      className="@container relative mx-3 flex min-h-32 flex-1 basis-0! flex-col overflow-y-auto -outline-offset-2"
    >
      <div ref={content} data-fitted className={`my-auto shrink-0 py-1.5 leading-snug ${className}`}>
        {children}
      </div>
    </div>
  );
}
