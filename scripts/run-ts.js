// Bundles a TypeScript entry point and runs it: Node 20 cannot run TypeScript itself.
// Usage: node scripts/run-ts.js ENTRY [ARGUMENTS…]
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'vite';

const root = fileURLToPath(new URL('..', import.meta.url));
const cache = join(root, 'node_modules', '.cache');
mkdirSync(cache, { recursive: true });
const outDir = mkdtempSync(join(cache, 'run-'));
process.on('exit', () => rmSync(outDir, { recursive: true, force: true }));

await build({
  root,
  configFile: false,
  publicDir: false,
  logLevel: 'error',
  build: { ssr: resolve(process.argv[2]), outDir, rolldownOptions: { output: { entryFileNames: 'main.mjs' } } },
});
process.argv.splice(1, 1);
await import(pathToFileURL(join(outDir, 'main.mjs')).href);
