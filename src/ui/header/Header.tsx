import { BookOpen, ChartLine, Download, Info, Layers, Moon, Presentation, QrCode as QrIcon, Sun } from 'lucide-react';
import { type ReactElement, useMemo, useRef, useState } from 'react';
import { type SceneEntry, sceneEntryOf } from '../state/scene-entry.ts';
import { OpenInLab, StepButtons } from '../scene/SceneNav.tsx';
import { useFullResults } from '../state/results.tsx';
import { setView, useLab } from '../state/store.ts';
import { loadCatalogue, openPreset, reportFailedLoad } from '../state/navigation.ts';
import { Button } from '../widgets/Button.tsx';
import { Dialog } from '../widgets/Dialog.tsx';
import { Menu, type MenuItem } from '../widgets/Menu.tsx';
import { lazy } from '../widgets/lazy.tsx';
import { CopyLink } from '../controls/CopyLink.tsx';
import { setPresenting } from '../state/presenting.ts';

const About = lazy(() => import('./About.tsx'));
const QrCode = lazy(() => import('./QrCode.tsx'));

/** Gives a menu's items once their code has been fetched. */
function fetched(pick: (menus: typeof import('./menu-items.ts')) => MenuItem[]): () => Promise<MenuItem[]> {
  const fetchMenus = (): Promise<MenuItem[]> =>
    Promise.all([import('./menu-items.ts'), loadCatalogue()]).then(
      ([menus]) => pick(menus),
      () => {
        reportFailedLoad(fetchMenus);
        return [];
      },
    );
  return fetchMenus;
}

const lessonItems = fetched((menus) => menus.lessonItems());
const figureItems = fetched((menus) => menus.figureItems());

function ExportMenu(): ReactElement {
  const current = useFullResults();
  // The menu may stay open while curves arrive.
  const results = useRef(current);
  results.current = current;
  return useMemo(
    () => (
      <Menu
        name="Export"
        items={fetched((menus) => menus.exportItems(() => results.current))}
        icon={Download}
        label={<span className="wordy">Export</span>}
      />
    ),
    [],
  );
}

function Home({ named }: { named: boolean }): ReactElement {
  return (
    <h1 className={`shrink-0 text-base font-bold tracking-tight ${named ? 'sm:mr-3' : ''}`}>
      <button
        type="button"
        className="flex h-8 items-center gap-2 rounded-lg"
        title="Back to the first screen"
        onClick={() => openPreset('')}
      >
        <img src="./icon.svg" alt="" className="size-6" />
        <span className={named ? '' : 'sr-only'}>Memory AMP Lab</span>
      </button>
    </h1>
  );
}

function Guides(): ReactElement {
  return (
    <nav
      aria-label="Guides"
      className="flex max-sm:-mr-2 max-sm:ml-auto max-sm:*:gap-0.5 max-sm:*:px-1.5 max-sm:[&_svg:first-child]:hidden sm:max-wide:order-last sm:max-wide:-ml-2.5 sm:max-wide:basis-full"
    >
      <Menu items={lessonItems} icon={BookOpen} label="Lessons" />
      <Menu items={figureItems} icon={ChartLine} label="Paper figures" />
    </nav>
  );
}

/** The header's navigation in a scene. Its title opens the menu of the lessons, the figures or the deck's scenes. */
function SceneGuides({ entry }: { entry: SceneEntry }): ReactElement {
  const source = useLab(({ view }) => (view.deck ? 'Scenes' : view.lesson ? 'Lessons' : 'Paper figures'));
  const items = {
    Scenes: fetched((menus) => menus.sceneItems(entry)),
    Lessons: lessonItems,
    'Paper figures': figureItems,
  }[source];
  return (
    <nav aria-label="Guides" className="flex min-w-0 flex-1 justify-between gap-1 max-sm:basis-3/4">
      <Menu
        className="min-w-0 shrink font-semibold"
        name={`${source}: ${entry.label.join(' · ')}`}
        items={items}
        label={
          <>
            <span className="line-clamp-2 text-left leading-4 whitespace-normal">{entry.label[0]}</span>{' '}
            <span className="text-soft">· {entry.label[1]}</span>
          </>
        }
      />
      <StepButtons entry={entry} />
    </nav>
  );
}

export function Header(): ReactElement {
  const dark = useLab(({ view }) => view.theme === 'dark');
  const present = useLab(({ view }) => view.present);
  const entry = useLab(sceneEntryOf);
  const [dialog, setDialog] = useState<'about' | 'qr' | null>(null);
  return (
    <header
      className={`flex shrink-0 flex-wrap items-center gap-x-1 border-b border-line bg-card px-3 py-1 print:hidden ${entry ? 'sm:[&_.wordy]:hidden' : ''}`}
    >
      <Home named={!entry} />
      {entry ? <SceneGuides entry={entry} /> : <Guides />}
      <div className="header-tools flex sm:ml-auto">
        {entry && <OpenInLab entry={entry} />}
        <Menu name="Deck" items={fetched((menus) => menus.deckItems())} icon={Layers} label="Deck" />
        <CopyLink />
        {present ? (
          <Button icon={QrIcon} label="QR code" onClick={() => setDialog('qr')}>
            <span className="wordy">QR code</span>
          </Button>
        ) : (
          <ExportMenu />
        )}
        <Button icon={Presentation} label="Present" aria-pressed={present} onClick={() => setPresenting(!present)}>
          <span className="wordy">Present</span>
        </Button>
        <Button
          icon={dark ? Sun : Moon}
          label={dark ? 'Light theme' : 'Dark theme'}
          onClick={() => setView({ theme: dark ? 'light' : 'dark' })}
        >
          <span className="sm:hidden">{dark ? 'Light' : 'Dark'}</span>
        </Button>
        <Button icon={Info} label="About" onClick={() => setDialog('about')}>
          <span className="sm:hidden">About</span>
        </Button>
      </div>
      {dialog && (
        <Dialog title={dialog === 'qr' ? 'Open this view' : 'About'} onClose={() => setDialog(null)}>
          {dialog === 'qr' ? <QrCode /> : <About />}
        </Dialog>
      )}
    </header>
  );
}
