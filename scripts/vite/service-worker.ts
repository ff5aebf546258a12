import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Plugin, transformWithOxc } from 'vite';
import { SINGLE_FILE } from './single-file.ts';

const SOURCE = 'workers/service-worker.ts';

/** Writes sw.js, which stores every file of the finished build but the one that repeats all the others. */
export function serviceWorker(): Plugin {
  return {
    name: 'service-worker',
    async writeBundle({ dir = '' }, bundle) {
      const built = Object.keys(bundle).filter((file) => file !== SINGLE_FILE);
      const files = [...built, ...readdirSync('public')].sort();
      const hash = files.reduce((sum, file) => sum.update(readFileSync(join(dir, file))), createHash('sha256'));
      const release = JSON.stringify({ id: hash.digest('hex').slice(0, 16), files });
      const { code } = await transformWithOxc(readFileSync(SOURCE, 'utf8'), SOURCE);
      writeFileSync(join(dir, 'sw.js'), `const RELEASE = ${release};\n${code}`);
    },
  };
}
