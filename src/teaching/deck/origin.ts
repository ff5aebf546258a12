import { parseLink } from '../../io/links/link.ts';
import { curveText } from '../../run/spec.ts';
import { builtInAt, openLink } from '../presets.ts';
import { type BuiltInScene, dataOf, type Scene } from '../scene.ts';
import { type DeckScene, sceneLinkOf } from './deck.ts';

/** The built-in scene that this one was copied from, for as long as this has the curves and the sweep that its code reads. */
export function originOf({ origin, link, panels }: DeckScene): BuiltInScene | undefined {
  const builtIn = origin ? builtInAt(openLink(origin).view) : undefined;
  if (builtIn?.sweeps && !panels.some(({ show }) => show === 'sweep')) return undefined;
  const curvesOf = (query: string): string => parseLink(query).curves.map(curveText).join();
  return builtIn && curvesOf(builtIn.link) === curvesOf(link) ? builtIn : undefined;
}

/** The scene with its origin's code. A prediction speaks of the settings, so it goes once they have changed. */
export function withCode(scene: DeckScene): Scene | BuiltInScene {
  const builtIn = scene.quiet ? undefined : originOf(scene);
  if (!builtIn) return scene;
  const isUnchanged = sceneLinkOf(parseLink(builtIn.link)) === scene.link;
  return { ...builtIn, ...dataOf(scene), prediction: isUnchanged ? builtIn.prediction : undefined };
}
