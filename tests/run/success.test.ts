import { expect, test } from 'vitest';
import { reportOf } from '../../src/io/report.ts';
import { drawProblem, readLink, solveExperiment } from '../../src/index.ts';
import { summarySentences } from '../../src/teaching/run-summary.ts';

test('the mean symbol error rate is that of the trials, each run alone', () => {
  const link = 'n=64&prior=qpsk&delta=1&spectrum=iid&snr=8&T=30&solvers=amp,oamp,oa';
  const runsOf = (query) => reportOf(solveExperiment(readLink(`${link}&${query}`), { reference: false }), '').runs;
  const alone = Array.from({ length: 20 }, (_, i) => runsOf(`seed=${i + 1}`));
  const runs = runsOf('trials=20');
  runs.forEach(({ symbolErrorRate, meanSymbolErrorRate }, curve) => {
    expect(symbolErrorRate).toEqual(alone[0][curve].symbolErrorRate);
    const sum = alone.reduce((total, single) => total + single[curve].symbolErrorRate.at(-1), 0);
    expect(meanSymbolErrorRate.at(-1)).toBeCloseTo(sum / 20, 12);
  });
  expect(runs.map((run) => run.meanSymbolErrorRate.at(-1).toFixed(3))).toEqual(['0.031', '0.030', '0.061']);
});

test.each(['oa', 'oamp', 'gd,oa,cr,partial'])('where OAMP recovers nothing, %s claims no success', (solvers) => {
  const results = solveExperiment(readLink(`n=1024&T=20&snr=-10&delta=0.1&solvers=${solvers}`));
  expect(results.map(({ reach }) => reach)).toEqual(results.map(() => null));
  expect(summarySentences(results).join(' ')).toMatch(/OAMP.* recovered next to nothing/);
  expect(summarySentences(results).join(' ')).not.toMatch(/came within/);
});

test('a faint signal is not recovered just because its MSE is small', () => {
  const experiment = readLink('n=256&T=20&solvers=oamp');
  const drawn = drawProblem(experiment.settings);
  const file = { ...drawn, x: drawn.x.map((x) => x / 1000), y: drawn.y.map((y) => y / 1000) };
  expect(summarySentences(solveExperiment({ ...experiment, file })).join(' ')).toMatch(/recovered next to nothing/);
});
