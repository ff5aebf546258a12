// A lecturer's own scenes.
import { type LinkState, parseLink, writeLink } from '../../io/links/link.ts';
import { DEFAULT_VIEW, TABS, VIEW } from '../../io/links/view-keys.ts';
import type { NumberKey } from '../../run/settings/keys.ts';
import { keysFor } from '../../run/settings/ranges.ts';
import { SETTING_NAMES, type Settings } from '../../run/settings/settings.ts';
import type { ControlName, Panel, Scene } from '../scene.ts';
import { VIEW_CONTROLS } from '../view-controls.ts';

export const MAX_SCENES = 60;
/** Of the file, and of a link's deck once it is unpacked. */
export const MAX_DECK_BYTES = 2 ** 18;
export const MAX_SYMBOLS = 16;
export const MAX_OPTIONS = 4;
/** In characters. That of the notes is for all of a scene's paragraphs together. */
export const MAX_LENGTH = { title: 120, sentence: 400, text: 1200, formula: 1000, notes: 6000, link: 40_000 } as const;
export const PARAGRAPH_BREAK = '\n\n';

export interface DeckScene extends Scene {
  /** The query of the built-in scene that it was copied from, which lends it its sentence, prediction and task. */
  readonly origin?: string;
}

export interface Deck {
  readonly title: string;
  readonly scenes: readonly DeckScene[];
}

export const EMPTY_DECK: Deck = { title: 'My deck', scenes: [] };

export const SUBJECTS: Readonly<Record<Panel['show'], string>> = { mse: 'MSE chart', ...TABS, sum: 'Opened sum' };

export const CONTROL_NAMES: readonly ControlName[] = [
  ...SETTING_NAMES.filter((name) => name !== 'values'),
  'solvers',
  'photograph',
  ...VIEW_CONTROLS,
];

/** The deck as students may have it. */
export function withoutPrivateNotes(deck: Deck): Deck {
  return { ...deck, scenes: deck.scenes.map((scene) => ({ ...scene, privateNotes: undefined })) };
}

/** A scene's link holds its run and its view. It leaves out the reader's place, the theme and the page's mode. */
export function sceneLinkOf({ settings, curves, view }: LinkState): string {
  const { deck, lesson, step, figure, large, theme, present, embed, panels, sliders } = DEFAULT_VIEW;
  const page = { deck, lesson, step, figure, large, theme, present, embed, panels, sliders };
  return writeLink({ settings, curves, view: { ...view, ...page } });
}

/** The key of a control whose slider runs over numbers. */
export function sliderKeyOf(name: ControlName, { matrix }: Settings): NumberKey | undefined {
  const key = ({ ...VIEW, ...keysFor(matrix) } as Record<string, object | undefined>)[name];
  return key && 'min' in key && name !== 'seed' ? (key as NumberKey) : undefined;
}

/** Whether both ends are values that this control's slider may take. */
export function isRangeOf(name: ControlName, [from, to]: readonly [number, number], settings: Settings): boolean {
  const key = sliderKeyOf(name, settings);
  const allows = (end: number): boolean => (key ? !key.read(String(end), key.default).fault : name === 'precision');
  return from < to && allows(from) && allows(to);
}

/** The scene with only those of its ranges that pass. */
export function withRanges(
  scene: DeckScene,
  passes: (name: ControlName, range: readonly [number, number]) => boolean,
): DeckScene {
  const ranges = Object.entries(scene.ranges ?? {}).filter(([name, range]) => passes(name as ControlName, range));
  return { ...scene, ranges: ranges.length > 0 ? Object.fromEntries(ranges) : undefined };
}

/** The scene with that state's run, less the choices of curves and ranges that no longer apply. */
export function withRun(scene: DeckScene, state: LinkState): DeckScene {
  // Reading it back leaves out what a link cannot carry.
  const run = parseLink(sceneLinkOf(state));
  const panels = scene.panels.map((panel) => {
    const curves = panel.curves?.filter((index) => index < run.curves.length);
    return { ...panel, curves: curves?.length ? curves : undefined };
  });
  return withRanges({ ...scene, link: sceneLinkOf(run), panels }, (name, range) =>
    isRangeOf(name, range, run.settings),
  );
}
