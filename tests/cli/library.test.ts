import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as library from '../../src/index.ts';
import { seededRandom } from '../../src/numerics/random.ts';

const { drawProblem, InputError, readLink, readProblem, solveExperiment, streamRun, writeProblem } = library;
const experiment = readLink('n=256&T=20&field=complex&solvers=oa');
const mseOf = (given) => solveExperiment(given, { reference: false })[0].mse;

test('the exports are the promised ones', () => {
  expect(Object.keys(library).sort().join(' ')).toBe(
    'InputError SOLVERS adjointError drawProblem formatInfo getFormat readLink readMatrix readProblem readSpectrum readVector recover solveExperiment streamRun warningsOf writeLink writeProblem',
  );
});

test.each(['T=20', 'matrix=haar'])('with %s, a stream yields the solved curve and nothing else', (query) => {
  const given = readLink(`n=128&solvers=oamp&${query}`);
  expect([...streamRun(given, given.curves[0])].map(({ mse }) => mse)).toEqual(mseOf(given));
});

test('a stream returns the failure', () => {
  const given = readLink('n=256&precision=fp16&solvers=gd');
  const stream = streamRun(given, given.curves[0]);
  let next = stream.next();
  while (!next.done) next = stream.next();
  expect(next.value.status).toBe('overflow');
});

test('a stream over the limits is refused', () => {
  const given = readLink('n=262144&T=2000&solvers=oa');
  expect(() => streamRun(given, given.curves[0]).next()).toThrow(InputError);
});

test('a drawn problem, written and read back, solves as its link does', () => {
  const file = readProblem(writeProblem(drawProblem(experiment.settings)));
  expect(mseOf({ ...experiment, file })).toEqual(mseOf(experiment));
});

test('writing to a drawn problem leaves later runs alone', () => {
  const before = mseOf(experiment);
  drawProblem(experiment.settings).x.fill(0);
  expect(mseOf(experiment)).toEqual(before);
});

test('a dense problem cannot be drawn as a file', () => {
  expect(() => drawProblem(readLink('n=64&matrix=haar').settings)).toThrow(InputError);
});

test('the manual’s own operator and denoiser recover their signal', () => {
  const [, example] = /```js\nimport .*?\n(.*?)```/s.exec(readFileSync('docs/library.md', 'utf8'));
  let estimate;
  new Function('recover', 'console', 'Math', example)(
    library.recover,
    { log: (result) => (estimate = result) },
    { tanh: Math.tanh, random: seededRandom(1, 'manual').uniform },
  );
  expect([...estimate].map(Math.round)).toEqual(Array.from({ length: 400 }, (_, j) => (j % 3 ? 1 : -1)));
});
