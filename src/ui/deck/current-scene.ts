import { VIEW_READS } from '../../io/links/view-keys.ts';
import { type DeckScene, SUBJECTS, withRun } from '../../teaching/deck/deck.ts';
import { dataOf, type Panel } from '../../teaching/scene.ts';
import { usageOf } from '../controls/usage.ts';
import { sceneEntryOf } from '../state/scene-entry.ts';
import { type LabState, useLab } from '../state/store.ts';
import { deckOf } from '../state/deck/entries.ts';

const LIKELY_CONTROLS = ['kappa', 'corr', 'delta', 'snr'] as const;

/** A scene with the lab's visible panels, and the first slider that acts on them. An enlarged view keeps its caption. */
function sceneOfLab(state: LabState): DeckScene {
  const { large, tab, k } = state.view;
  const mse: Panel = { show: 'mse' };
  const view: Panel = { show: tab, tools: large === 'view' || undefined };
  const sum: Panel[] = tab === 'cancellation' && k > 0 ? [view, { show: 'sum' }] : [];
  const panels = large === 'mse' ? [mse] : sum.length > 0 ? sum : large === 'view' ? [view] : [mse, view];
  const standsAlone = large === 'view' && tab in VIEW_READS;
  return {
    title: large === 'mse' ? 'The error, iteration by iteration' : SUBJECTS[tab],
    text: '',
    link: '',
    panels,
    controls: standsAlone ? ['precision'] : LIKELY_CONTROLS.filter((name) => !usageOf(name, state).idle).slice(0, 1),
    timeline: !standsAlone,
    quiet: large === 'view' || undefined,
  };
}

/** Makes a deck's scene of what is on screen, with the current settings. */
export function currentScene(): DeckScene {
  const state = useLab.getState();
  const entry = sceneEntryOf(state);
  if (!entry) return withRun(sceneOfLab(state), state);
  const { view } = state;
  return withRun(view.deck ? deckOf(view).scenes[view.step - 1] : { ...dataOf(entry.scene), origin: entry.key }, state);
}
