// What must hold of any setting at all: finite numbers or a named failure, and never an exception.
import { basisOf, isConstellation, type RunSpec, trialsOf } from '../../src/run/spec.ts';
import { cancellation } from '../../src/run/jobs/cancellation.ts';
import { sumJob } from '../../src/ui/views/cancellation/job.ts';
import { evolution, evolutionSpec } from '../../src/run/jobs/evolution.ts';
import { growthJob } from '../../src/ui/views/overflow/job.ts';
import { spectrumJob } from '../../src/ui/views/spectrum/job.ts';
import { transferJob } from '../../src/ui/views/transfer/job.ts';
import { learnedPriors } from '../../src/ui/views/prior/job.ts';
import { snapshots } from '../../src/ui/views/signal/job.ts';
import { PRIORS } from '../../src/model/priors/registry.ts';
import { inspect } from '../../src/run/jobs/inspection.ts';
import { mapCell, fixedPoints } from '../../src/ui/views/map/job.ts';
import { storedTraces } from '../../src/run/jobs/stored-traces.ts';
import { problemFile, openFile } from '../../src/io/files/job.ts';
import { collect } from '../../src/run/progress.ts';
import type { CurveResult } from '../../src/run/results.ts';
import { jobFor } from '../../src/teaching/evidence.ts';
import { summarySentences } from '../../src/teaching/run-summary.ts';
import { SOLVERS } from '../../src/solvers/registry.ts';
import { solve } from './runs.ts';

const UNEXPLAINED = /NaN|Infinity|undefined|null/;

/** The path to the first number that fails the test. */
function findNumber(value: unknown, isBad: (value: number) => boolean, path: string): string | null {
  if (typeof value === 'number') return isBad(value) ? `${path} is ${value}` : null;
  if (typeof value !== 'object' || value === null) return null;
  for (const [name, part] of Object.entries(value)) {
    const found = findNumber(part, isBad, `${path}.${name}`);
    if (found) return found;
  }
  return null;
}

const notFinite = (value: unknown, path: string): string | null => findNumber(value, (x) => !Number.isFinite(x), path);
/** For results that hold logarithms, where an infinity stands for zero or for an overflow. */
const notANumber = (value: unknown, path: string): string | null => findNumber(value, Number.isNaN, path);

function runFaults(result: CurveResult): (string | null)[] {
  const { T } = result.spec.settings;
  const story = summarySentences([result]).join(' ');
  return [
    notFinite([result.mse, result.matvecs, result.seconds, result.band, result.target], 'curve'),
    story === '' || UNEXPLAINED.test(story) ? `the story is "${story}"` : null,
    ...result.trials.flatMap(({ points, outcome }) => {
      const { failure } = outcome ?? {};
      const accounted = failure
        ? failure.iteration === Math.min(points.length + 1, T) && !UNEXPLAINED.test(failure.message)
        : points.length === T;
      return [notFinite(points, 'points'), accounted ? null : `${points.length} points, ${JSON.stringify(outcome)}`];
    }),
  ];
}

function cancellationFaults(spec: RunSpec): (string | null)[] {
  const rows = collect(cancellation.work(spec)).items;
  const last = rows.at(-1);
  if (!last) return [];
  const steps = rows.slice(-last.omega.length).map(({ innerSteps }) => innerSteps);
  const sums = (['power', 'chebyshev', 'lanczos'] as const).map(
    (basis) => collect(sumJob.work({ ...spec, basis, steps, log10Factor: last[basis].factor[0] })).result,
  );
  return [notANumber(rows, 'cancellation'), notANumber(sums, 'sum')];
}

/** The views' jobs cost several runs each, so they get fewer iterations. */
function jobFaults(whole: RunSpec): (string | null)[] {
  const [first] = trialsOf(whole);
  const spec = { ...first, settings: { ...first.settings, T: Math.min(first.settings.T, 24) } };
  const { family } = SOLVERS[spec.solver];
  const faults = [
    jobFor('evolution', spec) && notFinite(collect(evolution.work(evolutionSpec(spec))), 'evolution'),
    notANumber(collect(growthJob.work(spec)), 'growth'),
    notFinite(collect(spectrumJob.work(spec)), 'spectrum'),
    notFinite(collect(inspect.work(spec)), 'inspect'),
    notFinite(collect(mapCell.work([spec])), 'mapCell'),
    notFinite(
      collect(snapshots.work({ ...spec, baselines: false, show: 'estimate' })).items.map((item) => [
        item?.mse,
        item?.entries,
      ]),
      'snapshots',
    ),
  ];
  // The page asks a learned prior for no state evolution.
  if (PRIORS[spec.settings.prior].learns) faults.push(notFinite(collect(learnedPriors.work(spec)), 'learnedPriors'));
  else if (family !== 'lasso' || !isConstellation(spec.settings))
    faults.push(
      notFinite(collect(transferJob.work(spec)), 'transfer'),
      notFinite(collect(fixedPoints.work([spec])), 'fixedPoints'),
    );
  if (family === 'gd-mamp') {
    // After an overflow the stored value may really be ∞ − ∞, and then its bits say so.
    const stored = collect(storedTraces.work(spec)).items.flatMap(({ w, chi }) => [w, chi]);
    faults.push(
      notANumber(
        stored.filter(({ bits }) => bits.kind !== 'nan'),
        'storedTraces',
      ),
    );
  }
  if (basisOf(spec)) faults.push(...cancellationFaults(spec));
  if (spec.settings.matrix === 'transform' && !spec.settings.mix && spec.settings.signal !== 'phantom') {
    const bytes = new TextEncoder().encode(collect(problemFile.work(spec)).result);
    faults.push(notFinite(collect(openFile.work({ bytes })), 'openFile'));
  }
  return faults;
}

export interface Audit {
  /** Null after an exception in the run itself. */
  readonly result: CurveResult | null;
  readonly faults: readonly string[];
}

export function audit(link: string, withJobs: boolean): Audit {
  let result: CurveResult | null = null;
  const faults: (string | null)[] = [];
  try {
    [result] = solve(link);
    faults.push(...runFaults(result));
    if (withJobs) faults.push(...jobFaults(result.spec));
  } catch (error) {
    faults.push(`it threw ${String(error)}`);
  }
  return { result, faults: faults.filter((fault) => fault !== null) };
}
