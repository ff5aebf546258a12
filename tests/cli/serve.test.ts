import { once } from 'node:events';
import { rmSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { builtCommand, writeFiles } from './support.ts';

const { folder, start, ampLab } = builtCommand({
  'dist/index.html': '<title>App</title>',
  'dist/sw.js': '// service worker',
  'dist/manifest.webmanifest': '{}',
  'dist/icon.svg': '<svg/>',
  'dist/assets/index-Ab3_x-9Z.js': '// script',
  'dist/assets/index-Ab3_x-9Z.css': 'a {}',
  'dist/assets/font-Ab3_x-9Z.woff2': 'font',
  'dist/.env': 'private',
  'dist/.well-known/note.txt': 'private',
  'dist-old/index.html': 'private',
  'outside.txt': 'private',
});
// On Windows a junction needs no privilege. Elsewhere it is a plain symbolic link.
symlinkSync(join(folder, 'dist-old'), join(folder, 'dist', 'link'), 'junction');

const servers = [];
afterAll(() => servers.forEach((server) => server.kill()));

async function serve(...args) {
  const server = start(...args);
  servers.push(server);
  const [line] = await once(server.stdout, 'data');
  return new URL(/http:\S+/.exec(line)[0]);
}

let address;
beforeAll(async () => {
  address = await serve('--port', '0');
});

/** Unlike fetch, this sends the path as it is written. */
async function ask(path, options = {}) {
  const [response] = await once(request(address, { path, ...options }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

test('it serves the page on loopback, whatever the query', async () => {
  expect(address.hostname).toBe('127.0.0.1');
  expect(await ask('/?kappa=10&pin=a/.b%')).toMatchObject({ status: 200, body: '<title>App</title>' });
});

test.each([
  ['/', 'text/html', 'no-cache'],
  ['/sw.js', 'text/javascript', 'no-cache'],
  ['/manifest.webmanifest', 'application/manifest+json', 'no-cache'],
  ['/icon.svg', 'image/svg+xml', 'no-cache'],
  ['/assets/index-Ab3_x-9Z.js', 'text/javascript', 'immutable'],
  ['/assets/index-Ab3_x-9Z.css', 'text/css', 'immutable'],
  ['/assets/font-Ab3_x-9Z.woff2', 'font/woff2', 'immutable'],
])('%s is %s and %s', async (path, type, caching) => {
  const { headers } = await ask(path);
  expect(headers['content-type']).toContain(type);
  expect(headers['cache-control']).toContain(caching);
});

test.each([
  '/.env',
  '/%2eenv',
  '/.well-known/note.txt',
  '/../outside.txt',
  '/%2e%2e%2foutside.txt',
  '/assets/..%5c..%5coutside.txt',
  '/../dist-old/index.html',
  '/link/index.html',
  '/package.json',
  '/assets',
  '/assets/',
  '/assets/gone-Ab3_x-9Z.js',
  '/%',
  '/%00',
])('%s is not found, and that is not cached', async (path) => {
  expect(await ask(path)).toMatchObject({ status: 404, body: 'Not found\n', headers: { 'cache-control': 'no-store' } });
});

test('it refuses other methods, and survives a backward range', async () => {
  expect((await ask('/', { method: 'POST' })).status).toBe(405);
  expect((await ask('/', { headers: { range: 'bytes=5-2' } })).status).toBe(200);
});

test('it follows a rebuild', async () => {
  writeFiles(folder, { 'dist/new.js': '// new' });
  expect((await ask('/new.js')).body).toBe('// new');
  rmSync(join(folder, 'dist', 'new.js'));
  expect((await ask('/new.js')).status).toBe(404);
});

test('a second server moves to a free port', async () => {
  const [first, second] = [await serve(), await serve()];
  expect(second.port).not.toBe(first.port);
  expect((await fetch(second)).status).toBe(200);
});

test('a busy port that was asked for is refused', async () => {
  const { code, stderr } = await ampLab('--port', address.port);
  expect(code).toBe(2);
  expect(stderr).toMatch(/^amp-lab: Port \d+ is in use[^\n]*\n$/);
});

test.runIf(process.platform === 'linux')('--host chooses the address', async () => {
  const other = await serve('--host', '127.0.0.2', '--port', address.port);
  expect(other.host).toBe(`127.0.0.2:${address.port}`);
  expect((await fetch(other)).status).toBe(200);
});
