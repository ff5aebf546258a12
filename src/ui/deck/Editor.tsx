import { Layers } from 'lucide-react';
import { type ReactElement, useEffect, useLayoutEffect, useMemo, useState } from 'react';
import { missingFromLink } from '../../io/links/link.ts';
import { EDITING } from '../../io/links/view-keys.ts';
import { type DeckScene, sceneLinkOf, withRun } from '../../teaching/deck/deck.ts';
import { askedBy } from '../../teaching/prediction.ts';
import { LESSONS } from '../../teaching/lessons/registry.ts';
import { Controls } from '../controls/Controls.tsx';
import { openInLab, type SceneEntry } from '../state/scene-entry.ts';
import SceneScreen from '../scene/SceneScreen.tsx';
import { Notices } from '../status/Notices.tsx';
import { setView, useLab } from '../state/store.ts';
import { openPreset } from '../state/navigation.ts';
import { Button } from '../widgets/Button.tsx';
import { ErrorBoundary } from '../widgets/ErrorBoundary.tsx';
import { Segmented } from '../widgets/Segmented.tsx';
import { warnOfMissing } from './actions.ts';
import { confirmDone } from '../state/deck/show.ts';
import { ControlsForm } from './ControlsForm.tsx';
import { EditorHeader } from './EditorHeader.tsx';
import { editScene, undoOrRedo, select } from './edits.ts';
import { Filmstrip } from './Filmstrip.tsx';
import { OTHER_TAB, ownDeck, useOwnDeck } from '../state/deck/own-deck.ts';
import { entriesOfDeck } from '../state/deck/entries.ts';
import { StorageWarnings } from './StorageWarnings.tsx';
import { SubjectForm } from './SubjectForm.tsx';
import { type FormProps, WordsForm } from './WordsForm.tsx';
import { QuestionForm } from './QuestionForm.tsx';

const PARTS = { words: 'Words', question: 'Question', subject: 'Subject', controls: 'Controls', run: 'Run' };
const FORMS = { words: WordsForm, question: QuestionForm, subject: SubjectForm, controls: ControlsForm, run: Controls };

/** Undo and redo keys act on the deck's history, because a field's own history would be wrong after a change of scene. */
function onKey(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !['z', 'y'].includes(key)) return;
  event.preventDefault();
  undoOrRedo(key === 'y' || event.shiftKey ? 'future' : 'past');
}

function useHistory(): void {
  useEffect(() => {
    addEventListener('keydown', onKey);
    const stop = useOwnDeck.subscribe(({ deck, past, future }, before) => {
      const isNew = deck !== before.deck && future.length === 0 && past.at(-1)?.action === OTHER_TAB;
      if (isNew) confirmDone('Another tab has changed the deck. Undo brings back this tab’s.');
    });
    return () => {
      removeEventListener('keydown', onKey);
      stop();
    };
  }, []);
}

/** Offers to save the preview's settings in the scene. Until then, moving its sliders changes nothing in the deck. */
function SettingsBar({ scene, index, entry }: FormProps & { entry: SceneEntry }): ReactElement {
  const differs = useLab((state) => sceneLinkOf(state) !== scene.link || missingFromLink(state) !== null);
  function keep(): void {
    warnOfMissing();
    editScene(index, 'settings', withRun(scene, useLab.getState()));
  }
  return (
    <div
      className={`flex min-h-9 shrink-0 items-center gap-1 border-b border-line pr-1 pl-3 ${differs ? 'bg-tint' : 'bg-card'}`}
    >
      <p role="status" className={`mr-auto text-[0.8125rem] leading-4 ${differs ? 'font-medium' : 'text-soft'}`}>
        {differs ? 'Open the scene like this?' : 'A live preview. Set it as the scene should open.'}
      </p>
      {differs && (
        <>
          <Button className="small" onClick={entry.open}>
            Put back
          </Button>
          <Button className="small primary" onClick={keep}>
            Keep these settings
          </Button>
        </>
      )}
    </div>
  );
}

function Workbench({ scene, index, entry }: { scene: DeckScene; index: number; entry: SceneEntry }): ReactElement {
  const [part, setPart] = useState<keyof typeof PARTS>('words');
  const Form = FORMS[part];
  const asked = useMemo(() => (part === 'question' ? askedBy(entry.scene) : undefined), [part, entry]);
  // Typing makes a new entry, and must leave the preview's sliders alone.
  // eslint-disable-next-line react-hooks/exhaustive-deps
  useLayoutEffect(() => entry.open(), [index, scene.link]);
  return (
    <div className="deck-bench">
      <section aria-label="This scene" className="card deck-form">
        <div className="flex *:flex-1 **:[button]:h-7 **:[button]:flex-auto **:[button]:px-1 **:[button]:text-[0.8125rem]">
          <Segmented name="Part of the scene" labels={PARTS} value={part} onChange={(next) => setPart(next)} />
        </div>
        <Form scene={scene} index={index} />
      </section>
      <div className="deck-preview">
        <SettingsBar scene={scene} index={index} entry={entry} />
        <div className="presenting flex min-h-0 flex-1 flex-col overflow-y-auto p-2">
          <ErrorBoundary name="The preview" resetKey={scene}>
            <SceneScreen entry={entry} asked={asked} />
          </ErrorBoundary>
        </div>
      </div>
    </div>
  );
}

function Empty({ onLeave }: { onLeave(): void }): ReactElement {
  return (
    <div className="m-auto flex max-w-md flex-col items-center gap-3 p-4 text-center">
      <Layers className="size-10 text-accent" aria-hidden />
      <h2 className="text-xl font-bold tracking-tight">Your deck has no scenes yet</h2>
      <p className="text-base text-soft">
        Set up the lab, or open a lesson’s step or a figure. Then choose <b className="text-ink">Deck → Add to deck</b>.
        Or drop a deck’s file here.
      </p>
      <div className="flex gap-2">
        <Button className="primary" onClick={onLeave}>
          Go to the lab
        </Button>
        <Button className="outlined" onClick={() => openPreset(`lesson=${LESSONS[0].id}`)}>
          Begin with a lesson
        </Button>
      </div>
    </div>
  );
}

/** The user's deck: its scenes in order, and the chosen one live beside its form. */
export default function Editor(): ReactElement {
  useLayoutEffect(() => void ownDeck(), []);
  useHistory();
  const deck = useOwnDeck((state) => state.deck);
  const step = useLab(({ view }) => view.step);
  const index = Math.min(step, deck.scenes.length) - 1;
  const entry = useMemo(() => entriesOfDeck(deck, EDITING), [deck])[index] as SceneEntry | undefined;
  useEffect(() => void (entry && index !== step - 1 && select(index)), [entry, index, step]);
  const leave = (): void => (entry ? openInLab(entry) : setView({ deck: '', step: 1 }));
  function fetchScene(): void {
    leave();
    confirmDone('Set up the lab, or open a lesson or a figure. Then choose Deck → Add to deck.');
  }
  return (
    <div className="flex h-dvh flex-col">
      <EditorHeader index={index} onLeave={leave} />
      <main className="relative flex min-h-0 flex-1 flex-col gap-1.5 overflow-y-auto p-2 wide:px-3">
        <StorageWarnings />
        {entry ? (
          <>
            <Filmstrip scenes={deck.scenes} index={index} onAdd={fetchScene} />
            <Workbench scene={deck.scenes[index]} index={index} entry={entry} />
          </>
        ) : (
          <Empty onLeave={leave} />
        )}
        <div className="deck-notices">
          <Notices />
        </div>
      </main>
    </div>
  );
}
