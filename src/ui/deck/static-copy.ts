// The page shows one run at a time, so a handout is made of static copies, each taken once its scene is computed.
import { engine } from '../state/engine.ts';

const POLL_MS = 80;
/** The page must be idle for this many polls in a row, because one job's end may start another. */
const QUIET_POLLS = 4;
const UNFINISHED = '[aria-busy=true], [data-typesetting]';

/** Calls back once nothing in the element is being computed. The function returned gives up. */
export function whenFinished(element: HTMLElement, then: () => void): () => void {
  let quiet = 0;
  const timer = setInterval(() => {
    const isBusy =
      engine.activity() === 'running' ||
      document.fonts.status === 'loading' ||
      (engine.activity() === 'idle' && element.querySelector(UNFINISHED));
    quiet = isBusy ? 0 : quiet + 1;
    if (quiet < QUIET_POLLS) return;
    clearInterval(timer);
    then();
  }, POLL_MS);
  return () => clearInterval(timer);
}

/** A copy with its pixels, and with nothing left to operate or announce. */
export function staticCopyOf(element: HTMLElement): HTMLElement {
  const copy = element.cloneNode(true) as HTMLElement;
  const originals = element.querySelectorAll('canvas');
  copy.querySelectorAll('canvas').forEach((canvas, i) => {
    if (canvas.width * canvas.height > 0) canvas.getContext('2d')?.drawImage(originals[i], 0, 0);
  });
  // Paper may break the lines elsewhere, and a drawn chart cannot follow.
  const subject = element.querySelector('[data-subject]');
  const room = `flex: none !important; height: ${subject?.getBoundingClientRect().height}px !important`;
  copy.querySelector('[data-subject]')?.setAttribute('style', room);
  for (const part of copy.querySelectorAll('*')) {
    for (const name of ['tabindex', 'aria-busy', 'data-waiting', 'data-activity']) part.removeAttribute(name);
    if (part.matches('[role=status]')) part.removeAttribute('role');
    if (part.matches('button, input, select')) part.setAttribute('tabindex', '-1');
  }
  return copy;
}
