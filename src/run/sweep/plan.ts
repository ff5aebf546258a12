// A sweep: every curve at every value of one parameter, on the problems of successive seeds.
import { PRIORS } from '../../model/priors/registry.ts';
import { REFERENCE } from '../../solvers/registry.ts';
import type { Cost } from '../cost.ts';
import { InputError } from '../input-error.ts';
import { MAX_SECONDS, refusalOf } from '../limits.ts';
import { lacksTruth } from '../own/user-data.ts';
import { fitted } from '../settings/ranges.ts';
import { DEFAULT_SETTINGS, settingText } from '../settings/settings.ts';
import { type Experiment, specOf } from '../spec.ts';
import { secondsText } from '../text.ts';
import { whyNotAnAxis } from './axis.ts';
import { trialCost } from './cost.ts';
import { type Grid, linesOf, specAt } from './grid.ts';
import type { SweepOptions } from './keys.ts';
import { valuesOf } from './values.ts';

export interface Sweep extends Grid {
  readonly trials: number;
  /** The cost of one trial at every value. */
  readonly cost: Cost;
  /** The reason for each line that is left out. `required` marks a solver's line. */
  readonly omissions: readonly { readonly required: boolean; readonly message: string }[];
}

/** Consecutive trials at some of the values: one worker's task. */
export interface Block {
  readonly grid: Grid;
  readonly first: number;
  readonly count: number;
  readonly cost: Cost;
}

const USUAL_SECONDS = 30;
/** The default number of trials is one of these. Six are the fewest whose median has a confidence interval. */
const USUAL_TRIALS = [6, 10, 20, 50, 100, 200, 500, 1000];

/** It throws an InputError, before any work, if the sweep makes no sense or is over the limits. */
export function planSweep(
  { curves, ...problem }: Experiment,
  { sweep: parameter, sweepat, sweeptrials, sweepwith }: Omit<SweepOptions, 'sweepshow'>,
): Sweep {
  if (lacksTruth(problem.file))
    throw new InputError('A sweep measures errors against the true x, and only y was given.');
  const settings = fitted(problem.settings);
  const values = valuesOf(parameter, sweepat, settings);
  const unread = whyNotAnAxis(parameter, { ...problem, curves }, values);
  if (unread) throw new InputError(`${unread} Sweep another setting.`);
  // The swept setting is reset to its default, so that moving its slider does not start the sweep again.
  const experiment = { ...problem, settings: { ...settings, [parameter]: DEFAULT_SETTINGS[parameter], trials: 1 } };
  const wanted: Grid = { experiment, parameter, values, lines: linesOf(experiment, curves, parameter, sweepwith) };

  const refusals = wanted.lines.map((line) =>
    values.flatMap((value) => {
      const spec = specAt(wanted, line, value);
      if (line.kind === 'se' && PRIORS[spec.settings.prior].learns) return 'A learned prior has no state evolution.';
      const refusal = refusalOf(spec);
      return refusal ? `${line.label} was not run at ${parameter}=${settingText(parameter, value)}: ${refusal}.` : [];
    }),
  );
  const omissions = refusals.flatMap(([message], i) =>
    message ? [{ message, required: wanted.lines[i].kind === 'solver' }] : [],
  );
  const grid = { ...wanted, lines: wanted.lines.filter((_, i) => refusals[i].length === 0) };
  if (!grid.lines.some(({ kind }) => kind === 'solver')) throw new InputError(omissions[0].message);

  const cost = trialCost(grid);
  const { seconds } = cost;
  const usual = USUAL_TRIALS.findLast((count) => count * seconds <= USUAL_SECONDS) ?? USUAL_TRIALS[0];
  // A problem that no seed draws is the same in every trial.
  const drawn = specOf({ ...problem, settings: { ...settings, trials: 2 } }, { solver: REFERENCE, overrides: {} });
  const trials = drawn.settings.trials === 1 ? 1 : sweeptrials || (settings.trials > 1 ? settings.trials : usual);
  if (trials * seconds > MAX_SECONDS) {
    const fitting = Math.floor(MAX_SECONDS / seconds);
    throw new InputError(
      `The sweep would need about ${secondsText(trials * seconds)} of computing, and the limit is ${secondsText(MAX_SECONDS)}. ` +
        `Lower ${fitting > 0 ? `its trials (sweeptrials) to ${fitting}, or ` : ''}N (n), T or the number of values.`,
    );
  }
  return { ...grid, trials, cost, omissions };
}

/** The sweep without its number of trials, so that a finished trial can be reused when that number changes. */
export function gridOf({ experiment, parameter, values, lines }: Sweep): Grid {
  return { experiment, parameter, values, lines };
}

/** Each worker gets this many blocks, so that all finish at about the same time. */
const BLOCKS_EACH = 4;

/** Divides a sweep among workers. If there are enough trials none is split, since its values often share a matrix. */
export function blocksOf(sweep: Sweep, workers: number): Block[] {
  const { values, trials, cost } = sweep;
  const shares = Math.min(trials, BLOCKS_EACH * workers);
  const parts = Math.min(values.length, Math.ceil(workers / trials));
  const start = (share: number): number => Math.floor((share * trials) / shares);
  return Array.from({ length: shares * parts }, (_, i) => {
    const [share, part] = [Math.floor(i / parts), i % parts];
    const grid = { ...gridOf(sweep), values: values.filter((_value, at) => at % parts === part) };
    const count = start(share + 1) - start(share);
    return { grid, first: start(share), count, cost: { ...cost, seconds: (count * cost.seconds) / parts } };
  });
}
