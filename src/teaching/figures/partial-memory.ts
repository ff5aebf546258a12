import type { Verdict } from '../scene.ts';
import { converges, type CurveResult } from '../../run/results.ts';
import type { PaperFigure } from './figure.ts';
import { costRatio, type Expectation, verdict, isAbout } from './judge.ts';
import { fatesText, memoryText, spent } from './phrases.ts';

function compare([full, ...partial]: readonly CurveResult[], iterations: number, ...more: Expectation[]): Verdict {
  const [enough] = partial;
  const named = partial.map((result) => [memoryText(result), result] as const);
  return verdict(
    `${memoryText(enough)} takes ${spent(enough, 'iteration')} iterations, and full memory ${spent(full, 'iteration')}`,
    [fatesText('iteration', ['Full memory', full], ...named)],
    [
      [
        converges(full) && isAbout(full.reach?.iteration ?? null, iterations),
        `full memory does not converge in about ${iterations} iterations`,
      ],
      [
        converges(enough) && isAbout(costRatio(enough, full, 'iteration'), 1),
        `${memoryText(enough)} does not converge in step with full memory`,
      ],
      ...more,
    ],
  );
}

const FIELD_NOTE =
  'The field is real here. The paper’s text says complex, but its iteration counts fit the real field: complex runs converge much sooner.';

export const FIGURE_2A: PaperFigure = {
  id: '2a',
  name: 'Fig. 2(a)',
  title: 'Partial memory at κ = 100',
  link: 'kappa=100&memory=22&T=80&solvers=oa,partial,partial:memory=16,partial:memory=12&tab=memory&focus=1',
  panels: [{ show: 'mse' }],
  controls: ['memory'],
  ranges: { memory: [4, 80] },
  text: 'In the paper, GD-MAMP takes about 60 iterations. Keeping only the last ℓ = 22 estimates converges at a similar pace on far less storage, but any ℓ below 18 diverges.',
  notes: [FIELD_NOTE],
  check: ({ results }) =>
    compare(
      results,
      60,
      ...results
        .slice(2)
        .map((short): Expectation => [short.status === 'diverged', `${memoryText(short)} is not seen to diverge`]),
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
  text: 'In the paper, GD-MAMP takes about 300 iterations, and keeping the last ℓ = 120 estimates converges just as fast.',
  notes: [
    FIELD_NOTE,
    'The authors suggest a memory of 40% to 50% of the iterations. We add ℓ = 60 to show one that is too short.',
  ],
  check: ({ results }) => compare(results, 300),
};
