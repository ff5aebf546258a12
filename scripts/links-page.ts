// The generated tables of docs/links.md.
import { DEFAULT_CURVES } from '../src/run/spec.ts';
import type { Key } from '../src/run/settings/keys.ts';
import { SETTINGS } from '../src/run/settings/settings.ts';
import { MAX_CURVES, VIEW } from '../src/io/links/view-keys.ts';
import { SOLVERS } from '../src/solvers/registry.ts';

export const LINKS_PAGE = 'docs/links.md';

const code = (text: string): string => (text ? `\`${text}\`` : 'none');

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(header), `|${'---|'.repeat(header.length)}`, ...rows.map(line)].join('\n');
}

function keyTable(keys: Record<string, Key<unknown>>, extraRows: string[][] = []): string {
  const rows = Object.entries(keys).map(([name, key]) => [
    code(name),
    `${key.name}. ${key.hint}`,
    key.allowed,
    code(key.write(key.default)),
  ]);
  return table(['Key', 'Meaning', 'Values', 'Default'], [...rows, ...extraRows]);
}

const SOLVERS_ROW = [
  code('solvers'),
  'The curves, in order',
  `up to ${MAX_CURVES} comma-separated solvers`,
  code(DEFAULT_CURVES.map(({ solver }) => solver).join(',')),
];

const TABLES = {
  settings: keyTable(SETTINGS, [SOLVERS_ROW]),
  solvers: table(
    ['Solver', 'Name', 'Reads, besides `T` and the problem'],
    Object.entries(SOLVERS).map(([id, { label, reads }]) => [code(id), label, reads.map(code).join(', ') || 'nothing']),
  ),
  view: keyTable(VIEW),
};

/** The page, with each table written afresh between its two markers. */
export function withCurrentTables(page: string): string {
  return Object.entries(TABLES).reduce((text, [name, content]) => {
    const [open, close] = [`<!-- ${name}: written by npm run docs:links -->`, `<!-- /${name} -->`];
    const [start, end] = [text.indexOf(open), text.indexOf(close)];
    if (start < 0 || end < start) throw new Error(`${LINKS_PAGE} lacks the markers ${open} and ${close}.`);
    return `${text.slice(0, start)}${open}\n\n${content}\n\n${text.slice(end)}`;
  }, page);
}
