// The markup of a scene's sentences. `$…$` and `\(…\)` are TeX, `$$…$$` and `\[…\]` are displayed TeX, and `**…**` is
// bold. In the plain text that is left, the page gives `w_k` and `10⁴⁷` their sub- and superscripts.

export interface ProsePart {
  readonly kind: 'text' | 'tex' | 'display' | 'bold';
  /** Without its delimiters. Bold text may hold further markup. */
  readonly content: string;
}

const MARKUP: readonly (readonly [ProsePart['kind'], RegExp])[] = [
  ['display', /\$\$([^]+?)\$\$/],
  ['display', /\\\[([^]+?)\\\]/],
  ['tex', /\\\(([^]+?)\\\)/],
  // With no space just inside either sign, and no digit just after, so that prices stay text.
  ['tex', /\$(?!\s)([^$]*[^$\s])\$(?!\d)/],
  // Not after a letter, a digit or a bracket, so that x**2 stays text.
  ['bold', /(?<![\p{L}\d)\]])\*\*(?![\s*])([^]*?\S)\*\*/u],
];
const ANY_MARKUP = new RegExp(MARKUP.map(([, { source }]) => source).join('|'), 'gu');

export function parseProse(prose: string): ProsePart[] {
  const parts: ProsePart[] = [];
  let end = 0;
  for (const match of prose.matchAll(ANY_MARKUP)) {
    const [whole, ...contents] = match;
    const found = contents.findIndex(Boolean);
    parts.push({ kind: 'text', content: prose.slice(end, match.index) });
    parts.push({ kind: MARKUP[found][0], content: contents[found] });
    end = match.index + whole.length;
  }
  parts.push({ kind: 'text', content: prose.slice(end) });
  return parts.filter(({ content }) => content !== '');
}
