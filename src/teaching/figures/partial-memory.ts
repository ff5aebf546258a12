import type { Verdict } from '../scene.ts';
import { converges, type CurveResult } from '../../run/results.ts';
import type { PaperFigure } from './figure.ts';
import { costRatio, type Expectation, verdict, isAbout } from './judge.ts';
import { outcomesText, costToReach, memoryText, runWith } from './phrases.ts';

/** Expects full memory to converge in about the paper's number of `iterations`, and the first partial memory as fast. */
function compare([full, ...partial]: readonly CurveResult[], iterations: number, ...more: Expectation[]): Verdict {
  const [enough] = partial;
  const named = partial.map((result) => [runWith(memoryText(result)), result] as const);
  return verdict(
    `${runWith(memoryText(enough))} takes ${costToReach(enough, 'iteration')} iterations, and the run with full memory takes ${costToReach(full, 'iteration')}`,
    [outcomesText('iteration', ['The run with full memory', full], ...named)],
    [
      [
        converges(full) && isAbout(full.reach?.iteration ?? null, iterations),
        `the run with full memory does not converge in about ${iterations} iterations`,
      ],
      [
        converges(enough) && isAbout(costRatio(enough, full, 'iteration'), 1),
        `${runWith(memoryText(enough))} does not converge at the same rate as with full memory`,
      ],
      ...more,
    ],
  );
}

const FIELD_NOTE =
  'These runs use real numbers. The paper’s text says that its numbers are complex, but its iteration counts match real runs: complex runs converge much sooner.';

export const FIGURE_2A: PaperFigure = {
  id: '2a',
  name: 'Fig. 2(a)',
  title: 'Partial memory at κ = 100',
  link: 'kappa=100&memory=22&T=80&solvers=oa,partial,partial:memory=16,partial:memory=12&tab=memory&focus=1',
  panels: [{ show: 'mse' }],
  controls: ['memory'],
  ranges: { memory: [4, 80] },
  text: 'GD-MAMP stores every earlier estimate, and its partial-memory form stores only the last ℓ. In the paper, GD-MAMP converges in about 60 iterations. With ℓ = 22 it converges at a similar rate and needs far less storage, but with any ℓ below 18 it diverges.',
  brief: 'In the paper, storing the last ℓ = 22 estimates is enough, but any ℓ below 18 diverges.',
  notes: [FIELD_NOTE],
  check: ({ results }) =>
    compare(
      results,
      60,
      ...results
        .slice(2)
        .map((short): Expectation => [
          short.status === 'diverged',
          `${runWith(memoryText(short))} does not diverge within these iterations`,
        ]),
    ),
};

export const FIGURE_2B: PaperFigure = {
  id: '2b',
  name: 'Fig. 2(b)',
  title: 'Partial memory at κ = 1000',
  link: 'kappa=1000&memory=120&T=300&solvers=oa,partial,partial:memory=60&tab=memory&focus=2',
  panels: [{ show: 'mse' }],
  controls: ['memory'],
  ranges: { memory: [20, 300] },
  text: 'A larger condition number κ needs a longer memory. In the paper, at κ = 1000, GD-MAMP converges in about 300 iterations, and it converges just as fast when it stores only the last ℓ = 120 estimates.',
  brief: 'In the paper, storing the last ℓ = 120 estimates converges as fast as storing them all.',
  notes: [
    FIELD_NOTE,
    'The authors suggest a memory length of 40% to 50% of the number of iterations. We add ℓ = 60 to show a memory that is too short.',
  ],
  check: ({ results }) => compare(results, 300),
};
