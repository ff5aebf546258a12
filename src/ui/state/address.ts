import { writeLink } from '../../io/links/link.ts';
import { hasChanged, type LabState, SILENT, useLab, warn } from './store.ts';
import { catalogue, loadLink } from './navigation.ts';

/** Safari throws after about 100 changes of the address in 30 s. */
const THROTTLE_MS = 400;
/** A gesture that rests this long has ended. */
const GESTURE_MS = 1200;
/** Hosts refuse long queries: IIS from 2,048 characters, GitHub Pages from about 8,000. */
const MAX_QUERY_LENGTH = 2000;

/** This page's address with that query. A long one goes after #, which is never sent to the host. */
export function addressOf(query: string): string {
  return `${location.href.split(/[?#]/)[0]}${query.length > MAX_QUERY_LENGTH ? '#' : '?'}${query}`;
}

/** The link of a state. It is written from the store, since the address bar may lag behind that. */
export function linkOf(state: Pick<LabState, 'settings' | 'curves' | 'view'> = useLab.getState()): string {
  return addressOf(writeLink(state));
}

/** A link as it is given to others: without the private notes of any deck that it carries. */
export function forStudents(link: string): string {
  return link.replace(/(?<=[?#&]deck=)[\w-]+/, (packed) => catalogue?.deckForStudents(packed) ?? packed);
}

/** Keeps the address and the store in step, in both directions. */
export function connectAddress(): void {
  // A frame shares its history with the page around it, whose Back button is not ours to take.
  const isFramed = window.parent !== window;
  let pending: { state: LabState; push: boolean } | null = null;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let last = { gesture: null as string | null, time: 0 };

  function write(): void {
    clearTimeout(timer);
    timer = undefined;
    if (!pending) return;
    const { state, push } = pending;
    const link = linkOf(state);
    try {
      history[push && !isFramed && link !== location.href ? 'pushState' : 'replaceState'](
        { fileName: state.file ? state.fileName : '' },
        '',
        link,
      );
      pending = null;
    } catch {
      // The browser refused for now, and the timer tries again.
    }
    timer = setTimeout(write, THROTTLE_MS);
  }

  function load(): void {
    pending = null;
    last = { gesture: null, time: 0 };
    loadLink(`?${location.search.slice(1)}${location.hash}`);
  }

  const lostFile: unknown = (history.state as { fileName?: unknown } | null)?.fileName;
  useLab.subscribe((state, before) => {
    if (!hasChanged(state, before)) return;
    const { gesture } = state;
    const continues =
      gesture === SILENT ||
      (gesture !== null && gesture === last.gesture && performance.now() - last.time < GESTURE_MS);
    if (gesture !== SILENT) last = { gesture, time: performance.now() };
    if (!continues) write();
    pending = { state, push: !continues || Boolean(pending?.push) };
    if (!continues || timer === undefined) write();
  });
  addEventListener('popstate', load);
  addEventListener('pointerup', () => pending && write());
  load();
  if (lostFile)
    warn(`An address cannot carry ${String(lostFile)}, so this is a drawn problem. Open the file again under More.`);
}
