import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const SOURCES = [
  'index.html',
  'vite.config.ts',
  'package-lock.json',
  'public',
  'scripts/vite',
  'src',
  'wasm',
  'workers',
];

/** A folder's own time counts too, since deleting a file changes nothing else. */
function lastChange(path: string): number {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return 0;
  const children = stats.isDirectory() ? readdirSync(path) : [];
  return Math.max(stats.mtimeMs, ...children.map((name) => lastChange(join(path, name))));
}

/** The folder of the built app, after building it if it is missing or older than its sources. */
export function currentApp(root: string): string {
  const folder = join(root, 'dist');
  const built = lastChange(join(folder, 'index.html'));
  if (SOURCES.some((source) => lastChange(join(root, source)) > built)) {
    console.error('Building the app…');
    const vite = join(root, 'node_modules', 'vite', 'bin', 'vite.js');
    const { status } = spawnSync(process.execPath, [vite, 'build', '--logLevel', 'warn'], {
      cwd: root,
      stdio: ['ignore', 2, 2],
    });
    if (status !== 0) process.exit(status ?? 1);
  }
  return folder;
}
