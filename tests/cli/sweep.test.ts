import { spawn } from 'node:child_process';
import { expect, test } from 'vitest';
import { builtCommand, ending } from './support.ts';

const { ampLab, start } = builtCommand();
const QUERY = 'n=64&kappa=3&delta=1&prior=qpsk&T=5&solvers=oamp&sweepat=0,4&sweeptrials=9';

test('the package on one thread and a checkout on three print the same, with progress on standard error', async () => {
  const [built, checkout] = await Promise.all([
    ampLab('sweep', QUERY, '--threads', '1'),
    ending(spawn(process.execPath, ['scripts/run-ts.js', 'scripts/cli.ts', 'sweep', QUERY, '--threads', '3'])),
  ]);
  expect(checkout).toMatchObject({ code: 0, stdout: built.stdout });
  expect(checkout.stderr).toMatch(/2 values of snr, 9 trials each, on 3 threads[^]*50% done[^]*100% done/);
  const report = JSON.parse(built.stdout);
  expect(report).toMatchObject({ parameter: 'snr', measure: 'ber', statistic: 'mean', trials: 9, complete: true });
  const [point] = report.curves[0].points;
  expect(point).toMatchObject({ at: 0, trials: 9, sent: 9 * 128, value: expect.closeTo(point.errors / (9 * 128), 14) });

  const { stdout } = await ampLab('sweep', report.link, '--format', 'csv');
  expect(stdout.split('\n').slice(0, 2)).toEqual([
    'curve,snr,ber,low,high,trials,failedTrials,errors,sent,link',
    `oamp,0,${point.value},${point.low},${point.high},9,0,${point.errors},1152,"${report.link}"`,
  ]);
});

test('an interrupted sweep prints the trials that had finished', async () => {
  const child = start('sweep', QUERY.replace('sweeptrials=9', 'sweeptrials=4000'));
  const ended = ending(child);
  child.stderr.on('data', (text) => /10% done/.test(text) && child.kill('SIGINT'));
  const { code, stdout } = await ended;
  const { complete, curves } = JSON.parse(stdout);
  expect([code, complete]).toEqual([130, false]);
  expect(curves[0].points[0].trials).toBeGreaterThan(300);
});

test.each([
  [['sweep', 'sweepat=x'], /"x" is not a number for snr/],
  [['sweep', 'n=64&solvers=oa,oa:n=262144:matrix=haar'], /was not run/],
  [['sweep', '--threads', '0'], /--threads: "0" is not a count/],
  [['sweep', '--estimate', 'x.npy'], /belongs to amp-lab run/],
  [['run', '--threads', '2'], /belongs to amp-lab sweep/],
])('%j is refused in one line', async (args, message) => {
  const { code, stdout, stderr } = await ampLab(...args);
  expect([code, stdout, stderr.trim().split('\n')]).toEqual([2, '', [expect.stringMatching(message)]]);
});
