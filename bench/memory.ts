import { execFileSync } from 'node:child_process';
import { bytesText } from '../src/run/text.ts';
import { printTable } from './table.ts';

/** A script's expression for the peak of its process. On Linux maxRSS starts from the parent's size, and VmHWM does not. */
export const PEAK_BYTES = `1024 * (process.platform === 'linux'
  ? (await import('node:fs')).readFileSync('/proc/self/status', 'utf8').match(/VmHWM:[^0-9]*([0-9]+)/)[1]
  : process.resourceUsage().maxRSS)`;

/** WebAssembly's memory is not on the heap, so each run gets a process, and the system reports its peak. */
function peakBytes(query: string): number {
  const script = `import { readLink, streamRun } from './lib/index.js';
    const link = readLink(${JSON.stringify(query)});
    for (const point of streamRun(link, link.curves[0]));
    console.log(${PEAK_BYTES});`;
  return Number(
    execFileSync(process.execPath, ['--max-semi-space-size=1', '--input-type=module', '-e', script]).toString(),
  );
}

export function benchMemory(): void {
  const lengths = [125, 500, 2000];
  const rows = ['partial:memory=60', 'oa'].map((solver) => [
    `\`${solver}\``,
    ...lengths.map((T) => bytesText(peakBytes(`kappa=100&T=${T}&solvers=${solver}`))),
  ]);
  printTable('Peak memory of the whole process (κ = 100)', ['solver', ...lengths.map((T) => `T = ${T}`)], rows);
}
