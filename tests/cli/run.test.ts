import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { dependencies, version } from '../../package.json';
import { curveText } from '../../src/run/curve-text.ts';
import { FIGURES } from '../../src/teaching/figures/registry.ts';
import { MAX_FILE_BYTES } from '../../src/io/files/limits.ts';
import { parseLink } from '../../src/io/links/link.ts';
import { SETTING_NAMES } from '../../src/run/settings/settings.ts';
import { builtCommand, ending } from './support.ts';

const SMALL = 'n=64&T=5&solvers=oa';
const LARGE_OUTPUT = `n=256&kappa=1&T=2000&solvers=${Array(16).fill('oamp')}`;
const GOLDENS = resolve('tests/fixtures/goldens');
const PROBLEM = join(GOLDENS, 'real.problem.json');
const VALUES = Array.from({ length: 32 }, (_, i) => 32 - i);

const { folder, start, ampLab } = builtCommand({
  'values.txt': VALUES.join('\n'),
  'squares.txt': ['eigenvalues', ...VALUES.map((value) => value ** 2)].join('\n'),
  'negative.txt': '3\n-2\n1\n',
  'broken.json': '{ "format": "amp-lab-problem",',
  'padded.txt': [...VALUES.map((value) => value ** 2), ...VALUES.map((value) => (value - 16) * 1e-14)].join('\n'),
  'deviation.json': JSON.stringify({ ...JSON.parse(readFileSync(PROBLEM, 'utf8')), noiseVariance: 0.5 }),
  'huge.txt': '',
});
truncateSync(join(folder, 'huge.txt'), MAX_FILE_BYTES + 1);

async function solved(...args) {
  const { code, stdout, stderr } = await ampLab('run', ...args);
  expect(code, stderr).toBe(0);
  return { ...JSON.parse(stdout), stderr };
}

describe('results', () => {
  test('a solver’s failure is a result, and runs keep the order of solvers', async () => {
    const { runs, stderr } = await solved('https://example.org/amp/?field=complex&solvers=gd,oamp');
    expect(runs.map(({ solver, status }) => `${solver} ${status}`)).toEqual(['gd overflow', 'oamp completed']);
    expect(runs[0].failure).toEqual({ iteration: 137, message: expect.stringContaining('w_273') });
    for (const field of ['mse', 'matvecs', 'seconds']) expect(runs.map((run) => run[field].length)).toEqual([136, 300]);
    expect(stderr).toBe('');
  });

  test('the reported link gives the same numbers again', async () => {
    const first = await solved('κ=1e2 &amp; N=64&T=5&solvers=oa:L=1');
    expect((await solved(first.link)).runs[0].mse).toEqual(first.runs[0].mse);
  });

  test('a link to a paper figure runs that figure’s curves', async () => {
    for (const { id, link } of FIGURES.slice(0, 1)) {
      const { runs } = await solved(`figure=${id}&n=64&T=2`);
      expect(runs.map(({ solver }) => solver)).toEqual(parseLink(link).curves.map(curveText));
    }
  });

  test('CSV holds the numbers of the JSON', async () => {
    const [header, ...rows] = (await ampLab('run', SMALL, '--format=CSV')).stdout.trim().split('\n');
    expect(header).toMatch(/^solver,iteration,mse,/);
    expect(rows.map((row) => Number(row.split(',')[2]))).toEqual((await solved(SMALL)).runs[0].mse);
  });

  test('stat=mean averages the trials', async () => {
    const [{ mse, trials }] = (await solved(`${SMALL}&trials=3&stat=mean`)).runs;
    expect(mse[0]).toBeCloseTo(trials.reduce((sum, trial) => sum + trial.mse[0], 0) / 3, 12);
  });

  test('a mistyped key gets a hint, and a foreign one none', async () => {
    expect((await solved(`${SMALL}&kapa=10&utm_source=slides`)).stderr).toMatch(/^[^\n]*Did you mean kappa\?\n$/);
  });

  test('--help lists every key, and --version gives the package’s', async () => {
    const { code, stdout } = await ampLab('run', '--help');
    expect(code).toBe(0);
    for (const name of [...SETTING_NAMES, 'solvers']) expect(stdout).toContain(`  ${name}=`);
    expect((await ampLab('--version')).stdout).toBe(`${version}\n`);
  });
});

describe('files', () => {
  test.each([[[]], [['n=128&kappa=2&spectrum=custom']]])('a problem file replaces the link %j', async (link) => {
    const expected = JSON.parse(readFileSync(join(GOLDENS, 'real.expected.json'), 'utf8')).mse.oamp;
    const { mse } = (await solved(...link, '--problem', PROBLEM)).runs[2];
    expected.forEach((value, t) => expect(Math.abs(mse[t] / value - 1)).toBeLessThan(1e-6));
  });

  test('a spectrum file, its eigenvalues and the same values in a link agree', async () => {
    const linked = await solved(`${SMALL}&values=${VALUES}`);
    const singular = await solved(`${SMALL}&spectrum=custom`, '--spectrum', 'values.txt');
    const eigen = await solved(SMALL, '--spectrum', 'squares.txt', '--eigenvalues');
    expect(singular.runs[0].mse).toEqual(linked.runs[0].mse);
    expect(eigen.runs[0].mse).toEqual(linked.runs[0].mse);
    expect(linked.runs[0].mse).not.toEqual((await solved(SMALL)).runs[0].mse);
    expect(singular.stderr).toBe('');
    expect(eigen.stderr).toContain('squares.txt: ');
  });

  test.each(['n=64', 'n=256&delta=2'])('structural zeros change nothing at %s, but for a note', async (sizes) => {
    const link = `${sizes}&T=5&solvers=oamp`;
    const padded = await solved(link, '--spectrum', 'padded.txt', '--eigenvalues');
    expect(padded.runs[0].mse).toEqual((await solved(link, '--spectrum', 'values.txt')).runs[0].mse);
    expect(padded.stderr).toContain('Left out 32 structural zeros');
  });

  test('a problem that contradicts the model runs, with a warning', async () => {
    expect((await solved(SMALL, '--problem', 'deviation.json')).stderr).toMatch(/does not fit the noise variance/);
    expect((await solved(SMALL, '--problem', PROBLEM)).stderr).toBe('');
  });

  test.each([
    ['n=128&T=2', /^[^\n]*32 values, resampled .* 64\.\n$/],
    [`${SMALL}&spectrum=linear`, /replaces the link’s spectrum/],
    [`${SMALL}&values=2,1`, /replaces the link’s spectrum/],
    [`${SMALL},amp:matrix=gaussian`, /amp:matrix=gaussian does not use values\.txt/],
  ])('a spectrum with %s gets a note', async (link, note) => {
    expect((await solved(link, '--spectrum', 'values.txt')).stderr).toMatch(note);
  });
});

test.each([
  [['run', 'kappa=1,000'], /kappa: "1,000" is ambiguous/],
  [['run', 'n=100&T=0'], /not a power of two/],
  [['run', 'solvers=gd,newton'], /"newton" is not a solver/],
  [['run', 'figure=99'], /figure: "99" is not known/],
  [['run', 'v=2'], /link version/],
  [['run', 'spectrum=custom'], /needs singular values/],
  [['run', 'problem.json'], /not a link/],
  [['run', 'data/problem.json'], /not a link/],
  [['run', 'n=64', 'T=5'], /one link/],
  [['run', 'n=262144&T=2000&kapa=2'], /was not run: .* Lower /],
  [['resolve'], /Unknown command "resolve"/],
  [['run', '--fromat', 'csv'], /Unknown option "--fromat"/],
  [['run', '--constructor'], /Unknown option/],
  [['run', '--format', 'xml'], /json, csv/],
  [['run', '--problem'], /--problem needs a value/],
  [['run', '--problem', '--format', 'csv'], /--problem needs a value/],
  [['run', '--problem', PROBLEM, '--problem', PROBLEM], /given twice/],
  [['run', '--port', '80'], /for serving/],
  [['--problem', PROBLEM], /belongs to amp-lab run/],
  [['--port', '70000'], /not a port/],
  [['--host='], /needs a value/],
  [[], /no built app/],
  [['run', '--problem', 'two\nlines.json'], /two lines\.json: There is no such file/],
  [['run', '--problem', 'lib'], /folder/],
  [['run', '--problem', 'broken.json'], /broken\.json: /],
  [['run', '--problem', 'values.txt'], /not a problem file/],
  [['run', '--problem', 'huge.txt'], /too large/],
  [['run', '--spectrum', 'negative.txt'], /negative\.txt: Line 2/],
  [['run', '--spectrum', 'squares.txt'], /--eigenvalues/],
  [['run', '--spectrum', PROBLEM], /after --problem/],
  [['run', '--eigenvalues'], /needs --spectrum/],
  [['run', '--spectrum', 'values.txt', '--eigenvalues=no'], /takes no value/],
  [['run', '--spectrum', 'values.txt', '--problem', PROBLEM], /cannot go with/],
  [['run', 'matrix=gaussian', '--spectrum', 'values.txt'], /No curve would use/],
  [['run', 'solvers=oa:spectrum=linear', '--spectrum', 'values.txt'], /No curve would use/],
])('%j is refused in one line', async (args, message) => {
  const { code, stdout, stderr } = await ampLab(...args);
  expect(stderr).toMatch(/^amp-lab: [^\n]+\n$/);
  expect(stderr).toMatch(message);
  expect([code, stdout]).toEqual([2, '']);
});

describe('pipes', () => {
  test('a slow reader gets all of a large output', async () => {
    const child = start('run', LARGE_OUTPUT);
    await once(child.stdout, 'readable');
    await setTimeout(300);
    const output = await text(child.stdout);
    expect(output.length).toBeGreaterThan(2 ** 19);
    expect(JSON.parse(output).runs.at(-1).mse).toHaveLength(2000);
  });

  test('a reader that leaves early is no fault', async () => {
    const child = start('run', LARGE_OUTPUT);
    child.stdout.destroy();
    expect(await Promise.all([text(child.stderr), once(child, 'close')])).toEqual(['', [0, null]]);
  });
});

test('in a checkout, paths start from the caller’s folder and the exit code comes through', async () => {
  const cli = (...args) =>
    // Through a shell, since on Windows npm is a batch file.
    ending(spawn(`npm run -s cli -- run ${args.join(' ')}`, { cwd: 'tests/fixtures/goldens', shell: true }));
  expect(JSON.parse((await cli('T=3', '--problem', 'real.problem.json')).stdout).runs).toHaveLength(3);
  expect(await cli('kappa=0')).toMatchObject({ code: 2, stdout: '' });
});

test('the built package imports only packages that are installed with it', () => {
  const files = readdirSync(join(folder, 'lib')).filter((name) => name.endsWith('.js'));
  const code = files.map((name) => readFileSync(join(folder, 'lib', name), 'utf8')).join('\n');
  const imported = code.match(/(?<=^import .*")(?!node:)[\w@][^"/]*(?=[^"]*";$)/gm);
  expect([...new Set(imported)].sort()).toEqual(Object.keys(dependencies));
});
