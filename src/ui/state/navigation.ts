// Opens links. The lessons, the paper's figures and the reader of decks are fetched when a link first names one.
import { DEFAULT_STATE, parseLink } from '../../io/links/link.ts';
import { ownDataOf } from '../../run/own/user-data.ts';
import { MAX_LINKED_VALUES } from '../../run/settings/settings.ts';
import { MAX_NOTICES, setAside, SILENT, useLab, warn } from './store.ts';

type Catalogue = typeof import('./catalogue.ts');

const { getState, setState } = useLab;
/** The catalogue is undefined until it has loaded. The store never names a scene before then. */
export let catalogue: Catalogue | undefined;
/** The link that waits for the catalogue. A later link takes its place. */
let waiting: (() => void) | undefined;

export async function loadCatalogue(): Promise<Catalogue> {
  return (catalogue ??= await import('./catalogue.ts'));
}

export function reportFailedLoad(retry: () => void): void {
  const text = 'Part of the page could not be loaded. Check the connection.';
  warn(text, { label: 'Try again', run: retry });
}

/** If the link names a scene and the catalogue is not here yet, this fetches it, and calls `open` afterwards. */
function mustWait(link: string, open: () => void): boolean {
  const { lesson, figure, deck } = parseLink(link).view;
  waiting = !catalogue && (lesson || figure || deck) ? open : undefined;
  if (waiting)
    loadCatalogue().then(
      () => waiting?.(),
      () => reportFailedLoad(open),
    );
  return Boolean(waiting);
}

/** Settles once the link that is being opened has been, or has failed to load. */
export async function whenOpened(): Promise<void> {
  if (waiting) await loadCatalogue().catch(() => undefined);
}

/** Takes the state from an address. A spectrum too long for one stays in the page. */
export function loadLink(link: string): void {
  if (mustWait(link, () => loadLink(link))) return;
  const { values } = getState().settings;
  const base = {
    ...DEFAULT_STATE,
    settings: { ...DEFAULT_STATE.settings, values: values.length > MAX_LINKED_VALUES ? values : [] },
  };
  const { settings, curves, view, faults, hints } = (catalogue?.openLink ?? parseLink)(link, base);
  const texts = [...new Set([...faults.map(({ problem, remedy }) => `${problem} ${remedy}`), ...hints])];
  if (texts.length > MAX_NOTICES)
    texts.splice(MAX_NOTICES - 1, Infinity, `The link has ${texts.length - MAX_NOTICES + 1} more faults.`);
  setState({
    settings,
    curves,
    view,
    gesture: SILENT,
    playing: false,
    notices: texts.map((text) => ({ text, tone: 'warning' })),
  });
}

/** Opens a lesson's step, a figure or a deck's scene, and keeps the way that the page is being shown. */
export function openPreset(query: string, gesture: string | null = null): void {
  if (mustWait(query, () => openPreset(query, gesture))) return;
  const { settings, curves, view } = (catalogue?.openLink ?? parseLink)(query);
  const last = getState();
  const { view: before, file, fileName, settings: own } = last;
  const { theme, present, embed, panels, sliders } = before;
  // The user's own data is set aside, not lost. A photograph stays for a scene that asks for one.
  const stays = ownDataOf(file).photograph && catalogue?.builtInAt(view)?.controls.includes('photograph');
  const kept = { ...settings, values: own.values.length > MAX_LINKED_VALUES ? own.values : [] };
  setState({
    settings: kept,
    curves,
    view: { ...view, theme, present, embed, panels, sliders },
    file: stays ? file : undefined,
    gesture,
    playing: false,
  });
  if (file && !stays) setAside(last, `This preset draws its own problem, so ${fileName} was set aside.`);
}
