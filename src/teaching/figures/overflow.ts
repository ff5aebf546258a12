import { converges } from '../../run/results.ts';
import type { PaperFigure } from './figure.ts';
import { verdict } from './judge.ts';
import { failureText, fatesText, fateText, formatText, indexText, iterationText } from './phrases.ts';

const REPORTED = { index: 273, iteration: 137 };

export const FIGURE_1: PaperFigure = {
  id: '1',
  name: 'Fig. 1',
  title: 'Overflow, and how to avoid it',
  link: 'field=complex&kappa=1000&T=150&solvers=gd,oa,oa:eig=estimated,oamp&tab=overflow',
  panels: [
    { show: 'overflow', title: '(a) The traces' },
    { show: 'mse', title: '(b) The error' },
  ],
  controls: ['kappa'],
  text: 'In the paper, at κ = 1000, w_k outgrows FP64 at k = 273 and stops GD-MAMP at t = 137. OA-GD-MAMP follows the same curve, and carries on.',
  notes: [
    'The paper also finds that OA-GD-MAMP does well when the eigenvalues must be estimated, which is the third curve.',
  ],
  check({ results: [plain, rescaled, estimated] }) {
    const { failure, trials } = plain;
    const cause =
      failure?.index !== undefined && trials.length === 1
        ? `w_k left ${formatText(plain)} at ${indexText(failure.index)}, so GD-MAMP ${failureText(plain)}.`
        : `GD-MAMP ${fateText(plain, 'iteration')}.`;
    return verdict(
      `GD-MAMP stops at ${iterationText(failure?.iteration ?? 0)}, and OA-GD-MAMP reaches OAMP`,
      [cause, fatesText('iteration', ['OA-GD-MAMP', rescaled], ['with estimated eigenvalues it', estimated])],
      [
        [
          failure?.index === REPORTED.index && failure.iteration === REPORTED.iteration,
          `GD-MAMP does not stop on an overflow at ${indexText(REPORTED.index)}`,
        ],
        [converges(rescaled), 'OA-GD-MAMP does not end at OAMP’s level'],
        [converges(estimated), 'estimated eigenvalues do not lead to OAMP’s level'],
      ],
    );
  },
};
