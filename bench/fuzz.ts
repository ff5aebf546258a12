// Fuzz testing: solves seeded random settings, and exits with 1 unless each ends in finite curves or a named failure.
// Usage: npm run fuzz -- [COUNT] [SEED]
import { audit } from '../tests/support/audit.ts';
import { randomLink } from '../tests/support/random-link.ts';

/** One setting in this many also runs the jobs behind the page's views. */
const JOBS_EVERY = 5;

const [count = 2000, seed = 1] = process.argv.slice(2).map(Number);
if (![count, seed].every((value) => Number.isInteger(value) && value >= 0)) {
  console.error('Usage: npm run fuzz -- [COUNT] [SEED], with whole numbers.');
  process.exit(2);
}

const endings = new Map<string, { count: number; example: string }>();
let faulty = 0;
let slowest = { seconds: 0, link: '' };
for (let index = 0; index < count; index++) {
  const link = randomLink(seed, index);
  const start = performance.now();
  const { result, faults } = audit(link, index % JOBS_EVERY === 0);
  const seconds = (performance.now() - start) / 1000;
  if (seconds > slowest.seconds) slowest = { seconds, link };
  if (faults.length > 0) {
    faulty++;
    console.log(`FAULT ${link}\n  ${faults.join('\n  ')}`);
  }
  const cause = result?.failure?.message.replace(/, and then .*/, '').replace(/[−-]?\d[\d.e+−-]*/g, '#');
  const ending = [result?.status ?? 'exception', cause?.replace(/\S+#\S* number| in \S+$/, '…')]
    .filter(Boolean)
    .join(': ');
  const known = endings.get(ending) ?? { count: 0, example: link };
  endings.set(ending, { ...known, count: known.count + 1 });
}

console.log('| settings | ending | example |\n|--:|---|---|');
for (const [ending, { count, example }] of [...endings].sort((a, b) => b[1].count - a[1].count)) {
  console.log(`| ${count} | ${ending} | ${example} |`);
}
console.log(`\n${count} settings from seed ${seed}: ${faulty} with a fault.`);
console.log(`The slowest took ${slowest.seconds.toFixed(1)} s: ${slowest.link}`);
process.exitCode = faulty > 0 ? 1 : 0;
