import { ArrowLeft, Printer } from 'lucide-react';
import { type ReactElement, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { DEFAULT_SETTINGS, SETTING_NAMES } from '../../run/settings/settings.ts';
import { packDeck } from '../../teaching/deck/deck-link.ts';
import type { Deck } from '../../teaching/deck/deck.ts';
import { openLink } from '../../teaching/presets.ts';
import { problemText } from '../../teaching/problem-text.ts';
import { usageOf } from '../controls/usage.ts';
import { SceneFindings } from '../scene/Findings.tsx';
import type { Place } from '../state/place.ts';
import { Prose } from '../scene/Prose.tsx';
import { Words } from '../scene/SceneScreen.tsx';
import { Subject } from '../scene/Subject.tsx';
import { StopButton } from '../status/StopButton.tsx';
import { currentIteration } from '../state/time.ts';
import { type LabState, SILENT, useLab } from '../state/store.ts';
import { Boundary } from '../widgets/Boundary.tsx';
import { useHandout } from '../state/handout.ts';
import { controlText } from './control-text.ts';
import { placesOf } from '../state/deck/places.ts';
import { stillOf, whenWhole } from './snapshot.ts';

/** Paper has no sliders, so it says where they stood, and which other settings were not the usual ones. */
function standingText({ scene }: Place, state: LabState): string {
  const unusual = SETTING_NAMES.filter((name) => {
    const { used, value } = usageOf(name, state);
    return used && name !== 'values' && value !== DEFAULT_SETTINGS[name];
  });
  const values = [...new Set([...scene.controls, ...unusual])].flatMap((name) => controlText(name, state) ?? []);
  if (scene.timeline) values.push(`t = ${currentIteration(state)}`);
  return values.length > 0 ? `Shown at ${values.join(', ')}.` : '';
}

function Sheet({ place }: { place: Place }): ReactElement {
  const { scene, label } = place;
  const standing = useLab((state) => standingText(place, state));
  const problem = useLab(problemText);
  return (
    <article className="scene sheet">
      <p className="flex justify-between gap-4 border-b border-line px-1 pb-1.5 text-xs text-soft">
        <span className="wrap-anywhere">{label[0]}</span> <span className="whitespace-nowrap">{label[1]}</span>
      </p>
      <div className="words">
        <Words scene={scene} />
      </div>
      <Subject panels={scene.panels} />
      <p className="px-1 text-xs text-soft">
        <Prose>{scene.quiet ? standing : `${standing} ${problem}`}</Prose>
      </p>
      <SceneFindings place={place} />
      {scene.notes?.map((note, i) => (
        <p key={i} className="px-1 text-sm wrap-anywhere">
          <Prose>{note}</Prose>
        </p>
      ))}
    </article>
  );
}

const close = (): void => useHandout.setState({ deck: null });

/** Lends the lab to the handout, and gives it back as it was, unless the user has gone elsewhere. */
function useBorrowedLab(): void {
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

/** Runs each scene in turn at the size of the paper, and keeps a still of it. */
export default function Handout({ deck }: { deck: Deck }): ReactElement {
  const places = useMemo(() => placesOf({ ...deck }, packDeck(deck)), [deck]);
  const [done, setDone] = useState(0);
  const [shown, setShown] = useState<Place>();
  const live = useRef<HTMLDivElement>(null);
  const stills = useRef<HTMLDivElement>(null);
  const place = places[done] as Place | undefined;
  useBorrowedLab();
  useLayoutEffect(() => {
    setShown(place);
    if (!place) return;
    const { settings, curves, view } = openLink(place.key);
    const predictions = { [place.key]: -1 };
    useLab.setState({ settings, curves, view, predictions, file: undefined, playing: false, gesture: SILENT });
  }, [place]);
  useEffect(() => {
    const frame = live.current as HTMLElement;
    if (!shown) return;
    return whenWhole(frame, () => {
      stills.current?.append(stillOf(frame.firstElementChild as HTMLElement));
      setDone((count) => count + 1);
    });
  }, [shown]);

  const progress = place ? `Computing page ${done + 1} of ${places.length}…` : 'Every page is ready.';
  return (
    <div className="handout">
      <header className="sticky top-0 z-10 flex items-center gap-2 border-b border-line bg-card px-3 py-1 print:hidden">
        <button type="button" className="button -ml-1.5" onClick={close}>
          <ArrowLeft aria-hidden /> Back
        </button>
        <h1 className="text-base font-bold tracking-tight max-sm:sr-only">Handout</h1>
        <p role="status" className="mr-auto text-soft">
          {progress}
        </p>
        <StopButton compact />
        <button type="button" className="button primary" disabled={Boolean(place)} onClick={() => print()}>
          <Printer aria-hidden /> Print
        </button>
      </header>
      <main aria-busy={Boolean(place)}>
        <div ref={stills} data-stills />
        {place && <p className="hidden print:block">This handout is not finished. {progress}</p>}
        <div ref={live} inert className="fixed top-0 -z-10 opacity-0 print:hidden">
          {shown && (
            <Boundary key={shown.key} name={`Scene ${done + 1}`}>
              <Sheet place={shown} />
            </Boundary>
          )}
        </div>
      </main>
    </div>
  );
}
