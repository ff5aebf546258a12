import { useEffect, useLayoutEffect, useState } from 'react';
import type { Part } from '../../../solvers/parts.ts';
import { setView, useLab } from '../../state/store.ts';

/** The part that an element is inside; or for a line of the equations, all those that it names. */
function partsAt(target: EventTarget | null, within = false): Part[] {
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
 * Hover and focus light a part for as long as they last, and a tap keeps it lit, in the link. Whatever has `data-part`
 * in the element that gets `ref`, or in the scene around it, can be pointed at, and lights up with the rest of that part.
 */
export function usePointing(has: (part: Part) => boolean): {
  lit: Part | undefined;
  ref(element: HTMLElement | null): void;
} {
  const [element, ref] = useState<HTMLElement | null>(null);
  const scope = element?.closest<HTMLElement>('.scene') ?? element;
  const pinned = useLab(({ view }) => view.part);
  const [pointed, setPointed] = useState<readonly Part[]>([]);
  const parts = (pointed.length > 0 || pinned === 'none' ? pointed : [pinned]).filter(has);

  useEffect(() => {
    const listening = new AbortController();
    const on = <Name extends keyof HTMLElementEventMap>(
      name: Name,
      listener: (event: HTMLElementEventMap[Name]) => void,
    ): void => scope?.addEventListener(name, listener, { signal: listening.signal });
    on('pointerover', ({ target, pointerType }) => setPointed(pointerType === 'touch' ? [] : partsAt(target)));
    on('pointerleave', () => setPointed([]));
    on('focusin', ({ target }) => (target as Element).matches(':focus-visible') && setPointed(partsAt(target, true)));
    on('focusout', () => setPointed([]));
    on('click', ({ target }) => {
      const [part] = partsAt(target);
      if (part) setView({ part: part === pinned ? 'none' : part }, 'part');
      else if (pinned !== 'none' && element?.contains(target as Node)) setView({ part: 'none' }, 'part');
    });
    return () => listening.abort();
  }, [scope, element, pinned]);

  useLayoutEffect(() => {
    for (const part of parts) scope?.style.setProperty(`--lit-${part}`, '1');
    return () => parts.forEach((part) => scope?.style.removeProperty(`--lit-${part}`));
  });
  return { lit: parts[0], ref };
}
