// Computes every paper figure and rewrites docs/figures.md. Usage: npm run figures
import { least } from 'd3-array';
import { writeFileSync } from 'node:fs';
import { arch, availableParallelism, cpus, loadavg, type } from 'node:os';
import type { Evidence } from '../src/teaching/evidence.ts';
import type { Verdict } from '../src/teaching/scene.ts';
import type { PaperFigure } from '../src/teaching/figures/figure.ts';
import { MUCH_SLOWER, TOLERANCE } from '../src/teaching/figures/judge.ts';
import { FIGURES } from '../src/teaching/figures/registry.ts';
import { gatherEvidence } from './gather-evidence.ts';
import { parseLink } from '../src/io/links/link.ts';
import { type CurveResult, REACH_DB } from '../src/run/results.ts';
import { listText } from '../src/run/text.ts';

const PAGE = 'docs/figures.md';
const TIMED_RUNS = 3;

interface Row extends Verdict {
  readonly figure: PaperFigure;
}

const isTimed = ({ link }: PaperFigure): boolean => parseLink(link).view.x === 'runtime';

const totalSeconds = ({ seconds }: CurveResult): number => seconds.at(-1) ?? 0;

/** Each curve's fastest run: other work on the machine, and compiling, can only add to a time. */
function undisturbed(figure: PaperFigure): Evidence {
  const runs = Array.from({ length: TIMED_RUNS }, () => gatherEvidence(figure, parseLink(figure.link)));
  const results = runs[0].results.map(
    (_, i) =>
      least(
        runs.map((run) => run.results[i]),
        totalSeconds,
      ) as CurveResult,
  );
  return { ...runs[0], results };
}

function compute(figure: PaperFigure): Row {
  const finding = figure.check(isTimed(figure) ? undisturbed(figure) : gatherEvidence(figure, parseLink(figure.link)));
  console.log(`${figure.name}: ${finding.text} ${finding.details}`);
  return { figure, ...finding };
}

function section({ figure: { id, name, title, text: paper, notes = [], link }, text, details }: Row): string {
  return [
    `### ${name}: ${title}`,
    paper,
    `**${text}** ${details}`,
    ...notes,
    `\`?figure=${id}\` stands for \`${link}\``,
  ]
    .join('\n\n')
    .replaceAll('\u00a0', ' ');
}

function page(rows: readonly Row[], load: number): string {
  const names = (chosen: readonly Row[]): string => listText(chosen.map(({ figure }) => figure.name)) || 'none';
  const cores = availableParallelism();
  return `# The paper's figures

The **Paper figures** menu recomputes each figure of "Memory AMP: Overflow Avoidance, Complexity Reduction, and
Comparative Analysis" by Shunqi Huang, Lei Liu and Brian M. Kurkoski. \`npm run figures\` computes them all and rewrites
this page; their wording is in \`src/teaching/figures/\`.

- Agree with the paper: ${names(rows.filter(({ holds }) => holds))}.
- Differ from it in some respect: ${names(rows.filter(({ holds }) => !holds))}.

## Results

${rows.map(section).join('\n\n')}

## How a run is judged

- A curve **reaches OAMP's MSE** when it first comes within ${REACH_DB} dB of OAMP's final MSE on the same problem. It
  **converges** if it also ends there. The paper defines no such level, and a curve flattens somewhat later.
- Where the paper says "about" or "similar", a number may be ${100 * TOLERANCE}% off. "Far longer" is at least ${MUCH_SLOWER} times as long.
- After Fig. 1 the paper's GD-MAMP is the overflow-avoiding form, here OA-GD-MAMP.
- WS-CG-VAMP(r) gives the same results as WS-CG-VAMP in exact arithmetic, from fewer matvecs.
- A figure is one problem, drawn from seed 1, unless its link sets \`trials\`; then a curve is the median over successive
  seeds. Counts and thresholds move with the seed.

## Timing

${names(rows.filter(({ figure }) => isTimed(figure)))} are timed. A time is the wall-clock time inside the solver's own steps, without building
the matrix or measuring the MSE, and the mean when there are several trials. For this page the curves ran one after
another on one thread, and each is the fastest of ${TIMED_RUNS} runs. The browser runs several at once, and only once, so its
times differ, and on a busy device so can its verdict.

Measured with Node ${process.versions.node} on ${type()} ${arch()}, ${cpus()[0]?.model.trim() ?? 'an unknown processor'}, with ${cores} core${cores === 1 ? '' : 's'} available and a load
average of ${load.toFixed(1)} at the end.

## Settings

\`?figure=ID\` stands for the query given with each figure, and further keys change it: \`?figure=3b&n=512\`. Once a figure's own slider
has moved, the page says what the run found, and gives no verdict. Where cancellation decides, a browser's rounding may move a failure
by an iteration. Keys left out have the defaults in [links.md](links.md), among them N = 16384, δ = 0.5, μ = 0.1, SNR = 35 dB, L = 3, I = 1 and the real field.
`;
}

const rows = FIGURES.map(compute);
writeFileSync(PAGE, page(rows, loadavg()[0]));
console.log(`Wrote ${PAGE}.`);
