import { describe, expect, test } from 'vitest';
import { trialsOf } from '../../src/run/spec.ts';
import { csvCell, csvOf, reportOf } from '../../src/io/report.ts';
import { summarise } from '../../src/run/results.ts';
import { summarySentences } from '../../src/teaching/run-summary.ts';
import { solve, specFor, strictLink } from '../support/runs.ts';

const COMPLETED = { status: 'completed' };
const failed = (status, iteration, message = 'it gave out') => ({ status, failure: { iteration, message } });

const trial = (mse, outcome = COMPLETED, each = 3) => ({
  points: mse.map((value, t) => ({ mse: value, matvecs: each * (t + 1), seconds: t + 1, safeguards: [] })),
  outcome,
});

function summary(curve, trials, { references = [trial([0.001])], statistic = 'median', count = trials.length } = {}) {
  const query = `trials=${count}&solvers=${curve}`;
  return summarise(strictLink(query).curves[0], specFor(query), trials, references, statistic);
}

describe('over trials', () => {
  const three = [trial([8, 1]), trial([2, 2]), trial([5, 9])];

  test('the curve is the median or the mean, inside a band from the 10th to the 90th percentile', () => {
    const { mse, band } = summary('oa', three);
    expect(mse).toEqual([5, 2]);
    expect(band).toEqual({
      low: [2.6, 1.2].map((x) => expect.closeTo(x)),
      high: [7.4, 7.6].map((x) => expect.closeTo(x)),
    });
    expect(summary('oa', three, { statistic: 'mean' }).mse).toEqual([5, 4]);
  });

  test('a failed trial keeps its last MSE, or 1, and is counted', () => {
    const trials = [trial([0.5, 0.25]), trial([4.75], failed('diverged', 2)), trial([], failed('breakdown', 1))];
    const result = summary('oa', trials, { statistic: 'mean' });
    expect(result).toMatchObject({ status: 'completed', failedTrials: 2, failure: undefined });
    expect(result.mse[1]).toBe(2);
    expect(summarySentences([result])[0]).toContain('It failed in 2 of 3 trials.');
  });

  test('a curve has failed when all of its trials have', () => {
    const result = summary('gd', [trial([1], failed('diverged', 2)), trial([1, 1], failed('overflow', 3))]);
    expect(result).toMatchObject({ status: 'overflow', failure: { iteration: 3 } });
    expect(summarySentences([result])).toEqual([
      'GD-MAMP failed in all 2 trials; the longest overflowed at iteration 3.',
    ]);
  });

  test('a trial that is still running stays out of the average', () => {
    const result = summary('oa', [trial([4, 2]), trial([100], null)], { count: 5 });
    expect(result).toMatchObject({ status: 'running', finishedTrials: 1, mse: [4, 2] });
  });

  test('each trial is the run of the next seed, and seeds wrap round', () => {
    const [{ trials }] = solve('n=256&T=5&seed=7&trials=3&solvers=oa');
    const singles = solve('n=256&T=5&solvers=oa:seed=7,oa:seed=8,oa:seed=9');
    expect(trials.map(({ points }) => points.map(({ mse }) => mse))).toEqual(singles.map(({ mse }) => mse));
    expect(trialsOf(specFor('seed=4294967295&trials=2')).map(({ settings }) => settings.seed)).toEqual([4294967295, 0]);
  });
});

describe('the story', () => {
  const reaching = (curve, each) => summary(curve, [trial([0.1, 0.00113, 0.00112, 0.001], COMPLETED, each)]);

  test('tells failures first, and when a curve came within 0.5 dB of OAMP', () => {
    const overflowed = summary('gd', [trial([0.5], failed('overflow', 2, 'w_3 exceeds the largest FP16 number'))]);
    expect(summarySentences([reaching('oa'), overflowed, reaching('oamp')])).toEqual([
      'GD-MAMP overflowed at iteration 2: w_3 exceeds the largest FP16 number.',
      'OA-GD-MAMP came within 0.5 dB of OAMP at iteration 3, after 9 matvecs, and ended at −30.0 dB.',
    ]);
  });

  test('does not credit a curve that got there and drifted off', () => {
    expect(summarySentences([summary('cr', [trial([0.001, 0.002])])])).toEqual([
      'CR-GD-MAMP ended at −27.0 dB, 3.0 dB short of OAMP.',
    ]);
  });

  test('calls an exact recovery exact', () => {
    expect(summarySentences([summary('oa', [trial([0.1, 0])], { references: [trial([1e-20])] })])).toEqual([
      'OA-GD-MAMP recovered the signal exactly at iteration 2, after 6 matvecs.',
    ]);
  });

  test('groups many curves, and names the cheapest', () => {
    const lost = summary('amp', [trial([2], failed('diverged', 2))]);
    expect(summarySentences([lost, summary('epcg', [trial([0.1])]), reaching('oa', 3), reaching('cr', 2)])).toEqual([
      'AMP diverged.',
      'EP-CG ended short of OAMP.',
      'OA-GD-MAMP and CR-GD-MAMP came within 0.5 dB of OAMP.',
      'CR-GD-MAMP got there in the fewest matvecs, 6.',
    ]);
  });

  test('makes no comparison with an OAMP that failed', () => {
    const references = [trial([0.5, 20], failed('diverged', 3))];
    const results = ['oa', 'cr', 'gd', 'gd4'].map((curve) => summary(curve, [trial([0.1])], { references }));
    expect(results[0]).toMatchObject({ target: null, reach: null });
    expect(summarySentences(results.slice(0, 1))).toEqual(['OA-GD-MAMP ended at −10.0 dB.']);
    expect(summarySentences(results)).toEqual(['4 curves ran to the end.']);
  });
});

describe('CSV', () => {
  test.each([
    ['oa:I=2', 'oa:I=2'],
    ['c_{t,1}', '"c_{t,1}"'],
    ['say "no"', '"say ""no"""'],
    ['two\nlines', '"two\nlines"'],
    ['a;b', '"a;b"'],
    ['=1+1', "'=1+1"],
    ['-1,5', `"'-1,5"`],
    [-1.5e-7, '-1.5e-7'],
  ])('writes %j as %j', (value, cell) => {
    expect(csvCell(value)).toBe(cell);
  });

  test('has a row for each iteration, and one for a run that finished none', () => {
    const results = [
      summary('gd:L=2', [trial([0.5, 0.25], failed('overflow', 3, 'c_{t,1} is too large'))]),
      summary('cr', [trial([], failed('breakdown', 1))]),
    ];
    expect(csvOf(reportOf(results, '?solvers=gd:L=2,cr')).split('\n')).toEqual([
      'solver,iteration,mse,matvecs,seconds,status,failure,link',
      'gd:L=2,1,0.5,3,1,overflow,,"?solvers=gd:L=2,cr"',
      'gd:L=2,2,0.25,6,2,overflow,"c_{t,1} is too large",',
      'cr,,,,,breakdown,it gave out,',
      '',
    ]);
  });
});
