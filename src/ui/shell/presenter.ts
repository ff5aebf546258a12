import { useEffect } from 'react';
import { goToNeighbour, presetOf } from '../guide/navigation.ts';
import { awaitsPrediction, predict, setView, useLab } from '../state/store.ts';
import { stepTime } from './time.ts';

export function setPresenting(present: boolean): void {
  setView({ present });
  // Where full screen is denied, the large type remains.
  if (present) document.documentElement.requestFullscreen?.().catch(() => undefined);
  else if (document.fullscreenElement) void document.exitFullscreen();
}

const DIRECTIONS: Readonly<Record<string, 1 | -1>> = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };
const ITERATIONS_A_PAGE = 10;

function onKey(event: KeyboardEvent): void {
  if (
    event.defaultPrevented ||
    event.altKey ||
    event.ctrlKey ||
    event.metaKey ||
    document.querySelector('dialog[open], [role=menu]')
  )
    return;
  if (event.key === 'Escape') return setPresenting(false);
  const direction = DIRECTIONS[event.key];
  const paging = event.key.startsWith('Page');
  // Arrows stay with a focused control. A clicker's keys never do, or it would move the slider touched last.
  if (!direction || (!paging && (event.target as Element).closest('input, select, textarea'))) return;
  event.preventDefault();
  const state = useLab.getState();
  if (direction > 0 && awaitsPrediction(state)) predict(-1);
  else if (presetOf(state.view)) goToNeighbour(direction);
  else stepTime(direction * (paging ? ITERATIONS_A_PAGE : 1));
}

export function usePresenterKeys(present: boolean): void {
  useEffect(() => {
    if (!present) return;
    const leave = (): void => void (document.fullscreenElement || setView({ present: false }));
    addEventListener('keydown', onKey);
    document.addEventListener('fullscreenchange', leave);
    return () => {
      removeEventListener('keydown', onKey);
      document.removeEventListener('fullscreenchange', leave);
    };
  }, [present]);
}
