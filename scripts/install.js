import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** Whether node_modules holds what the lock file lists. Optional packages may be for other platforms. */
export function isInstalled(root) {
  return Object.entries(readJson(join(root, 'package-lock.json')).packages).every(([folder, { version, optional }]) => {
    if (folder === '') return true;
    const manifest = join(root, folder, 'package.json');
    return existsSync(manifest) ? readJson(manifest).version === version : Boolean(optional);
  });
}

/** Unlike `npm ci`, this keeps the packages that are already right. */
export function install(root) {
  console.error('Installing the dependencies…');
  const command = [
    'npm install --no-save --no-audit --no-fund',
    // The package's own `prepare` script would come back here.
    '--ignore-scripts',
    // A surrounding npm command hands its flags down through the environment.
    '--include=dev --global=false --dry-run=false --loglevel=warn --prefix=.',
  ].join(' ');
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', process.stderr, process.stderr] });
  if (status !== 0) process.exit(status ?? 1);
}
