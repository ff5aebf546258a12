import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { builtCommand } from './support.ts';

const { ampLab } = builtCommand({});
const sample = (name) => resolve('tests/fixtures/foreign-files', name);
const RUN = ['run', 'T=2&solvers=oamp', '--matrix'];

test.each([
  [RUN, 'names.npz:A-train', 'Read "A-train" as A, a real 8 × 16 matrix.'],
  [RUN, 'names.npz:layer1.weight', 'Read "layer1.weight" as A, a real 10 × 20 matrix.'],
  [['solve'], 'Xy.npz', 'Read "X" as A, a real 40 × 80 matrix.'],
])('%j %s says what it read', async (command, name, note) => {
  expect(await ampLab(...command, sample(name))).toMatchObject({ code: 0, stderr: expect.stringContaining(note) });
});
