// Installs the package from its tarball and from a git URL, outside the checkout, and uses each as its user would.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { name, version } from '../package.json';

const TIMEOUT_MS = 15 * 60_000;
const SERVER_TIMEOUT_MS = 60_000;
const RESOLUTIONS = { nodenext: 'nodenext', bundler: 'esnext' };

const root = process.cwd();
const scratch = mkdtempSync(join(tmpdir(), 'amp-lab-install-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

// npm run puts the checkout's tools on PATH, where they would hide one that the package fails to bring.
const env = { ...process.env, PATH: process.env.PATH?.replace(/[^:;]*node_modules[/\\]\.bin[:;]/g, '') };

function output(cwd: string, command: string, ...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8', timeout: TIMEOUT_MS });
  assert.equal(status, 0, `${[command, ...args].join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** A repository of the working tree as it stands, so that packing leaves the checkout's own folders alone. */
function snapshot(): string {
  const folder = join(scratch, 'source');
  const files = output(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((path) => path && existsSync(path))) cpSync(file, join(folder, file));
  const settings = ['user.name=check', 'user.email=check@example.invalid', 'commit.gpgsign=false'];
  output(folder, 'git', 'init');
  output(folder, 'git', 'add', '.');
  output(folder, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '--no-verify', '-m', 'Snapshot');
  return folder;
}

function tarball(source: string): string {
  const [{ filename }] = JSON.parse(output(source, 'npm', 'pack', '--json', '--pack-destination', scratch));
  return join(scratch, filename);
}

function checkSolving(project: string, command: string): void {
  assert.equal(output(project, command, '--version').trim(), version);
  assert.match(output(project, command, '--help'), /amp-lab run/);
  const [gd, oa] = JSON.parse(output(project, command, 'run', 'n=2048&solvers=gd,oa')).runs;
  assert.deepEqual([gd.status, oa.status, oa.mse.length], ['overflow', 'completed', 300]);
  assert.equal(JSON.parse(output(project, command, 'sweep', 'n=64&T=5&sweeptrials=2')).complete, true);
}

async function checkServing(project: string, command: string): Promise<void> {
  const server = spawn(command, ['--port', '0'], {
    cwd: project,
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: SERVER_TIMEOUT_MS,
  });
  try {
    const { value: line = '' } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    const address = /http:\S+/.exec(line)?.[0];
    assert.ok(address, 'amp-lab printed no address');
    const page = await (await fetch(address)).text();
    const files = [...page.matchAll(/(?:src|href)="(\.\/[^"]+)"/g)].map((match) => match[1]);
    assert.match(files.join(' '), /\.js\b/, 'the page loads no script');
    for (const file of files) assert.equal((await fetch(new URL(file, address), { method: 'HEAD' })).status, 200, file);
    assert.equal((await fetch(new URL('package.json', address))).status, 404);
  } finally {
    server.kill();
  }
}

function checkExample(project: string): void {
  const example = /```ts\n(.*?)```/s.exec(readFileSync('docs/library.md', 'utf8'))?.[1];
  assert.ok(example, 'docs/library.md has no example');
  // A declaration that fails to resolve turns into `any`, which would accept the example too.
  const misuse = "// @ts-expect-error\nsolveExperiment({ settings: 'none', curves: [] });\n";
  writeFileSync(join(project, 'example.ts'), example + misuse);
  const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
  for (const [resolution, module] of Object.entries(RESOLUTIONS)) {
    const flags = `--noEmit --strict --target es2022 --module ${module} --moduleResolution ${resolution}`;
    output(project, process.execPath, tsc, ...flags.split(' '), 'example.ts');
  }
  writeFileSync(join(project, 'example.js'), example);
  assert.match(output(project, process.execPath, 'example.js'), /overflow.*completed/s);
}

async function check(label: string, specifier: string): Promise<void> {
  const project = join(scratch, label);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }\n');
  output(project, 'npm', 'install', '--no-audit', '--no-fund', '--engine-strict', specifier);
  const command = join(project, 'node_modules', '.bin', 'amp-lab');
  checkSolving(project, command);
  await checkServing(project, command);
  checkExample(project);
  console.log(`${name} from ${label}: amp-lab solves and serves, and the example type-checks and runs.`);
}

const source = snapshot();
await check('tarball', tarball(source));
await check('git', `git+${pathToFileURL(source).href}`);
