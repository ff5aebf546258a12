import { InputError, quote } from '../run/input-error.ts';
import { pairsOf } from '../io/links/link-text.ts';
import { DEFAULT_STATE, type ParsedLink } from '../io/links/link.ts';
import { openLink } from '../teaching/presets.ts';

/** The page takes any word for a foreign key. Here one is more likely a file's name, and must not run the defaults. */
function isLink(text: string): boolean {
  return /^\s*$|\?|https?:\/\//i.test(text) || pairsOf(text).some((pair) => pair.text !== null);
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
  return link;
}
