// A scene that was copied from a built-in one borrows its code, for as long as that code still speaks of it.
import { parseLink, writeLink } from '../../io/links/link.ts';
import { curveText } from '../../run/curve-text.ts';
import { builtInAt, openLink } from '../presets.ts';
import { type BuiltInScene, dataOf, type Scene } from '../scene.ts';
import type { DeckScene } from './deck.ts';

const curvesOf = ({ link }: Scene): string => parseLink(link).curves.map(curveText).join();

function runOf({ link }: Scene): string {
  const { settings, curves } = parseLink(link);
  return writeLink({ settings, curves });
}

/** A step's code reads its curves and its sweep. A figure's compares with the paper, so it needs the settings too. */
export function originOf(scene: DeckScene): BuiltInScene | undefined {
  const { view } = openLink(scene.origin ?? '');
  const builtIn = builtInAt(view);
  if (!builtIn || (builtIn.sweeps && !scene.panels.some(({ show }) => show === 'sweep'))) return undefined;
  const needed = view.figure ? runOf : curvesOf;
  return needed(builtIn) === needed(scene) ? builtIn : undefined;
}

/** A prediction speaks of the settings, so it goes once they have changed. */
export function withCode(scene: DeckScene): Scene | BuiltInScene {
  const builtIn = scene.origin && !scene.quiet && originOf(scene);
  if (!builtIn) return scene;
  return { ...builtIn, ...dataOf(scene), prediction: runOf(builtIn) === runOf(scene) ? builtIn.prediction : undefined };
}
