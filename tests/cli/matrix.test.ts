import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { readVector } from '../../src/io/matrices/matrix-file.ts';
import { builtCommand } from './support.ts';

const BUNDLE = resolve('tests/fixtures/matrices/complex-bundle.npz');
const { folder, ampLab } = builtCommand({
  'A.csv': '2,0\n0,4\n2,2\n2,-4',
  'y.csv': '600\n-400\n400\n1000',
  'x.csv': '300\n-100',
});
const OWN = ['solvers=oamp&prior=gaussian&T=3', '--matrix', 'A.csv', '--y', 'y.csv'];

test('y gives the estimate in the user’s units, and an MSE that is marked as the solver’s own', async () => {
  const { stdout, stderr } = await ampLab('run', ...OWN, '--noise', '1e-4', '--estimate', 'out.npy');
  const { runs, noiseVariance } = JSON.parse(stdout);
  expect([runs[0].mseIsEstimated, stderr]).toEqual([true, '']);
  expect(noiseVariance).toBeCloseTo(1e-4, 12);
  // σ²·tr (AᵀA)⁻¹ / N
  expect(runs[0].mse.at(-1) / ((1e-4 * 48) / 416 / 2)).toBeCloseTo(1, 5);
  const { entries } = readVector(readFileSync(join(folder, 'out.npy')), 'x');
  expect([...entries].map((entry) => entry.toFixed(4))).toEqual(['300.0000', '-100.0000']);
});

test('without the SVD the other curves still run', async () => {
  const { stdout, stderr } = await ampLab(
    'run',
    'solvers=oamp,oa&T=3',
    '--matrix',
    `${BUNDLE}:A`,
    '--x',
    BUNDLE,
    '--svd',
    'off',
  );
  const { runs } = JSON.parse(stdout);
  expect(runs.map(({ solver, mseIsEstimated }) => [solver, mseIsEstimated])).toEqual([['oa', undefined]]);
  expect(stderr).toContain('oamp was not run: it needs the SVD of A.');
});

test.each([
  [['--x', 'x.csv'], '--x needs --matrix FILE.'],
  [['--matrix', 'A.csv', '--y', 'x.csv'], 'y has 2 entries, but the matrix is 4 × 2'],
  [[...OWN, '--noise', 'low'], '"low" is not a noise variance'],
  [[...OWN, '--estimate', 'out.doc'], 'must end in one of .npy, .csv'],
  [[...OWN, '--estimate', 'missing/out.csv'], 'There is no such folder.'],
])('%j is refused in one line', async (args, message) => {
  const { code, stdout, stderr } = await ampLab('run', ...args);
  expect([code, stdout, stderr.trim().split('\n')]).toEqual([2, '', [expect.stringContaining(message)]]);
});
