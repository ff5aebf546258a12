// The goldens are small problems with the results of the NumPy code in bench/reference, which was written for this
// project, apart from the product. A curve stops at its first back-off, or where a last-bit change in y moves it by 1e-9.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { specOf } from '../../src/run/spec.ts';
import { readProblem } from '../../src/io/files/problem-file.ts';
import { cancellation } from '../../src/run/jobs/cancellation.ts';
import { evolution } from '../../src/run/jobs/evolution.ts';
import { runJob } from '../../src/run/jobs/run.ts';
import { growthJob } from '../../src/ui/views/overflow/job.ts';
import { collect } from '../../src/run/progress.ts';
import { strictLink, worstDifference, worstRelativeError } from '../support/runs.ts';

const read = (name) => readFileSync(new URL(`../fixtures/goldens/${name}.json`, import.meta.url), 'utf8');

describe.each(['mild-real', 'mild-complex'])('on the %s golden problem', (name) => {
  const file = readProblem(read(`${name}.problem`));

  test.each(Object.entries(JSON.parse(read(`${name}.textbook`)).mse))('%s gives the stored curve', (curve, mse) => {
    const link = strictLink(`T=${mse.length}&solvers=${curve}`);
    const actual = collect(runJob.work(specOf({ ...link, file }, link.curves[0]))).items.map((point) => point.mse);
    expect(actual).toHaveLength(mse.length);
    expect(worstRelativeError(actual, mse)).toBeLessThan(1e-9);
  });
});

describe.each(['real', 'complex', 'tall'])('on the %s golden problem', (name) => {
  const file = readProblem(read(`${name}.problem`));
  const expected = JSON.parse(read(`${name}.expected`));

  function job(kind, curve, T) {
    const link = strictLink(`T=${T}&solvers=${curve}`);
    return collect(kind.work(specOf({ ...link, file }, link.curves[0])));
  }

  function expectMatch(actual, wanted) {
    expect(actual).toHaveLength(wanted.length);
    expect(worstRelativeError(actual, wanted)).toBeLessThan(1e-6);
  }

  const beyond = JSON.parse(read(`${name}.beyond`));

  test.each(Object.entries({ ...expected.mse, ...beyond.mse }))('%s gives the stored curve', (curve, mse) => {
    expectMatch(
      job(runJob, curve, mse.length).items.map((point) => point.mse),
      mse,
    );
  });

  test('the cancellation analysis gives the stored ω and worst factors', () => {
    const rows = job(cancellation, 'wscg-r:precision=mp256', expected.worstCancellationFactor.length).items;
    expected.omega.forEach((omega, t) => expectMatch(rows[t].omega, omega));
    expectMatch(
      rows.map(({ power }) => 10 ** Math.max(...power.factor)),
      expected.worstCancellationFactor,
    );
  });

  test('w_k grows as stored', () => {
    const { log10AbsW } = expected;
    const { points } = job(growthJob, 'gd', Math.ceil(log10AbsW.length / 2)).result;
    const logarithms = points.slice(0, log10AbsW.length).map(({ log10W }) => log10W);
    expect(worstDifference(logarithms, log10AbsW)).toBeLessThan(Math.log10(1 + 1e-6));
  });

  test('OAMP’s state evolution is as stored', () => {
    expectMatch(job(evolution, 'oamp', expected.oampStateEvolution.length).items, expected.oampStateEvolution);
  });
});
