// Makes a fresh clone ready for any other script. It prints to standard error only.
import { fileURLToPath } from 'node:url';
import { install, isInstalled } from './install.js';

const root = fileURLToPath(new URL('..', import.meta.url));

if (!isInstalled(root)) install(root);
await import('./build-wasm.js');
