import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isInstalled } from '../../scripts/install.js';
import { scratchFolder, writeFiles } from './support.ts';

const folder = scratchFolder({ 'node_modules/a/package.json': '{ "version": "1.0.0" }' });

test.each([
  ['the same version', { 'node_modules/a': { version: '1.0.0' } }, true],
  ['another version', { 'node_modules/a': { version: '1.0.1' } }, false],
  ['a new package', { 'node_modules/b': { version: '1.0.0' } }, false],
  ['a package for another platform', { 'node_modules/b': { version: '1.0.0', optional: true } }, true],
])('a lock file with %s', (_name, packages, installed) => {
  writeFiles(folder, { 'package-lock.json': JSON.stringify({ packages: { '': {}, ...packages } }) });
  expect(isInstalled(folder)).toBe(installed);
});

test('the lock file names no registry', () => {
  expect(readFileSync('package-lock.json', 'utf8')).not.toContain('"resolved"');
});
