import { describe, expect, test } from 'vitest';
import { errorRates, expectedErrorRates } from '../../src/model/priors/error-rates.ts';
import { PRIORS } from '../../src/model/priors/registry.ts';
import { finish } from '../../src/numerics/generators.ts';
import { normalTail as Q } from '../../src/numerics/normal-tail.ts';
import { prepareMatrix } from '../../src/run/own/prepare-matrix.ts';
import { collect } from '../../src/run/progress.ts';
import { finalMse } from '../../src/run/results.ts';
import { PARAMETERS } from '../../src/run/sweep/keys.ts';
import { linearMmse, modePowers } from '../../src/run/sweep/linear-mmse.ts';
import { blocksOf, planSweep } from '../../src/run/sweep/plan.ts';
import { measureOf, sweepCurves } from '../../src/run/sweep/summary.ts';
import { sweepTheory } from '../../src/run/sweep/theory.ts';
import { sweepTrials } from '../../src/run/sweep/trials.ts';
import { valuesOf } from '../../src/run/sweep/values.ts';
import { problemFor, solve, strictLink, worstDifference } from '../support/runs.ts';

function plan(query, file = undefined) {
  const { settings, curves, view } = strictLink(query);
  const sweep = planSweep({ settings, curves, file }, view);
  return { ...sweep, measure: measureOf(sweep, view.sweepshow), stat: view.stat };
}

/** Each line's points, by its name. */
function swept(query, workers = 1, file = undefined) {
  const sweep = plan(query, file);
  const jobs = [...blocksOf(sweep, workers).map(sweepTrials), sweepTheory(sweep)];
  const curves = sweepCurves(
    sweep,
    jobs.flatMap((job) => collect(job).items),
    sweep.measure,
    sweep.stat,
  );
  return Object.fromEntries(curves.map(({ line, points }) => [line.name, points]));
}

const linear = (snr) => 10 ** (snr / 10);

// The Gray-coded rates are Cho and Yoon's, in the SNR of a symbol.
const TEXTBOOK = [
  ['bpsk', 'ber', (s) => Q(Math.sqrt(s))],
  ['qpsk', 'ber', (s) => Q(Math.sqrt(s))],
  ['qpsk', 'ser', (s) => 2 * Q(Math.sqrt(s)) - Q(Math.sqrt(s)) ** 2],
  ['qam16', 'ber', (s, q = (k) => Q(k * Math.sqrt(s / 5))) => (3 * q(1) + 2 * q(3) - q(5)) / 4],
  ['qam64', 'ser', (s) => 1 - (1 - 1.75 * Q(Math.sqrt(s / 21))) ** 2],
  ['qam64', 'ber', (s, q = (k) => Q(k * Math.sqrt(s / 21))) => (7 * q(1) + 6 * q(3) - q(5) + q(9) - q(13)) / 12],
];

test.each(TEXTBOOK)('%s through a unitary matrix has the textbook %s', (prior, measure, rate) => {
  const lines = swept(
    `n=256&kappa=1&delta=1&T=2&solvers=oamp&prior=${prior}&sweepshow=${measure}&sweepat=0,8&sweeptrials=30`,
  );
  expect(Object.keys(lines)).toEqual(['oamp', 'se:oamp', 'lmmse']);
  for (const { at, interval } of [...lines.oamp, ...lines.lmmse]) {
    expect(interval[0]).toBeLessThan(rate(linear(at)));
    expect(interval[1]).toBeGreaterThan(rate(linear(at)));
    expect(interval[1] / interval[0]).toBeLessThan(2.5);
  }
  for (const { at, value } of lines['se:oamp']) expect(value / rate(linear(at))).toBeCloseTo(1, 9);
});

const IDENTITY = {
  field: 'real',
  m: 50,
  n: 50,
  entries: Float64Array.from({ length: 2500 }, (_, i) => Number(i % 51 === 0)),
};

test.each(['off', 'on'])('QPSK through a user’s identity matrix has the textbook rate, with mix=%s', (mix) => {
  const file = { matrix: finish(prepareMatrix(IDENTITY)), unit: 1 };
  const { oamp } = swept(`prior=qpsk&T=3&solvers=oamp&mix=${mix}&sweepat=0,4,8&sweeptrials=200`, 1, file);
  for (const { at, interval, count } of oamp) {
    expect(count.sent).toBe(200 * 100);
    expect(interval[0]).toBeLessThan(Q(Math.sqrt(linear(at))));
    expect(interval[1]).toBeGreaterThan(Q(Math.sqrt(linear(at))));
  }
});

test('a y without its x cannot be swept', () => {
  const file = {
    matrix: finish(prepareMatrix(IDENTITY)),
    y: { field: 'real', entries: new Float64Array(50) },
    unit: 1,
  };
  expect(() => plan('sweep=L', file)).toThrow(/only y was given/);
});

// From NumPy: 40000 channels with Cholesky factors of ρ^|i − j|, a dense solve, and each stream's own gain.
test('the baseline on a small correlated channel has the error rate that dense linear algebra gives', () => {
  const { lmmse } = swept('matrix=mimo&n=8&delta=2&prior=qam16&T=1&solvers=oamp&sweepat=10,20&sweeptrials=300');
  [0.1824, 0.0238].forEach((rate, i) => {
    expect(lmmse[i].interval[0]).toBeLessThan(rate);
    expect(lmmse[i].interval[1]).toBeGreaterThan(rate);
  });
});

test('neighbouring points of 64-QAM differ in one bit, and no two share their bits', () => {
  const { levels } = PRIORS.qam64.create('complex', 0);
  const bits = (i, j) =>
    6 * errorRates(levels, 'complex', Float64Array.of(levels.re[i], 1), Float64Array.of(levels.re[j], 1)).ber;
  const codes = ['000', '001', '011', '010', '110', '111', '101', '100'];
  for (const [i, a] of codes.entries())
    for (const [j, b] of codes.entries()) expect(bits(i, j)).toBe([...a].filter((bit, k) => bit !== b[k]).length);
  expect(expectedErrorRates(levels, 'complex', 1e12)).toEqual({
    ser: expect.closeTo(63 / 64),
    ber: expect.closeTo(0.5),
  });
});

test.each(['delta=0.75', 'delta=1.5'])('the baseline solves the normal equations, and is unbiased, at %s', (delta) => {
  const problem = problemFor(`n=64&matrix=gaussian&prior=qam16&snr=10&${delta}`);
  const { operator, y, noiseVariance } = problem;
  const powers = finish(modePowers(problem));
  const { estimate } = linearMmse(problem, powers);
  const [image, back] = [new Float64Array(y.length), new Float64Array(estimate.length)];
  operator.apply(image, estimate);
  operator.adjoint(
    back,
    y.map((value, i) => value - image[i]),
  );
  expect(
    worstDifference(
      back,
      estimate.map((value) => noiseVariance * value),
    ),
  ).toBeLessThan(1e-12);
  for (const stream of [0, 17, 63]) {
    operator.apply(
      image,
      estimate.map((_, i) => Number(i === 2 * stream)),
    );
    expect(linearMmse({ ...problem, y: image }, powers).unbiased[2 * stream]).toBeCloseTo(1, 12);
  }
});

test('a point is what the runs with those seeds give, however the work is shared out', () => {
  const shared = 'n=256&T=40&solvers=oa:L=2&seed=7&trials=3';
  const runs = solve(`${shared}&kappa=3&stat=mean`)[0];
  const [alone, split] = [1, 8].map((workers) => swept(`${shared}&sweep=kappa&sweepat=3,5&stat=mean`, workers));
  expect(split).toEqual(alone);
  const ends = runs.trials.map(({ points }) => points.at(-1).mse);
  expect(alone['oa:L=2'][0]).toMatchObject({
    at: 3,
    trials: 3,
    value: expect.closeTo((ends[0] + ends[1] + ends[2]) / 3, 15),
  });
});

test('matvecs are those of the run, and a failure counts as never reaching, with its last MSE', () => {
  const shared = 'n=1024&kappa=10&T=40&solvers=oa,amp';
  const [oa, amp] = solve(shared);
  const [cost, error] = ['matvecs', 'mse'].map((show) => swept(`${shared}&sweepat=35&sweeptrials=1&sweepshow=${show}`));
  expect([cost.oa[0].value, cost.amp[0].value]).toEqual([oa.reach.matvecs, Infinity]);
  expect(error.amp[0]).toMatchObject({ value: finalMse(amp), failedTrials: 1, interval: null });
});

test('each problem has its own baseline, and each fixed point its own state evolution', () => {
  const { lines } = plan('n=64&solvers=amp,oa:L=2,cr,oa:prior=qpsk:snr=3');
  expect(lines.slice(3).map(({ name }) => name)).toEqual([
    ...['oa:prior=qpsk', 'se:amp', 'se:oamp', 'se:oamp:prior=qpsk', 'lmmse', 'lmmse:prior=qpsk'],
  ]);
});

describe('the values', () => {
  const { settings } = strictLink('');

  test.each([
    ['snr', '-0.3:0.1:0.1', [-0.3, -0.2, -0.1, 0, 0.1]],
    ['snr', '20 : -10 : 0, 5dB, 10', [0, 5, 10, 20]],
    ['L', '1:3', [1, 2, 3]],
    ['precision', 'fp32 dd', ['fp32', 'dd']],
    ['mix', '', [false, true]],
  ])('%s at "%s" are %j', (parameter, text, values) => {
    expect(valuesOf(parameter, text, settings)).toEqual(values);
  });

  test.each(PARAMETERS)('of %s have a usual range', (parameter) => {
    expect(valuesOf(parameter, '', settings).length).toBeGreaterThan(1);
  });
});

test.each([
  ['sweepat=0:0:5', /"0:0:5" is not a range/],
  ['sweepat=0:1e-9:5', /has 5000000001 values/],
  ['sweepat=,&T=5', /has 0 values/],
  ['sweepat=0,90', /"90" is out of range for snr/],
  ['sweep=n&sweepat=100', /not a power of two/],
  ['sweep=I', /Inner steps \(I\) changes none of these curves, because none of these solvers reads it/],
  ['sweep=kappa&spectrum=iid', /\(kappa\) changes none of these curves, because this kind of matrix/],
  ['sweep=kappa&sweepat=10&matrix=gaussian', /\(kappa\) changes none of these curves/],
  ['sweep=field&prior=qpsk', /\(field\) changes none of these curves/],
  ['sweepshow=ber', /needs a constellation/],
  ['sweeptrials=10000', /the limit is 20 minutes. Lower its trials \(sweeptrials\) to \d+/],
  ['matrix=haar&sweep=n&sweepat=64,262144', /not run at n=262144: it would need about/],
])('%s is refused', (query, message) => {
  expect(() => plan(query)).toThrow(message);
});
