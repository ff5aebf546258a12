import { failureText, reachText } from '../../run/outcome.ts';
import { converges } from '../../run/results.ts';
import type { PaperFigure } from './figure.ts';
import { verdict } from './judge.ts';
import { formatText, indexText, iterationText, outcomesText } from './phrases.ts';

const REPORTED = { index: 273, iteration: 137 };

export const FIGURE_1: PaperFigure = {
  id: '1',
  name: 'Fig. 1',
  title: 'Overflow, and how to avoid it',
  link: 'field=complex&kappa=1000&T=150&solvers=gd,oa,oa:eig=estimated,oamp&tab=overflow',
  panels: [
    { show: 'overflow', title: '(a) The spectral moments' },
    { show: 'mse', title: '(b) The mean squared error' },
  ],
  controls: ['kappa'],
  text: 'GD-MAMP needs spectral moments w_k of A, which grow exponentially with k. In the paper, at condition number κ = 1000, w_k overflows FP64 at k = 273, which stops GD-MAMP at iteration t = 137. The overflow-avoiding form, OA-GD-MAMP, follows the same curve and continues.',
  brief: 'In the paper, w_k overflows at k = 273 and stops GD-MAMP, while OA-GD-MAMP continues.',
  notes: [
    'The paper also finds that OA-GD-MAMP does well when the eigenvalues of AAᴴ must be estimated. The third curve shows that case.',
  ],
  check({ results: [plain, rescaled, estimated] }) {
    const { failure, trials } = plain;
    const cause =
      failure?.index !== undefined && trials.length === 1
        ? `w_k exceeded the largest ${formatText(plain)} number at ${indexText(failure.index)}, so GD-MAMP ${failureText(plain)}.`
        : `GD-MAMP ${reachText(plain, 'iteration')}.`;
    return verdict(
      `GD-MAMP stops at ${iterationText(failure?.iteration ?? 0)}, and OA-GD-MAMP reaches OAMP’s MSE`,
      [cause, outcomesText('iteration', ['OA-GD-MAMP', rescaled], ['with estimated eigenvalues it', estimated])],
      [
        [
          failure?.index === REPORTED.index && failure.iteration === REPORTED.iteration,
          `GD-MAMP does not stop on an overflow at ${indexText(REPORTED.index)}`,
        ],
        [converges(rescaled), 'OA-GD-MAMP does not end at OAMP’s MSE'],
        [converges(estimated), 'with estimated eigenvalues, OA-GD-MAMP does not end at OAMP’s MSE'],
      ],
    );
  },
};
