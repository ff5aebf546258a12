import { type CSSProperties, type DOMAttributes, useState } from 'react';
import type { Part } from '../../../solvers/parts.ts';
import { setView, useLab } from '../../state/store.ts';

/** The part that an element is inside; or for a line of the equations, all those that it names. */
function partsAt(target: EventTarget, within = false): Part[] {
  const element = target as HTMLElement;
  const around = element.closest<HTMLElement>('[data-part]');
  const marked = around
    ? [around]
    : within
      ? [...element.querySelectorAll<HTMLElement>(':scope:is(li) [data-part]')]
      : [];
  return marked.map(({ dataset }) => dataset.part as Part);
}

/**
 * Hover and focus light a part for as long as they last, and a tap keeps it lit, in the link. Spread `props` over an
 * element: whatever has `data-part` inside it can then be pointed at, and lights up with the rest of that part.
 */
export function usePointing(has: (part: Part) => boolean): {
  lit: Part | undefined;
  props: DOMAttributes<HTMLElement> & { style: CSSProperties };
} {
  const pinned = useLab(({ view }) => view.part);
  const [pointed, setPointed] = useState<readonly Part[]>([]);
  const parts = (pointed.length > 0 || pinned === 'none' ? pointed : [pinned]).filter(has);
  return {
    lit: parts[0],
    props: {
      style: Object.fromEntries(parts.map((part) => [`--lit-${part}`, 1])),
      onPointerOver: ({ target, pointerType }) => setPointed(pointerType === 'touch' ? [] : partsAt(target)),
      onPointerLeave: () => setPointed([]),
      onFocus: ({ target }) => target.matches(':focus-visible') && setPointed(partsAt(target, true)),
      onBlur: () => setPointed([]),
      onClick({ target }) {
        const [part = 'none'] = partsAt(target);
        if (part !== 'none' || pinned !== 'none') setView({ part: part === pinned ? 'none' : part }, 'part');
      },
    },
  };
}
