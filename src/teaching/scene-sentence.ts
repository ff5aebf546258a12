import { parseLink } from '../io/links/link.ts';
import { levelText, listText } from '../run/text.ts';
import type { Evidence } from './evidence.ts';
import type { BuiltInScene, Moment } from './scene.ts';

/** Beyond this many curves, a list of their levels is no longer a short sentence. */
const MAX_LISTED = 3;

function levelsAt({ results }: Evidence, t: number): string | null {
  const levels = results.map(({ label, mse }) =>
    t <= mse.length ? `${label} is at ${levelText(mse[t - 1])}` : `${label} has stopped`,
  );
  return levels.length > MAX_LISTED ? null : `At t = ${t}, ${listText(levels)}.`;
}

/** What a scene says of this moment, or null where its claim's sentence stands. By default it reads out the MSE. */
export function sentenceAt(scene: BuiltInScene, evidence: Evidence, moment: Moment): string | null {
  if (scene.follow) return scene.follow(evidence, moment);
  const { at } = moment.view;
  return at === 0 || at === parseLink(scene.link).view.at ? null : levelsAt(evidence, moment.t);
}
