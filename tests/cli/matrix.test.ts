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
  'dirty.csv': 'about 600\n-400\n400\n1000',
});
const OWN = ['solvers=oamp&prior=gaussian&T=3', '--matrix', 'A.csv', '--y', 'y.csv'];

test('y gives the estimate in the user’s units, and an MSE that is marked as the solver’s own', async () => {
  const { stdout, stderr } = await ampLab('run', ...OWN, '--noise', '1e-4', '--estimate', 'out.npy');
  const { runs, noiseVariance } = JSON.parse(stdout);
  expect(runs[0].mseIsEstimated).toBe(true);
  expect(stderr).toBe(
    'amp-lab: A.csv: Read A, a real 4 × 2 matrix.\namp-lab: y.csv: Read y, a real vector of length 4.\n',
  );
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
  [['--matrix', 'A.csv', '--y', 'dirty.csv'], 'dirty.csv: Skipped'],
  [[...OWN, '--noise', 'low'], '"low" is not a noise variance'],
  [[...OWN, '--estimate', 'out.doc'], 'must end in one of .npy, .csv'],
  [[...OWN, '--estimate', 'missing/out.csv'], 'There is no such folder.'],
])('%j is refused in one line', async (args, message) => {
  const { code, stdout, stderr } = await ampLab('run', ...args);
  expect([code, stdout, stderr.trim().split('\n')]).toEqual([2, '', [expect.stringContaining(message)]]);
});

test('solve needs only A and y, and says so when there are too few rows to check', async () => {
  const args = ['solve', '--matrix', 'A.csv', '--y', 'y.csv'];
  const [text, json] = await Promise.all([
    ampLab(...args, '--x', 'x.csv', '--estimate', 'solved.csv'),
    ampLab(...args, '--format', 'json'),
  ]);
  expect([text.code, text.stdout]).toEqual([
    0,
    expect.stringMatching(/too few to hold out[^]*Method: Expectation[^]*True error/),
  ]);
  const { entries } = readVector(readFileSync(join(folder, 'solved.csv')), 'x');
  expect([...entries].map((entry) => entry.toFixed(4))).toEqual(['300.0000', '-100.0000']);
  const fields = { reliable: false, method: 'ep', offset: 0, noiseVariance: expect.closeTo(0), estimate: [...entries] };
  expect(JSON.parse(json.stdout)).toMatchObject({ ...fields, warnings: [expect.stringContaining('Add rows')] });
});

test('solve takes the y in the matrix’s file, and run says that it did not', async () => {
  const [solved, drawn] = await Promise.all([
    ampLab('solve', BUNDLE, '--format', 'json'),
    ampLab('run', 'T=2', '--matrix', BUNDLE),
  ]);
  expect(JSON.parse(solved.stdout)).toMatchObject({ field: 'complex', offset: { length: 2 } });
  expect(drawn.stderr).toMatch(/was not used.*amp-lab solve/);
});

test('with y and no solvers named, run saves the estimate that does best', async () => {
  const { stderr } = await ampLab(
    'run',
    'prior=gaussian',
    ...OWN.slice(1),
    '--noise',
    '1e-4',
    '--estimate',
    'best.npy',
  );
  expect(stderr).toMatch(/best.npy holds the estimate of .*, which did best/);
  const { entries } = readVector(readFileSync(join(folder, 'best.npy')), 'x');
  expect([...entries].map(Math.round)).toEqual([300, -100]);
});

test.each([
  [[], 'one file that holds both A and y'],
  [['A.csv'], 'A.csv holds no y'],
  [[BUNDLE, '--svd', 'on'], '--svd is not an option of amp-lab solve'],
  [[BUNDLE, '--format', 'csv'], 'Allowed: text, json'],
])('solve %j is refused', async (args, message) => {
  const { code, stdout, stderr } = await ampLab('solve', ...args);
  expect([code, stdout, stderr]).toEqual([2, '', expect.stringContaining(message)]);
});
