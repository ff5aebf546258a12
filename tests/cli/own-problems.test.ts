// Small problems of the kinds that a generic solver gets wrong. NAME.truth.npy is the true x.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { readVector } from '../../src/io/matrices/matrix-file.ts';
import { toDecibels } from '../../src/numerics/decibels.ts';
import { dot, squaredDistance } from '../../src/numerics/linalg/vectors.ts';
import { builtCommand } from './support.ts';

const { folder, ampLab } = builtCommand();
const pathOf = (file) => resolve('tests/fixtures/own-problems', file);
const run = (query, name, ...args) =>
  ampLab('run', query, '--matrix', pathOf(`${name}.npz`), '--y', pathOf(`${name}.npz`), ...args);

function errorOf(saved, name) {
  const [estimate, x] = [join(folder, saved), pathOf(`${name}.truth.npy`)].map(
    (path) => readVector(readFileSync(path), 'x').entries,
  );
  return toDecibels(squaredDistance(estimate, x) / dot(x, x));
}

test.each([
  ['y-in-file', -55],
  ['column-scales', -45],
  ['offset-y', -50],
  ['tomography', -40],
  ['tall', -30],
  ['noiseless', -150],
])('solve recovers %s to %i dB, and calls it reliable', async (name, bound) => {
  const { code, stdout } = await ampLab('solve', pathOf(`${name}.npz`), '--estimate', `${name}.npy`);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^Reliable/)]);
  expect(errorOf(`${name}.npy`, name)).toBeLessThan(bound);
});

test.each([
  ['column-scales', /unequal norms.*amp-lab solve/, /offset/],
  ['offset-y', /constant offset of size 5,.*amp-lab solve/, /unequal norms/],
  ['tomography', /structured.*amp-lab solve/, /offset/],
])('run names the cause of its failure on %s', async (name, cause, other) => {
  const { stderr } = await run('T=30&solvers=oamp', name);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(other);
});

test('run says that a file’s y was not used, and how to use it', async () => {
  const { stderr } = await ampLab('run', 'T=2', '--matrix', pathOf('y-in-file.npz'));
  expect(stderr).toMatch(/y was not used.*--y.*amp-lab solve/);
});

test('run converges on a noiseless problem, and says that the noise ended at its bound', async () => {
  const { stdout, stderr } = await run('solvers=gd', 'noiseless', '--estimate', 'exact.npy');
  expect(JSON.parse(stdout).runs[0].status).toBe('completed');
  expect(stderr).toContain('lower bound');
  expect(stderr).not.toContain('not to be trusted');
  expect(errorOf('exact.npy', 'noiseless')).toBeLessThan(-120);
});

test('run finds every symbol of a 64-QAM frame whose power is not the constellation’s', async () => {
  const { stdout } = await run('prior=qam64&solvers=oamp&T=10', 'qam64', '--x', pathOf('qam64.npz'), '--noise', '1e-4');
  expect(JSON.parse(stdout).runs[0].symbolErrorRate.at(-1)).toBe(0);
});
