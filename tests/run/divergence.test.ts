import { expect, test } from 'vitest';
import { DivergenceWatch } from '../../src/run/execution/divergence.ts';
import { problemFor, solve } from '../support/runs.ts';

/** The verdict on a curve of levels in dB, for a signal of about unit power at an SNR of 35 dB. */
function verdict(levels) {
  const watch = new DivergenceWatch(problemFor('n=64&prior=gaussian'));
  for (const [index, level] of levels.entries()) {
    const message = watch.observe(10 ** (level / 10));
    if (message) return { iteration: index + 1, message };
  }
  return watch.relapse();
}

const curve = (length, levelAt) => Array.from({ length }, (_, t) => levelAt(t));

test.each([
  ['a slow descent from above the signal’s power', curve(100, (t) => 8 - 0.2 * t)],
  ['a stall at the signal’s power', curve(100, () => 0)],
  ['a setback that is made good', curve(100, (t) => (t >= 10 && t < 45 ? -5 : -20))],
  ['swings below the noise', curve(100, (t) => (t % 9 === 0 ? -90 : -40))],
])('%s is no divergence', (_name, levels) => {
  expect(verdict(levels)).toBeNull();
});

test.each([
  ['a blow-up', [0, 10, 40], 3, /grew to 40.0 dB/],
  ['a NaN', [0, NaN], 2, /no longer finite/],
  [
    'a fall back to the estimate 0',
    curve(100, (t) => (t < 10 ? -2 * t : 0)),
    23,
    /from −18.0 dB at iteration 10 to 0.0/,
  ],
  ['a lasting setback', curve(100, (t) => (t < 10 ? -30 : -20)), 71, /from −30.0 dB at iteration 10 to −20.0/],
  ['a swing whose low half creeps down', curve(100, (t) => (t % 2 ? 12 : 1 - 0.001 * t)), 14, /to 12.0 dB/],
  [
    'a stall above the signal’s power',
    curve(100, () => 3),
    14,
    /stayed near 3.0 dB, which is worse than guessing zero/,
  ],
])('%s stops the run', (_name, levels, iteration, message) => {
  expect(verdict(levels)).toEqual({ iteration, message: expect.stringMatching(message) });
});

test('a setback that is still going on at the end counts', () => {
  expect(verdict(curve(20, (t) => (t < 15 ? -30 : -20)))).toMatch(/rose from −30.0 dB/);
});

test.each([
  'n=16384',
  'n=16384&field=complex',
  'n=256',
  'n=1024&prior=gaussian',
  'n=1024&prior=qpsk',
  'n=1024&delta=1.5',
])('AMP diverges at κ = 100 with %s', (query) => {
  const [{ trials }] = solve(`kappa=100&T=60&trials=3&${query}&solvers=amp`);
  expect(trials.map(({ outcome }) => outcome.status)).toEqual(['diverged', 'diverged', 'diverged']);
});

test('a run that loses its symbols for a while and then recovers them is left to do so', () => {
  const [cr] = solve('n=512&kappa=10&prior=qam16&delta=1.2&snr=25&T=150&seed=3&solvers=cr');
  expect([cr.status, cr.mse.at(-1)]).toEqual(['completed', 0]);
});

test.each([
  ['a turn at its best', curve(100, (t) => (t < 10 ? -2 * t : 0)), 10],
  ['a turn long after it arrived', curve(100, (t) => (t < 50 ? Math.max(-30, -3 * t) : 0)), 50],
  ['a run that never fell', curve(100, () => 3), 1],
])('the onset of %s is where the curve leaves its best level', (_name, levels, onset) => {
  const watch = new DivergenceWatch(problemFor('n=64&prior=gaussian'));
  expect(levels.some((level) => watch.observe(10 ** (level / 10)))).toBe(true);
  expect(watch.onset).toBe(onset);
  expect(watch.relapse()).toMatch(onset > 1 ? ` at iteration ${onset} to ` : 'stayed near');
});
