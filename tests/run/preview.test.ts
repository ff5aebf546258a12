import { expect, test } from 'vitest';
import { parseLink } from '../../src/io/links/link.ts';
import { SMALL_PROBLEM_N } from '../../src/model/small-problem.ts';
import { cancellation } from '../../src/run/jobs/cancellation.ts';
import { onSmallProblem } from '../../src/run/jobs/job.ts';
import { problemOf } from '../../src/run/execution/problems.ts';
import { collect } from '../../src/run/progress.ts';
import { run } from '../../src/run/execution/runner.ts';
import { runJob } from '../../src/run/jobs/run.ts';
import { solveExperiment } from '../../src/run/execution/solve.ts';
import { largeControlOf, smallSizeText } from '../../src/teaching/small-size.ts';
import { factorsJob } from '../../src/ui/views/cancellation/job.ts';
import { growthJob } from '../../src/ui/views/overflow/job.ts';
import { specFor, worstDifference } from '../support/runs.ts';

const preview = (query) => ({ ...specFor(query), preview: true });
const levels = (spec) => collect(run(spec)).items.map(({ mse }) => 10 * Math.log10(mse));
const power = (vector, count) => vector.reduce((total, value) => total + value * value, 0) / count;

test.each(['mu=0.1', 'field=complex&mu=0.3&delta=1.4', 'prior=qam16&snr=10'])(
  'the small problem for %s has exactly the powers of its ensemble',
  (query) => {
    const { x, y, n, m, operator, noiseVariance } = collect(problemOf(preview(query))).result;
    const clean = new Float64Array(y.length);
    operator.apply(clean, x);
    expect(n).toBe(SMALL_PROBLEM_N);
    expect(power(x, n)).toBeCloseTo(1, 10);
    expect(power(operator.svd.singularValues, n)).toBeCloseTo(1, 10);
    expect(
      power(
        y.map((value, i) => value - clean[i]),
        m,
      ) / noiseVariance,
    ).toBeCloseTo(1, 8);
  },
);

test('a preview overflows where the paper says, and so does the mark on the chart', () => {
  const marks = collect(growthJob.work({ ...specFor('solvers=oamp'), formats: ['fp64', 'fp32', 'dd', 'mp256'] })).result
    .overflows;
  const failures = ['fp64', 'fp32', 'dd'].map(
    (format) => collect(run(preview(`solvers=gd&precision=${format}`))).result.failure,
  );
  for (const found of [marks, failures])
    expect(found.map(({ index, iteration }) => [index, iteration])).toEqual([
      [273, 137],
      [36, 19],
      [273, 137],
    ]);
});

test('a preview arrives with the full run, and is whole although it stopped early', () => {
  const query = 'kappa=20&T=90&solvers=oa';
  const [quick, full] = [preview(query), specFor(query)].map((spec) => collect(run(spec)).items);
  const arrival = (points) => points.findIndex(({ mse }) => mse < 1.12 * points.at(-1).mse);
  expect(quick.map(({ matvecs }) => matvecs)).toEqual(full.map(({ matvecs }) => matvecs));
  expect(Math.abs(arrival(quick) / arrival(full) - 1)).toBeLessThan(0.15);
  expect(Math.abs(10 * Math.log10(quick.at(-1).mse / full.at(-1).mse))).toBeLessThan(1);
});

test.each([
  'gd4:precision=mp160',
  'oa:precision=fp32',
  'wscg-r:precision=mp256',
  'wscg-r:precision=dd',
  'cd:precision=dd',
])('the stand-in for %s draws the curve of the format itself', (curve) => {
  const query = `n=512&kappa=30&T=30&solvers=${curve}`;
  expect(worstDifference(levels(preview(query)), levels(specFor(query)))).toBeLessThan(0.05);
  expect(collect(run(preview(query))).items.at(-1).matvecs).toBe(collect(run(specFor(query))).items.at(-1).matvecs);
});

test.each([
  ['n=4096', true],
  ['matrix=haar&n=4096', true],
  ['n=512&precision=mp256', true],
  ['n=2048', false],
  ['matrix=blur', false],
  ['signal=phantom', false],
  ['n=262144&T=2000', false],
])('whether a run with %s has a preview is %s', (query, previewed) => {
  const job = { kind: runJob, input: specFor(`${query}&solvers=oa`) };
  expect(onSmallProblem(job) !== job).toBe(previewed);
});

test('the factors from FP64 alone are those of the wide analysis', () => {
  const spec = specFor('n=512&kappa=50&T=36&solvers=wscg-r:basis=chebyshev');
  const [quick, full] = [factorsJob, cancellation].map((kind) => collect(kind.work(spec)).items.at(-1));
  expect(Math.max(...full.power.factor)).toBeGreaterThan(17);
  for (const basis of ['power', 'chebyshev'])
    expect(worstDifference([...quick[basis].factor], [...full[basis].factor])).toBeLessThan(1e-6);
});

test.each([
  [
    'n=256&kappa=150&T=90&solvers=oa',
    /^The cause is the small N: at N = 16384, OA-GD-MAMP reaches OAMP at iteration \d+\.$/,
  ],
  ['n=128&kappa=30&T=8&solvers=oa', /^$/],
])('a shortfall at %s is put down to N only if a large N mends it', (query, sentence) => {
  const results = solveExperiment(parseLink(query));
  expect(smallSizeText(results, solveExperiment(largeControlOf(results)))).toMatch(sentence);
});
