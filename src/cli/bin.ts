#!/usr/bin/env node
// The installed `amp-lab`. It is built into lib/, beside dist/.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { main } from './main.ts';

await main(process.argv.slice(2), () => join(fileURLToPath(import.meta.url), '..', '..', 'dist'));
