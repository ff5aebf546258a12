// Finds a Chromium for Playwright, installing one if it must.
import { chromium } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join, resolve } from 'node:path';

/** The options for Playwright's `chromium.launch`. */
export interface BrowserLaunch {
  readonly executablePath: string;
  readonly args: string[];
}

// Without these Chromium calls its maker's hosts at every start.
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
// Full browsers only, as users have: Chromium's headless shell lays out text differently, and so hides faults.
const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'microsoft-edge'];
const DOWNLOAD_TIMEOUT_MS = 5 * 60_000;
const isWindows = process.platform === 'win32';

function onPath(name: string): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, isWindows ? `${name}.exe` : name)).filter((path) => existsSync(path));
}

/** A download may lack system libraries, and Ubuntu's chromium-browser may be a stub. On Windows, asking opens a window. */
function starts(path: string): boolean {
  return existsSync(path) && (isWindows || spawnSync(path, ['--version'], { timeout: 30_000 }).status === 0);
}

function succeeds([command, ...args]: string[], timeout?: number): boolean {
  return spawnSync(command, args, { stdio: ['ignore', 2, 2], timeout }).status === 0;
}

function fromSetting(): string | undefined {
  const setting = process.env.AMP_LAB_BROWSER;
  if (!setting) return undefined;
  const path = [...onPath(setting), resolve(setting)].find(starts);
  if (!path) throw new Error(`AMP_LAB_BROWSER is "${setting}", which is not a browser that starts.`);
  return path;
}

function fromPath(): string | undefined {
  return NAMES.flatMap(onPath).find(starts);
}

function fromPlaywright(): string | undefined {
  const path = chromium.executablePath();
  if (!existsSync(path)) {
    console.error('No browser is on PATH. Trying Playwright’s download…');
    const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli');
    succeeds([process.execPath, playwright, 'install', '--no-shell', 'chromium'], DOWNLOAD_TIMEOUT_MS);
  }
  return starts(path) ? path : undefined;
}

function fromDebian(): string | undefined {
  const isRoot = process.getuid?.() === 0;
  if (onPath('apt-get').length === 0 || !(isRoot || spawnSync('sudo', ['-n', 'true']).status === 0)) return undefined;
  console.error('Installing Debian’s Chromium…');
  const apt = [...(isRoot ? [] : ['sudo', '-n']), 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get'];
  succeeds([...apt, 'update']);
  succeeds([...apt, 'install', '--yes', '--no-install-recommends', 'chromium', 'fonts-dejavu-core']);
  return fromPath();
}

export function findBrowser(): BrowserLaunch {
  const executablePath = fromSetting() ?? fromPath() ?? fromPlaywright() ?? fromDebian();
  if (executablePath) return { executablePath, args: [...FLAGS] };
  throw new Error(
    'No browser was found. Install Chromium or Chrome (on Debian: sudo apt-get install chromium), ' +
      'and put it on PATH or set AMP_LAB_BROWSER to its program file.',
  );
}
