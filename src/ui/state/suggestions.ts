// Runs that suit a view better than the defaults do. They never replace what the user chose.
import { type LinkState, parseLink } from '../../io/links/link.ts';
import { curveText } from '../../run/curve-text.ts';
import { DEFAULT_SETTINGS, type SettingName } from '../../run/settings/settings.ts';
import { DEFAULT_CURVES } from '../../run/spec.ts';

/**
 * The state with a query's curves and keys, where the user has left the defaults: sliders that have been moved stay.
 * Null once a solver has been chosen.
 */
export function withSuggestion({ settings, curves, view }: LinkState, query: string): LinkState | null {
  if (curves.map(curveText).join() !== DEFAULT_CURVES.map(curveText).join()) return null;
  const suggested = parseLink(query, { settings: DEFAULT_SETTINGS, curves, view });
  const unmoved = Object.entries(suggested.settings).filter(
    ([name]) => settings[name as SettingName] === DEFAULT_SETTINGS[name as SettingName],
  );
  return { settings: { ...settings, ...Object.fromEntries(unmoved) }, curves: suggested.curves, view: suggested.view };
}

/** A picture has no small preview, so only one short run can follow a slider. */
const QUICK_RUN = 'kappa=10&T=40&solvers=cd';

/** The state that recovers a picture, the phantom or a photograph, and shows it. */
export function withPicture({ settings, curves, view }: LinkState): LinkState {
  const shown: LinkState = {
    settings: { ...settings, signal: 'phantom' },
    curves,
    view: { ...view, tab: 'signal', large: view.large === 'mse' ? 'view' : view.large },
  };
  return withSuggestion(shown, QUICK_RUN) ?? shown;
}
