import { spawnSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test as anywhere, vi } from 'vitest';
import { findBrowser } from '../../scripts/browser.ts';
import { scratchFolder, writeFiles } from './support.ts';

vi.mock('node:child_process');
vi.mock('@playwright/test', () => ({ chromium: { executablePath: () => join(bin, 'downloaded') } }));

// The machines below are Unix ones: they have user ids, and programs without .exe.
const test = anywhere.skipIf(process.platform === 'win32');
const scratch = scratchFolder();
let bin;
let commands;

/** A machine with these programs, on which no real command runs. */
function machine(programs, { uid = 1000, sudo = false, download = false, packages = ['chromium'] } = {}) {
  const add = (name) => writeFiles(bin, { [name]: '' });
  programs.forEach(add);
  vi.spyOn(process, 'getuid').mockReturnValue(uid);
  vi.mocked(spawnSync).mockImplementation((command, args) => {
    const line = [command, ...args].join(' ');
    commands.push(line);
    if (download && line.endsWith('--no-shell chromium')) add('downloaded');
    if (line.includes('apt-get install')) {
      const found = args.find((name) => packages.includes(name));
      if (found) add(found);
      return { status: found ? 0 : 100 };
    }
    return { status: line.includes('chromium-browser') || (command === 'sudo' && !sudo) ? 1 : 0 };
  });
}

beforeEach(() => {
  bin = mkdtempSync(join(scratch, 'bin-'));
  commands = [];
  vi.stubEnv('PATH', bin).stubEnv('AMP_LAB_BROWSER', '');
  vi.spyOn(console, 'error').mockImplementation(() => {});
});
afterEach(() => vi.unstubAllEnvs().restoreAllMocks());

test('the setting comes before PATH, and a wrong one is not passed over', () => {
  machine(['chromium', 'mine']);
  vi.stubEnv('AMP_LAB_BROWSER', join(bin, 'mine'));
  expect(findBrowser().executablePath).toBe(join(bin, 'mine'));
  vi.stubEnv('AMP_LAB_BROWSER', 'missing');
  expect(findBrowser).toThrow(/AMP_LAB_BROWSER/);
});

test('a browser on PATH that starts needs no install', () => {
  machine(['chromium-browser', 'google-chrome']);
  expect(findBrowser().executablePath).toBe(join(bin, 'google-chrome'));
  expect(findBrowser().args).toContain('--disable-background-networking');
  expect(commands.join()).not.toContain('install');
});

test('Playwright’s download comes before Debian’s package', () => {
  machine(['apt-get'], { uid: 0, download: true });
  expect(findBrowser().executablePath).toBe(join(bin, 'downloaded'));
});

test.each([{ uid: 0 }, { sudo: true }])('with %j, Debian’s package follows a failed download', (rights) => {
  machine(['apt-get'], rights);
  expect(findBrowser().executablePath).toBe(join(bin, 'chromium'));
  expect(commands.find((line) => line.includes('apt-get install')).startsWith('sudo -n')).toBe('sudo' in rights);
});

test('the headless shell is passed over, on PATH and among Debian’s packages', () => {
  machine(['apt-get', 'chromium-headless-shell'], { uid: 0, packages: ['chromium', 'chromium-headless-shell'] });
  expect(findBrowser().executablePath).toBe(join(bin, 'chromium'));
  expect(commands.join()).not.toContain('headless');
});

test('without the right to install, it says what to install', () => {
  machine(['apt-get']);
  expect(findBrowser).toThrow(/apt-get install chromium/);
  expect(commands.join()).not.toContain('apt-get');
});
