// Runs a TypeScript entry point, which Node 20 cannot do itself, after installing what is missing.
// The benchmark is bundled instead: tsx wraps named functions, which changes timings and breaks those sent to a page.
// Usage: node scripts/run-ts.js ENTRY [ARGUMENTS…]
import { pathToFileURL } from 'node:url';
import './setup.js';

// Imported late, since on a fresh clone setup.js has only now installed it.
await import('tsx');
process.argv.splice(1, 1);
await import(pathToFileURL(process.argv[1]).href);
