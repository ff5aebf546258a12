import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { subset } from 'semver';
import { expect, test } from 'vitest';
import { scratchFolder } from './support.ts';

const read = (path) => readFileSync(path, 'utf8');

test('with Git’s defaults for Windows, sources keep their line feeds and samples their bytes', () => {
  const files = { 'src/a.ts': 'a\n', 'tests/fixtures/unix.txt': '1\n', 'tests/fixtures/windows.csv': '1\r\n' };
  const folder = scratchFolder({ ...files, '.gitattributes': read('.gitattributes') });
  for (const command of ['init', 'add .', 'checkout-index --all --prefix=clone/'])
    execFileSync('git', ['-c', 'core.autocrlf=true', ...command.split(' ')], { cwd: folder, stdio: 'ignore' });
  for (const [name, text] of Object.entries(files)) expect(read(join(folder, 'clone', name))).toBe(text);
});

test('every Node that the package allows is allowed by each of its dependencies', () => {
  const { node } = JSON.parse(read('package.json')).engines;
  const stricter = Object.entries(JSON.parse(read('package-lock.json')).packages).filter(
    ([folder, { engines }]) => existsSync(folder) && engines?.node && !subset(node, engines.node),
  );
  expect(stricter.map(([folder, { engines }]) => `${folder} ${engines.node}`)).toEqual([]);
});

test('no documented command has single quotes, which cmd.exe does not read', () => {
  const pages = [
    'README.md',
    'src/cli/help.ts',
    ...readdirSync('docs', { recursive: true }).map((name) => `docs/${name}`),
  ];
  const lines = pages.filter((page) => /\.(md|ts)$/.test(page)).flatMap((page) => read(page).split('\n'));
  expect(lines.filter((line) => /(amp-lab|cli --) \w+ \[?'/.test(line))).toEqual([]);
});

test('the Pages workflow publishes only what has passed the tests', () => {
  expect(read('.github/workflows/pages.yml')).toMatch(
    /run: bash \.ci\/run.*upload-pages-artifact.*needs: build.*deploy-pages/s,
  );
});
