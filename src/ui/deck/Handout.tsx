import { ArrowLeft, Printer } from 'lucide-react';
import { type ReactElement, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { packDeck, packForHandout } from '../../teaching/deck/deck-link.ts';
import { type Deck, withoutPrivateNotes } from '../../teaching/deck/deck.ts';
import type { Lesson } from '../../teaching/lessons/lesson.ts';
import { openLink } from '../../teaching/presets.ts';
import { addressOf } from '../state/address.ts';
import { entriesOfLesson } from '../state/catalogue.ts';
import { type SceneEntry, SKIPPED } from '../state/scene-entry.ts';
import { StopButton } from '../status/StopButton.tsx';
import { type LabState, SILENT, useLab } from '../state/store.ts';
import { Button } from '../widgets/Button.tsx';
import { ErrorBoundary } from '../widgets/ErrorBoundary.tsx';
import { useHandout } from '../state/handout.ts';
import { entriesOfDeck } from '../state/deck/entries.ts';
import { staticCopyOf, whenFinished } from './static-copy.ts';
import { Sheet } from './Sheet.tsx';

/** The pages, each with the query of its live scene. */
function pagesOf(content: Deck | Lesson): { readonly entry: SceneEntry; readonly query: string }[] {
  if ('steps' in content) return entriesOfLesson(content).map((entry) => ({ entry, query: entry.key }));
  const deck = withoutPrivateNotes(content);
  return entriesOfDeck(deck, packDeck(deck)).map((entry, i) => ({
    entry,
    query: `deck=${packForHandout(deck.title, deck.scenes[i])}`,
  }));
}

const isLocal = (): boolean => ['', 'localhost', '127.0.0.1', '[::1]'].includes(location.hostname);

const close = (): void => useHandout.setState({ content: null });

/** The handout changes the store for each page. This restores it afterwards, unless the user has gone elsewhere. */
function useRestoreLabOnClose(): void {
  useLayoutEffect(() => {
    const { settings, curves, view, file, predictions } = useLab.getState();
    let before: Partial<LabState> = { settings, curves, view, file, predictions };
    const onBack = (): void => {
      before = { file, predictions };
      close();
    };
    addEventListener('popstate', onBack);
    return () => {
      removeEventListener('popstate', onBack);
      // Opening another deck is a step in the history, where the handout's own changes are silent.
      useLab.setState(({ gesture }) => (gesture === SILENT ? before : { predictions }));
    };
  }, []);
}

/** Runs each scene in turn at the size of the paper, and keeps a static copy of it. */
export default function Handout({ content }: { content: Deck | Lesson }): ReactElement {
  const pages = useMemo(() => pagesOf(content), [content]);
  const [done, setDone] = useState(0);
  const [shown, setShown] = useState<(typeof pages)[number]>();
  const live = useRef<HTMLDivElement>(null);
  const copies = useRef<HTMLDivElement>(null);
  const page = pages.at(done);
  useRestoreLabOnClose();
  useLayoutEffect(() => {
    setShown(page);
    if (!page) return;
    const { entry } = page;
    const { settings, curves, view } = openLink(entry.key);
    const predictions = { [entry.key]: SKIPPED };
    useLab.setState({ settings, curves, view, predictions, file: undefined, playing: false, gesture: SILENT });
  }, [page]);
  useEffect(() => {
    const frame = live.current as HTMLElement;
    if (!shown) return;
    return whenFinished(frame, () => {
      copies.current?.append(staticCopyOf(frame.firstElementChild as HTMLElement));
      setDone((count) => count + 1);
    });
  }, [shown]);

  const progress = page ? `Computing page ${done + 1} of ${pages.length}…` : 'Every page is ready.';
  return (
    <div className="handout">
      <header className="sticky top-0 z-10 flex items-center gap-2 border-b border-line bg-card px-3 py-1 print:hidden">
        <Button icon={ArrowLeft} className="-ml-1.5" onClick={close}>
          Back
        </Button>
        <h1 className="text-base font-bold tracking-tight max-sm:sr-only">Handout</h1>
        <p role="status" className="mr-auto text-soft">
          {progress}
          {isLocal() && ' Its links lead to this computer. For students, print it from the published site.'}
        </p>
        <StopButton compact />
        <Button icon={Printer} className="primary" disabled={Boolean(page)} onClick={() => print()}>
          Print
        </Button>
      </header>
      <main aria-busy={Boolean(page)}>
        <div ref={copies} data-stills />
        {page && <p className="hidden print:block">This handout is not finished. {progress}</p>}
        <div ref={live} inert className="fixed top-0 -z-10 opacity-0 print:hidden">
          {shown && (
            <ErrorBoundary key={shown.entry.key} name={`Scene ${done + 1}`}>
              <Sheet entry={shown.entry} link={addressOf(shown.query)} />
            </ErrorBoundary>
          )}
        </div>
      </main>
    </div>
  );
}
