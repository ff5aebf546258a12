// Compiles wasm/kernels.ts and writes its bytes as a module, so that no platform has to fetch or read a file.
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const sources = new URL('../wasm/', import.meta.url);
const target = new URL('../src/numerics/simd/binary.ts', import.meta.url);

const changed = Math.max(...readdirSync(sources).map((name) => statSync(new URL(name, sources)).mtimeMs));

if (!existsSync(target) || statSync(target).mtimeMs < changed) {
  const { default: asc } = await import('assemblyscript/asc');
  const flags = '-O3 --enable simd --runtime stub --importMemory --noExportMemory --noAssert --outFile kernels.wasm';
  const { error, stderr } = await asc.main(['wasm/kernels.ts', '--baseDir', root, ...flags.split(' ')], {
    writeFile(_name, bytes) {
      const header = '// Generated from wasm/kernels.ts by scripts/build-wasm.js.';
      writeFileSync(target, `${header}\nexport const BINARY: readonly number[] = [${bytes.join(',')}];\n`);
    },
  });
  if (error) {
    console.error(stderr.toString());
    process.exit(1);
  }
}
