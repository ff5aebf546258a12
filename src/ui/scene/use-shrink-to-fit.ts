import { type RefObject, useLayoutEffect, useRef } from 'react';
import { refitOnResize } from '../widgets/resize.ts';

const STEP = 0.025;

/**
 * Shrinks an element's type until its content fits along one axis, by setting the CSS variable `--fit` between 1 and
 * `least`. The type grows again only when the room changes, so that it holds still while a slider changes a sentence.
 * Content that the reader has opened may scroll instead.
 */
export function useShrinkToFit<Box extends HTMLElement>(
  axis: 'Width' | 'Height',
  least: number,
  content: unknown,
): RefObject<Box | null> {
  const ref = useRef<Box>(null);
  useLayoutEffect(() => {
    const box = ref.current as Box;
    let [scale, room] = [1, ''];
    function fit(): void {
      const newRoom = `${box.offsetWidth} ${innerHeight}`;
      if (newRoom !== room) scale = 1;
      room = newRoom;
      box.style.setProperty('--fit', String(scale));
      while (scale > least && box[`scroll${axis}`] > box[`client${axis}`] + 1 && !box.querySelector('details[open]'))
        box.style.setProperty('--fit', String((scale -= STEP)));
    }
    return refitOnResize([box, ...box.children], fit);
  }, [axis, least, content]);
  return ref;
}
