import { useEffect } from 'react';
import { awaitedPrediction, neighbour, sceneEntryOf, predict, SKIPPED } from '../state/scene-entry.ts';
import { enterFullScreen, setPresenting } from '../state/presenting.ts';
import { setView, useLab } from '../state/store.ts';
import { stepTime } from '../state/time.ts';

/** What Esc closes before it ends the presentation. */
const OVERLAYS = 'dialog[open], [role=menu]';
/** Full screen ends within this long of the Esc that ended it. */
const ESCAPE_MS = 1000;

/**
 * Ends the presentation with full screen, unless the Esc that ended it was meant for a dialog or a menu. Then that
 * closes, and full screen returns with the next key or click: a page may not ask for it sooner.
 */
function followFullScreen(signal: AbortSignal): void {
  let overlayEscapedAt = -Infinity;
  let isInterrupted = false;
  function onInput(event: Event): void {
    if ((event as KeyboardEvent).key === 'Escape') {
      if (document.querySelector(OVERLAYS)) overlayEscapedAt = performance.now();
    } else {
      overlayEscapedAt = -Infinity;
      if (isInterrupted) enterFullScreen();
    }
  }
  function onChange(): void {
    const overlay = document.querySelector(OVERLAYS);
    isInterrupted =
      !document.fullscreenElement && (overlay !== null || performance.now() - overlayEscapedAt < ESCAPE_MS);
    if (!isInterrupted) return void (document.fullscreenElement || setView({ present: false }));
    if (overlay instanceof HTMLDialogElement) overlay.close();
    else overlay?.dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape', bubbles: true }));
  }
  addEventListener('keydown', onInput, { signal, capture: true });
  // After the page's own handlers, since the click may be the one that ends the presentation.
  addEventListener('click', (event) => useLab.getState().view.present && onInput(event), { signal });
  document.addEventListener('fullscreenchange', onChange, { signal });
}

const DIRECTIONS: Readonly<Record<string, 1 | -1>> = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };
const ITERATIONS_A_PAGE = 10;

function onKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || document.querySelector(OVERLAYS))
    return;
  if (event.key === 'Escape') return setPresenting(false);
  const direction = DIRECTIONS[event.key];
  const paging = event.key.startsWith('Page');
  // Arrows stay with a focused control. A clicker's keys never do, or it would move the slider touched last.
  if (!direction || (!paging && (event.target as Element).closest('input, select, textarea'))) return;
  event.preventDefault();
  const state = useLab.getState();
  const entry = sceneEntryOf(state);
  if (direction > 0 && awaitedPrediction(state)) predict(SKIPPED);
  else if (entry) neighbour(entry, direction)?.open();
  else stepTime(direction * (paging ? ITERATIONS_A_PAGE : 1));
}

/**
 * A clicker sends Page Up and Page Down, which would move whichever slider or list was touched last. In a frame, the
 * focus also returns to the slides around it, so that the next press reaches them.
 */
function keepSettingsFromClicker(event: KeyboardEvent): void {
  if (event.defaultPrevented || !/^Page(Up|Down)$/.test(event.key)) return;
  if (!(event.target as Element).closest('input[type=range], select')) return;
  event.preventDefault();
  if (window.parent !== window) window.parent.focus();
}

export function usePresenterKeys(present: boolean): void {
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    if (present) {
      addEventListener('keydown', onKey, { signal });
      followFullScreen(signal);
    }
    addEventListener('keydown', keepSettingsFromClicker, { signal });
    return () => listening.abort();
  }, [present]);
}
