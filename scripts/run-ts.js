// Bundles a TypeScript entry point and runs it: Node 20 cannot run TypeScript itself.
// Usage: node scripts/run-ts.js ENTRY [ARGUMENTS…]
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import './setup.js';

// Imported late, since on a fresh clone setup.js has only now installed it.
const { build } = await import('vite');

const root = fileURLToPath(new URL('..', import.meta.url));
const cache = join(root, 'node_modules', '.cache');
mkdirSync(cache, { recursive: true });
const outDir = mkdtempSync(join(cache, 'run-'));
process.on('exit', () => rmSync(outDir, { recursive: true, force: true }));

// Vite sets NODE_ENV, which the entry point and its children should not inherit.
const { NODE_ENV } = process.env;
await build({
  root,
  configFile: false,
  publicDir: false,
  logLevel: 'error',
  build: { ssr: resolve(process.argv[2]), outDir, rolldownOptions: { output: { entryFileNames: 'main.mjs' } } },
});
if (NODE_ENV === undefined) delete process.env.NODE_ENV;
process.argv.splice(1, 1);
await import(pathToFileURL(join(outDir, 'main.mjs')).href);
