import { expect, test } from 'vitest';
import { recover } from '../../src/index.ts';
import { normalVector, seededRandom } from '../../src/numerics/random.ts';
import { reportOf } from '../../src/io/report.ts';
import { evolution, evolutionSpec } from '../../src/run/jobs/evolution.ts';
import { endingLabel, endingOf, finiteSizeText, outcomeText } from '../../src/run/outcome.ts';
import { collect } from '../../src/run/progress.ts';
import { summarySentences } from '../../src/teaching/run-summary.ts';
import { decibels, solve, worstDifference } from '../support/runs.ts';

const run = (query) => solve(`n=4096&seed=12&${query.includes('T=') ? '' : 'T=60&'}${query}`)[0];

test.each(['spectrum=iid&solvers=amp:onsager=off', 'kappa=100&solvers=amp'])(
  'the bounded zigzag of %s is an oscillation, and keeps its released status',
  (query) => {
    const result = run(query);
    expect(result.status).toBe('diverged');
    expect(endingLabel(result, 'present')).toBe('oscillates');
    const [low, high] = result.mse
      .slice(-2)
      .map(decibels)
      .sort((a, b) => a - b);
    expect(outcomeText(result)).toContain(`oscillated between ${low.toFixed(1)} dB and ${high.toFixed(1)} dB`);
  },
);

test('an error that grows diverges, from where it turned', () => {
  const result = run('solvers=partial:memory=8');
  const { kind, t } = endingOf(result);
  expect(kind).toBe('diverged');
  expect(decibels(result.mse[t - 1] / Math.min(...result.mse))).toBeLessThan(0.5);
});

test('a level curve has stalled only if it is far above its reference, or recovered nothing', () => {
  expect(outcomeText(run('spectrum=iid&delta=0.05&solvers=amp'))).toMatch(/^stalled at −?0\.\d dB/);
  expect(outcomeText(run('spectrum=iid&delta=1&solvers=amp'))).toMatch(/^came within/);
  expect(endingOf(run('T=20&solvers=oa')).kind).toBe('ended');
});

test('OAMP is not named to a reader who cannot see it', () => {
  const results = solve('n=1024&T=30&spectrum=iid&solvers=amp,oa,cr,cd');
  expect(summarySentences(results).join()).toContain('OAMP');
  for (const told of [results, results.slice(0, 1)]) expect(summarySentences(told, false).join()).not.toContain('OAMP');
});

test('a report has the page’s sentence', () => {
  const result = run('precision=fp16&solvers=gd');
  expect(reportOf([result], '').runs[0].summary).toBe(summarySentences([result])[0]);
});

test('when cd fails on a constellation, the advice is given and works', () => {
  const query = 'n=256&T=40&prior=qam16&delta=1&kappa=10&snr=25&trials=10&solvers=cd';
  const [[auto], [residual]] = [solve(query), solve(`${query}:variance=residual`)];
  expect(outcomeText(auto)).toContain('variance=residual');
  expect(outcomeText(residual)).not.toContain('variance=residual');
  expect(residual.failedTrials).toBeLessThan(auto.failedTrials);
});

test('a finite N is blamed only where a large one closes the gap', () => {
  const blamed = (query) => {
    const result = run(query);
    return finiteSizeText(result, collect(evolution.work(evolutionSpec(result.spec))).items);
  };
  const nearThreshold = 'spectrum=iid&mu=0.3&T=100&solvers=amp';
  expect(blamed(nearThreshold)).toContain('finite N = 4096');
  expect(blamed(`${nearThreshold}:n=65536`)).toBe('');
  expect(blamed('kappa=100&solvers=amp')).toBe('');
  expect(blamed('spectrum=iid&solvers=amp:onsager=off')).toBe('');
});

test.each(['gd', 'oa', 'cr', 'cd', 'oamp'])('%s has converged once it has solved a noiseless problem', (solver) => {
  const [m, n, random] = [128, 256, seededRandom(3, 'noiseless')];
  const entries = normalVector(random, m * n, 'real', 1 / m);
  const x = normalVector(random, n, 'real', 10).map((entry, i) => (i % 10 === 0 ? entry : 0));
  const y = Array.from({ length: m }, (_, row) => x.reduce((sum, entry, i) => sum + entry * entries[row * n + i], 0));
  const { status, estimate } = recover({ A: { m, n, field: 'real', entries }, y, solver });
  expect(status).toBe('completed');
  expect(worstDifference(estimate, x)).toBeLessThan(1e-4);
});
