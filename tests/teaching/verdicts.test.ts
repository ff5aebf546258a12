// Each verdict against made-up runs, whose fates are written down here from the paper's text.
import { describe, expect, it } from 'vitest';
import { parseLink } from '../../src/io/links/link.ts';
import { summarise } from '../../src/run/results.ts';
import { specOf } from '../../src/run/spec.ts';
import { FIGURES } from '../../src/teaching/figures/registry.ts';

const GOAL = 1e-4;

/** It stays at 0.1 until iteration `t`, and ends there at `mse`. */
function run(t, { mse = GOAL, matvecs = 3, seconds = 1, status = 'completed', index = undefined } = {}) {
  const points = Array.from({ length: t }, (_, i) => ({
    mse: i + 1 < t ? 0.1 : mse,
    matvecs: (i + 1) * matvecs,
    seconds: (i + 1) * seconds,
  }));
  const failure = status === 'completed' ? undefined : { iteration: t + 1, index, message: 'it failed' };
  return { points, outcome: { status, failure } };
}

const stalls = run(300, { mse: 10 * GOAL });
const diverges = run(40, { mse: 1, status: 'diverged' });
const overflows = (t, index) => run(t - 1, { mse: 0.1, status: 'overflow', index });
const cheap = (t) => run(t, { matvecs: 2, seconds: 2 / 3 });
const fiveTrials = (last) => [run(90), run(90), run(90), run(90), last];

/** The curves as the paper has them, what is then said, and departures: a curve, its other fate, and the complaint. */
const CASES = {
  1: [
    [overflows(137, 273), run(95), run(102), run(12)],
    'stops at t = 137',
    [0, overflows(136, 271), 'GD-MAMP does not stop on an overflow at k = 273'],
    [1, stalls, 'OA-GD-MAMP does not end at OAMP’s level'],
    [2, diverges, 'estimated eigenvalues do not lead to OAMP’s level'],
  ],
  '2a': [
    [run(60), run(64), diverges, diverges],
    'ℓ = 22 takes 64 iterations, and full memory 60',
    [1, run(80), 'ℓ = 22 does not converge in step with full memory'],
    [2, run(70), 'ℓ = 16 is not seen to diverge'],
  ],
  '2b': [
    [run(240), run(200), diverges],
    'takes 200 iterations',
    [0, run(220), 'full memory does not converge in about 300 iterations'],
  ],
  '3a': [
    [run(45), cheap(45), run(100), cheap(105)],
    'CR needs 0.67 and 0.70 of the matvecs',
    [1, cheap(60), 'the ratio at κ = 200 is not near 2/3'],
    [3, stalls, 'the two do not both converge at κ = 1000'],
  ],
  '3b': [
    [run(15), cheap(15), run(30), cheap(33), cheap(12)],
    'CR takes 0.67 and 0.73 of the time',
    [3, run(30), 'the ratio at κ = 100 is not near 2/3'],
    [4, run(12, { seconds: 0.3 }), 'CR’s pace is not seen to match AMP’s'],
  ],
  4: [
    [run(90), stalls, run(90), run(90)].map(fiveTrials),
    'CR falls behind at N = 4096 only',
    [1, fiveTrials(run(95)), 'no trial has CR behind at N = 4096'],
    [3, fiveTrials(stalls), 'CR falls behind at N = 16384'],
  ],
  '5a': [
    [run(20), run(28), run(14, { matvecs: 5 }), run(14, { matvecs: 5 })],
    'first, with 60 matvecs',
    [2, run(11, { matvecs: 5 }), 'OA-GD-MAMP is not seen to beat I = 2'],
  ],
  '5b': [
    [run(156), run(95), run(51, { matvecs: 5 }), diverges, run(95)],
    'with 285 or 255 matvecs',
    [1, run(160), 'I = 1 is not seen to converge ahead of OA-GD-MAMP'],
    [3, run(95), 'the FP64 run does not fail'],
  ],
  6: [
    [diverges, run(40), run(42), diverges, run(56), stalls, run(56)],
    '(app) only at κ = 50',
    [0, run(40), 'FP64 does not diverge at κ = 50'],
    [2, stalls, 'our (app) falls short at κ = 50'],
    [4, diverges, '192-bit does not converge at κ = 150'],
    [5, run(60), 'our (app) converges at κ = 150'],
  ],
  7: [
    [run(30), run(40, { seconds: 3 }), run(40)].map((trial) => [trial, trial, trial]),
    'takes 4.0 times as long',
    [1, [run(40), run(40), run(40)], 'high precision takes under 2 times as long'],
  ],
};

function verdictOf(figure, fates) {
  const link = parseLink(figure.link);
  const results = link.curves.map((curve, i) =>
    summarise(curve, specOf(link, curve), [fates[i]].flat(), [run(5)], 'median'),
  );
  const { text, holds, details } = figure.check({ results });
  return { holds, text: text.replaceAll('\u00a0', ' '), details };
}

describe.each(FIGURES)('$name', (figure) => {
  const [fates, said, ...departures] = CASES[figure.id];

  it('agrees with a run that goes as the paper says', () => {
    const { holds, text } = verdictOf(figure, fates);
    expect([holds, text]).toEqual([true, expect.stringMatching(/^This agrees with the paper: /)]);
    expect(text).toContain(said);
  });

  it.each(departures)('names the difference when curve %i goes otherwise', (curve, fate, complaint) => {
    expect(verdictOf(figure, fates.with(curve, fate))).toMatchObject({
      holds: false,
      text: `This differs from the paper: ${complaint}.`,
    });
  });
});

it('leaves all differences but the first to the details', () => {
  const { text, details } = verdictOf(FIGURES[0], [stalls, stalls, stalls, run(12)]);
  expect(text).toMatch(/k = 273\. The details give 2 more differences\.$/);
  expect(details).toContain('OA-GD-MAMP does not end at OAMP’s level; estimated eigenvalues');
});
