import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { LINKS_PAGE, withCurrentTables } from '../../scripts/links-page.ts';
import { DEFAULT_PORT } from '../../src/cli/serve-command.ts';
import { MAX_BYTES, MAX_SECONDS } from '../../src/run/limits.ts';
import { MAX_FILE_BYTES } from '../../src/io/files/limits.ts';
import { MAX_CURVES } from '../../src/io/links/view-keys.ts';
import { bytesText, secondsText } from '../../src/run/text.ts';

test('the tables of link keys are current; npm run docs:links rewrites them', () => {
  const page = readFileSync(LINKS_PAGE, 'utf8').replaceAll('\r\n', '\n');
  expect(page).toBe(withCurrentTables(page));
});

test('the command line’s page states the limits and the port in force', () => {
  const page = readFileSync('docs/command-line.md', 'utf8');
  const facts = [bytesText(MAX_BYTES), secondsText(MAX_SECONDS), bytesText(MAX_FILE_BYTES), `${MAX_CURVES} curves`];
  for (const fact of [...facts, `${DEFAULT_PORT}`]) expect(page).toContain(fact);
});

const PAGES = readdirSync('docs', { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name.replaceAll('\\', '/')}`);
const matches = (page, pattern) => [...readFileSync(page, 'utf8').matchAll(pattern)].map(([, found]) => found);
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

test('the README’s table lists every page', () => {
  expect(matches('README.md', /^\| \[.*?\]\((.*?)\)/gm).sort()).toEqual(PAGES.toSorted());
});

test.each(['README.md', ...PAGES])('%s has no dead link or path', (page) => {
  const deadLinks = matches(page, /\]\(((?!https?:)[^)\s]+)\)/g).filter((link) => {
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(page), path) : page;
    return (
      !existsSync(target) ||
      (anchor &&
        !matches(target, /^#+ (.*)/gm)
          .map(anchorOf)
          .includes(anchor))
    );
  });
  const paths = matches(page, /`((?:src|tests|e2e|bench|scripts|workers|wasm|docs|\.github)\/[\w./-]*)`/g);
  expect([...deadLinks, ...paths.filter((path) => !existsSync(path))]).toEqual([]);
});

test('every page that the code names exists', () => {
  const files = ['src', 'bench', 'scripts', 'workers'].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  );
  const named = files
    .filter((file) => /\.(tsx?|js|py)$/.test(file))
    .flatMap((file) => matches(file, /\b(docs\/[\w/-]+\.md)/g));
  expect(named).toContain(LINKS_PAGE);
  expect(named.filter((page) => !PAGES.includes(page))).toEqual([]);
});

test('the table from the paper to the code names files that exist', () => {
  const paths = matches('docs/algorithms.md', /`((?!src\/)[\w./-]+\.ts)`/g);
  expect(paths).toContain('gd-mamp/loop.ts');
  expect(paths.filter((path) => !existsSync(join('src/solvers', path)))).toEqual([]);
});

test('no page holds the marks of an unfinished merge', () => {
  expect(['README.md', ...PAGES].flatMap((page) => matches(page, /(<{7}|={7}|>{7})/g))).toEqual([]);
});
