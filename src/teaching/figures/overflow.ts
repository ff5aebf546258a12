import { converges } from '../../run/results.ts';
import type { PaperFigure } from './figure.ts';
import { finding } from './judge.ts';
import { failureText, fatesText, fateText, formatText, indexText } from './phrases.ts';

const REPORTED = { index: 273, iteration: 137 };

export const FIGURE_1: PaperFigure = {
  id: '1',
  name: 'Fig. 1',
  title: 'Overflow, and how to avoid it',
  link: 'field=complex&kappa=1000&T=150&solvers=gd,oa,oa:eig=estimated,oamp&tab=overflow',
  panels: [{ show: 'mse' }],
  controls: [],
  text: 'At κ = 1000, |w_k| grows exponentially and outgrows FP64 at k = 273, which stops GD-MAMP at t = 137. OA-GD-MAMP follows the same curve and carries on, and it still does well when the eigenvalues must be estimated.',
  notes: ['The Overflow view is panel (a), and the MSE chart is panel (b).'],
  check({ results: [plain, rescaled, estimated] }) {
    const { failure, trials } = plain;
    const cause =
      failure?.index !== undefined && trials.length === 1
        ? `w_k left ${formatText(plain)} at ${indexText(failure.index)}, so GD-MAMP ${failureText(plain)}.`
        : `GD-MAMP ${fateText(plain, 'iteration')}.`;
    return finding(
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
