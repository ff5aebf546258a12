// `amp-lab` in a checkout.
import { resolve } from 'node:path';
import { main } from '../src/cli/main.ts';
import { currentApp } from './current-app.ts';

// npm starts scripts in the package's folder, and records where it was called.
const root = process.cwd();
const { AMP_LAB_DIST, INIT_CWD = root } = process.env;
process.chdir(INIT_CWD);

await main(process.argv.slice(2), () => (AMP_LAB_DIST ? resolve(root, AMP_LAB_DIST) : currentApp(root)));
