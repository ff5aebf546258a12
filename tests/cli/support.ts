import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { build } from 'vite';
import { afterAll, beforeAll } from 'vitest';

/** A folder with these files, removed after the tests of the calling file. */
export function scratchFolder(files = {}, parent = tmpdir()) {
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, 'amp-lab-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries<string>(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

export async function ending(child) {
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { code, stdout, stderr };
}

/** The command, built as the package builds it and started in a folder with these files. */
export function builtCommand(files = {}) {
  // Under node_modules, where the bundle finds its dependencies.
  const folder = scratchFolder({ 'package.json': '{ "type": "module" }', ...files }, resolve('node_modules/.cache'));
  beforeAll(async () => {
    await build({ configFile: 'vite.lib.config.ts', build: { outDir: join(folder, 'lib') } });
  });
  const start = (...args) => spawn(process.execPath, ['lib/cli.js', ...args], { cwd: folder, timeout: 120_000 });
  return { folder, start, ampLab: (...args) => ending(start(...args)) };
}
