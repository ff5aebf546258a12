// Each verdict against made-up runs, whose endings are written down here from the paper's text.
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

/** The curves as the paper has them, what is then said, and departures: a curve, its other ending, and the complaint. */
const CASES = {
  1: [
    [overflows(137, 273), run(95), run(102), run(12)],
    'stops at t = 137',
    [0, overflows(136, 271), 'GD-MAMP does not stop on an overflow at k = 273'],
    [1, stalls, 'OA-GD-MAMP does not end at OAMP’s MSE'],
    [2, diverges, 'with estimated eigenvalues, OA-GD-MAMP does not end at OAMP’s MSE'],
  ],
  '2a': [
    [run(60), run(64), diverges, diverges],
    'ℓ = 22 takes 64 iterations, and the run with full memory takes 60',
    [1, run(80), 'the run with ℓ = 22 does not converge at the same rate as with full memory'],
    [2, run(70), 'the run with ℓ = 16 does not diverge within these iterations'],
  ],
  '2b': [
    [run(240), run(200), diverges],
    'takes 200 iterations',
    [0, run(220), 'the run with full memory does not converge in about 300 iterations'],
  ],
  '3a': [
    [run(45), cheap(45), run(100), cheap(105)],
    'needs 0.67 and 0.70 times as many matvecs',
    [1, cheap(60), 'the ratio of the two costs at κ = 200 is not near 2/3'],
    [3, stalls, 'the two solvers do not both converge at κ = 1000'],
  ],
  '3b': [
    [run(15), cheap(15), run(30), cheap(33), cheap(12)],
    'takes 0.67 and 0.73 times as long',
    [3, run(30), 'the ratio of the two costs at κ = 100 is not near 2/3'],
    [4, run(12, { seconds: 0.3 }), 'an iteration of CR-GD-MAMP does not take about as long as one of AMP'],
  ],
  4: [
    [run(90), stalls, run(90), run(90)].map(fiveTrials),
    'a higher MSE only at N = 4096',
    [1, fiveTrials(run(95)), 'in no trial does CR-GD-MAMP end with a clearly higher MSE at N = 4096'],
    [3, fiveTrials(stalls), 'CR-GD-MAMP ends with a higher MSE at N = 16384'],
  ],
  '5a': [
    [run(20), run(28), run(14, { matvecs: 5 }), run(14, { matvecs: 5 })],
    'first, in 60 matvecs',
    [2, run(11, { matvecs: 5 }), 'OA-GD-MAMP does not reach OAMP’s MSE before the run with I = 2'],
  ],
  '5b': [
    [run(156), run(95), run(51, { matvecs: 5 }), diverges, run(95)],
    'in 285 or 255 matvecs',
    [1, run(160), 'the run with I = 1 does not converge before OA-GD-MAMP'],
    [3, run(95), 'the FP64 run does not fail'],
  ],
  6: [
    [diverges, run(40), run(42), diverges, run(56), stalls, run(56)],
    'the approximate form only at κ = 50',
    [0, run(40), 'the FP64 run does not diverge at κ = 50'],
    [2, stalls, 'our approximate form does not reach OAMP’s MSE at κ = 50'],
    [4, diverges, 'the 192-bit run does not converge at κ = 150'],
    [5, run(60), 'our approximate form converges at κ = 150'],
  ],
  7: [
    [run(30), run(40, { seconds: 3 }), run(40)].map((trial) => [trial, trial, trial]),
    'takes 4.0 times as long',
    [1, [run(40), run(40), run(40)], 'high precision takes under 2 times as long'],
  ],
};

function verdictOf(figure, endings) {
  const link = parseLink(figure.link);
  const results = link.curves.map((curve, i) =>
    summarise(curve, specOf(link, curve), [endings[i]].flat(), [run(5)], 'median'),
  );
  const { text, holds, details } = figure.check({ results });
  return { holds, text: text.replaceAll('\u00a0', ' '), details };
}

describe.each(FIGURES)('$name', (figure) => {
  const [endings, said, ...departures] = CASES[figure.id];

  it('agrees with a run that goes as the paper says', () => {
    const { holds, text } = verdictOf(figure, endings);
    expect([holds, text]).toEqual([true, expect.stringMatching(/^This agrees with the paper: /)]);
    expect(text).toContain(said);
  });

  it.each(departures)('names the difference when curve %i goes otherwise', (curve, ending, complaint) => {
    expect(verdictOf(figure, endings.with(curve, ending))).toMatchObject({
      holds: false,
      text: `This differs from the paper: ${complaint}.`,
    });
  });
});

it('leaves all differences but the first to the details', () => {
  const { text, details } = verdictOf(FIGURES[0], [stalls, stalls, stalls, run(12)]);
  expect(text).toMatch(/k = 273\. The details give 2 more differences\.$/);
  expect(details).toContain('OA-GD-MAMP does not end at OAMP’s MSE; with estimated eigenvalues');
});
