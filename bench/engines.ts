// Times the row loops of each number format, and of MPFR in WebAssembly when given a folder where gmp-wasm is installed.
// Usage: node scripts/run-ts.js bench/engines.ts [FOLDER]
import { createRequire } from 'node:module';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { rowFrom, type NumberFormat } from '../src/numerics/formats/format.ts';
import { getFormat } from '../src/numerics/formats/registry.ts';

const LENGTH = 4096;
const ROUNDS = 5;
const ROUND_MILLISECONDS = 120;
const OPERATIONS_PER_ELEMENT = { multiply: 1, sum: 1, scale: 1, addScaled: 2, dot: 2 };
const BIG_FLOAT_BITS = [256, 1024];

type Kernel = keyof typeof OPERATIONS_PER_ELEMENT;
type Engine = { name: string } & Record<Kernel, () => unknown>;

// As in the solvers, `multiply` takes a converted double for one factor; the other loops take full significands.
const DOUBLES = Array.from({ length: LENGTH }, (_, i) => Math.sin(i + 1) * 2 ** -(i % 5));
// Close enough to 1 that repeated scaling does not overflow the narrow formats.
const DIVISOR = 0.9999;

function formatEngine<T>(format: NumberFormat<T>): Engine {
  const doubles = rowFrom(format, DOUBLES);
  const [full, products, totals] = [0, 1, 2].map(() => format.zeros(LENGTH));
  const factor = format.div(format.from(1), format.from(DIVISOR));
  format.addScaled(full, 0, factor, doubles, 0, LENGTH);
  return {
    name: format.id,
    multiply: () => format.multiply(products, full, 0, doubles, LENGTH),
    sum: () => format.sum(full, LENGTH),
    scale: () => format.scale(products, factor, LENGTH),
    addScaled: () => format.addScaled(totals, 0, factor, full, 0, LENGTH),
    dot: () => format.dot(full, 0, products, 0, LENGTH),
  };
}

/** The part of gmp-wasm's low-level binding used here. Numbers are addresses, and a rounding mode of 0 is to nearest. */
interface Mpfr {
  mpfr_t(): number;
  mpfr_t_free(target: number): void;
  mpfr_clear(target: number): void;
  mpfr_init2(target: number, bits: number): void;
  mpfr_set_d(target: number, value: number, rounding: 0): void;
  mpfr_add(target: number, a: number, b: number, rounding: 0): void;
  mpfr_mul(target: number, a: number, b: number, rounding: 0): void;
  mpfr_div(target: number, a: number, b: number, rounding: 0): void;
}

/** In place is MPFR at its best. Immutable values, which the solvers use, need a fresh number for each stored result. */
function mpfrEngine(mpfr: Mpfr, bits: number, storage: 'in place' | 'immutable'): Engine {
  const allocate = (value: number, precision = bits): number => {
    const address = mpfr.mpfr_t();
    mpfr.mpfr_init2(address, precision);
    mpfr.mpfr_set_d(address, value, 0);
    return address;
  };
  const doubles = DOUBLES.map((value) => allocate(value, 53));
  const [full, products, totals] = [0, 1, 2].map(() => DOUBLES.map(() => allocate(0)));
  const [factor, term, total] = [1, 0, 0].map((value) => allocate(value));
  mpfr.mpfr_div(factor, factor, allocate(DIVISOR), 0);
  full.forEach((address, i) => mpfr.mpfr_mul(address, factor, doubles[i], 0));
  const store = (row: number[], i: number, operation: Mpfr['mpfr_add'], a: number, b: number): void => {
    if (storage === 'in place') return operation(row[i], a, b, 0);
    const result = mpfr.mpfr_t();
    mpfr.mpfr_init2(result, bits);
    operation(result, a, b, 0);
    mpfr.mpfr_clear(row[i]);
    mpfr.mpfr_t_free(row[i]);
    row[i] = result;
  };
  return {
    name: `MPFR ${bits}, ${storage}`,
    multiply() {
      for (let i = 0; i < LENGTH; i++) store(products, i, mpfr.mpfr_mul, full[i], doubles[i]);
    },
    sum() {
      mpfr.mpfr_set_d(total, 0, 0);
      for (let i = 0; i < LENGTH; i++) mpfr.mpfr_add(total, total, full[i], 0);
    },
    scale() {
      for (let i = 0; i < LENGTH; i++) store(products, i, mpfr.mpfr_mul, factor, products[i]);
    },
    addScaled() {
      for (let i = 0; i < LENGTH; i++) {
        mpfr.mpfr_mul(term, factor, full[i], 0);
        store(totals, i, mpfr.mpfr_add, totals[i], term);
      }
    },
    dot() {
      mpfr.mpfr_set_d(total, 0, 0);
      for (let i = 0; i < LENGTH; i++) {
        mpfr.mpfr_mul(term, full[i], products[i], 0);
        mpfr.mpfr_add(total, total, term, 0);
      }
    },
  };
}

async function mpfrEngines(folder: string): Promise<Engine[]> {
  const gmp: { init(): Promise<{ binding: Mpfr }> } = createRequire(resolve(folder, 'package.json'))('gmp-wasm');
  const { binding } = await gmp.init();
  return BIG_FLOAT_BITS.flatMap((bits) => [
    mpfrEngine(binding, bits, 'in place'),
    mpfrEngine(binding, bits, 'immutable'),
  ]);
}

/** CPU nanoseconds an operation in the fastest round. A round is long enough to include garbage collection. */
function measure(engine: Engine, kernel: Kernel): number {
  let fastest = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const before = process.cpuUsage();
    const deadline = performance.now() + ROUND_MILLISECONDS;
    let passes = 0;
    for (; passes === 0 || performance.now() < deadline; passes++) engine[kernel]();
    const { user, system } = process.cpuUsage(before);
    fastest = Math.min(fastest, (user + system) / passes);
  }
  return (fastest * 1000) / (LENGTH * OPERATIONS_PER_ELEMENT[kernel]);
}

const folder = process.argv[2];
const ids = ['fp64', 'fp16', 'fp32', 'e11m40', 'dd', ...BIG_FLOAT_BITS.map((bits) => `mp${bits}`)];
const engines = [...ids.map((id) => formatEngine(getFormat(id))), ...(folder ? await mpfrEngines(folder) : [])];
const kernels = Object.keys(OPERATIONS_PER_ELEMENT) as Kernel[];

console.log(`CPU nanoseconds an operation; Node ${process.version}, ${cpus()[0]?.model}\n`);
console.log(`| engine | ${kernels.join(' | ')} |\n|---|${'--:|'.repeat(kernels.length)}`);
for (const engine of engines) {
  console.log(`| ${engine.name} | ${kernels.map((kernel) => measure(engine, kernel).toFixed(1)).join(' | ')} |`);
}
if (!folder) console.log('\nTo compare with MPFR, run `npm install gmp-wasm` in another folder and pass that folder.');
