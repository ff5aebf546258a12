import { InputError, quote } from '../run/input-error.ts';
import { pairsOf } from '../io/links/link-text.ts';
import { DEFAULT_STATE, type ParsedLink } from '../io/links/link.ts';
import { EDITING, type View } from '../io/links/view-keys.ts';
import { carriedDeck, openLink } from '../teaching/presets.ts';

/** The page takes any word for a foreign key. Here one is more likely a file's name, and must not run the defaults. */
function isLink(text: string): boolean {
  return /^\s*$|\?|https?:\/\//i.test(text) || pairsOf(text).some((pair) => pair.text !== null);
}

/** A command runs one experiment, so it says which of a deck's that is. */
function deckNotes(text: string, view: View): string[] {
  if (view.deck === EDITING)
    return [
      'This link opens the deck editor, and carries no deck. Its own settings are run. Use the editor’s Copy link.',
    ];
  const deck = carriedDeck(view);
  if (!deck) return [];
  const { step } = view;
  const place = `scene ${step} of ${deck.scenes.length}, ${quote(deck.scenes[step - 1].title)}`;
  const advice = pairsOf(text).some(({ name }) => name === 'solvers')
    ? ', as it was set when the link was copied. For another scene, give only the keys deck and step.'
    : '. The key step names another.';
  return [`This link carries the deck ${quote(deck.title)}. Running ${place}${advice}`];
}

/** Refuses what the page would remedy. `values` stand in for those that a link with spectrum=custom leaves out. */
export function readLinkArgument(text: string, values: readonly number[]): ParsedLink {
  if (!isLink(text)) {
    throw new InputError(
      `${quote(text)} is not a link or a query such as "kappa=100&T=50". A file goes after --matrix, --problem or --spectrum.`,
    );
  }
  const link = openLink(text, { ...DEFAULT_STATE, settings: { ...DEFAULT_STATE.settings, values } });
  if (link.faults.length > 0) throw new InputError(link.faults[0].problem);
  return { ...link, hints: [...link.hints, ...deckNotes(text, link.view)] };
}
