import { ExternalLink } from 'lucide-react';
import { type ReactElement, useLayoutEffect } from 'react';
import { EDITING } from '../../io/links/view-keys.ts';
import { Controls } from '../controls/Controls.tsx';
import { NamedControl } from '../controls/NamedControl.tsx';
import { sourceOf, useOwnScreen } from '../files/own-matrix.ts';
import { useHandout } from '../state/handout.ts';
import { sceneEntryOf } from '../state/scene-entry.ts';
import { StepButtons } from '../scene/SceneNav.tsx';
import { linkOf } from '../state/address.ts';
import { ResultsProvider } from '../state/results.tsx';
import { useLab } from '../state/store.ts';
import { ErrorBoundary } from '../widgets/ErrorBoundary.tsx';
import { lazy } from '../widgets/lazy.tsx';
import { Header } from '../header/Header.tsx';
import { Notices } from '../status/Notices.tsx';
import { usePresenterKeys } from '../browser/presenter.ts';
import { Stage } from '../lab/Stage.tsx';

const OPENING = (
  <p aria-busy className="p-4 text-soft">
    Opening…
  </p>
);
const SceneScreen = lazy(() => import('../scene/SceneScreen.tsx'), OPENING);
const AnswerScreen = lazy(() => import('../lab/answer/AnswerScreen.tsx'), OPENING);
const Editor = lazy(() => import('../deck/Editor.tsx'), OPENING);
const Handout = lazy(() => import('../deck/Handout.tsx'), OPENING);

function Embedded(): ReactElement {
  const entry = useLab(sceneEntryOf);
  const sliders = useLab(({ view }) => view.sliders);
  const link = useLab((state) => linkOf({ ...state, view: { ...state.view, embed: false } }));
  return (
    <main className={`flex flex-col gap-2 p-2 ${entry ? 'h-dvh' : 'min-h-dvh'}`}>
      <h1 className="sr-only">Memory AMP Lab</h1>
      {entry && <Notices />}
      {entry ? <SceneScreen entry={entry} /> : <Stage />}
      <div
        data-dock
        className="flex flex-wrap items-end gap-x-2 bg-page max-sm:sticky max-sm:bottom-0 max-sm:max-h-[35dvh] max-sm:overflow-y-auto max-sm:**:data-hint:sr-only"
      >
        {entry && <StepButtons entry={entry} />}
        {!entry && sliders.length > 0 && (
          <div className="card grid flex-1 basis-56 grid-cols-[repeat(auto-fit,minmax(13rem,1fr))] gap-x-3 p-1.5">
            {sliders.map((name) => (
              <NamedControl key={name} name={name} />
            ))}
          </div>
        )}
        <a href={link} target="_blank" rel="noreferrer" className="button small ml-auto text-accent">
          Open in Memory AMP Lab <ExternalLink aria-hidden />
        </a>
      </div>
    </main>
  );
}

function Lab(): ReactElement {
  const large = useLab(({ view }) => view.large !== 'none');
  return (
    <div className="flex min-h-0 flex-1 flex-col-reverse sm:flex-row">
      {!large && (
        <aside
          aria-label="Controls"
          className="relative flex shrink-0 flex-col gap-1.5 overflow-y-auto border-line bg-card p-2 max-sm:z-10 max-sm:h-[min(11.5rem,27dvh)] max-sm:border-t max-sm:px-4 max-sm:shadow-[0_-4px_12px_#0002] max-sm:**:data-hint:sr-only sm:w-[15.25rem] sm:border-r present:gap-0 present:px-1 present:sm:w-[14rem] print:hidden"
        >
          <Controls />
        </aside>
      )}
      <main className="relative flex min-h-0 min-w-0 flex-1 flex-col gap-2 overflow-y-auto p-2 wide:px-3">
        <Stage />
      </main>
    </div>
  );
}

function Page(): ReactElement {
  const entry = useLab(sceneEntryOf);
  const source = useLab(({ file }) => sourceOf(file));
  const showsAnswer = useOwnScreen(({ comparing }) => source.answer && source.answer !== comparing);
  return (
    <div className="flex h-dvh flex-col">
      <Header />
      {showsAnswer ? (
        <AnswerScreen source={source} />
      ) : entry ? (
        <main className="relative flex min-h-0 flex-1 flex-col gap-2 overflow-y-auto p-2 wide:px-3">
          <Notices />
          <SceneScreen entry={entry} />
        </main>
      ) : (
        <Lab />
      )}
    </div>
  );
}

function Screen(): ReactElement {
  const handout = useHandout(({ content }) => content);
  const editing = useLab(({ view }) => view.deck === EDITING);
  const embed = useLab(({ view }) => view.embed);
  if (handout) return <Handout content={handout} />;
  if (editing) return <Editor />;
  return embed ? <Embedded /> : <Page />;
}

export function App(): ReactElement {
  const dark = useLab(({ view }) => view.theme === 'dark');
  const present = useLab(({ view }) => view.present);
  usePresenterKeys(present);
  useLayoutEffect(() => {
    document.documentElement.classList.toggle('dark', dark);
    document.documentElement.classList.toggle('presenting', present);
  }, [dark, present]);
  return (
    <ErrorBoundary name="The page">
      <ResultsProvider>
        <Screen />
      </ResultsProvider>
    </ErrorBoundary>
  );
}
