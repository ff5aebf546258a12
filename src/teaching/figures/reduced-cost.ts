import { fromDecibels } from '../../numerics/decibels.ts';
import { finalLevelText } from '../../run/outcome.ts';
import { converges, type CurveResult, EXACT_MSE, REACH_DB, type Trial } from '../../run/results.ts';
import { countText, fixed, listText, secondsText } from '../../run/text.ts';
import type { PaperFigure } from './figure.ts';
import { costRatio, type Expectation, verdict, isAbout } from './judge.ts';
import { kappaText, outcomesText, sizeText } from './phrases.ts';

/** OA-GD-MAMP and CR-GD-MAMP on one problem. */
type Pair = readonly [full: CurveResult, reduced: CurveResult];

const pairsOf = ([a, b, c, d]: readonly CurveResult[]): Pair[] => [
  [a, b],
  [c, d],
];

function savingText([full, reduced]: Pair, measure: 'matvecs' | 'seconds'): string {
  const ratio = costRatio(reduced, full, measure);
  if (ratio === null || !full.reach || !reduced.reach || !converges(full) || !converges(reduced))
    return `At ${kappaText(full)}, ${outcomesText(measure, ['CR-GD-MAMP', reduced], ['OA-GD-MAMP', full])}`;
  const [spent, against] =
    measure === 'matvecs'
      ? [countText(reduced.reach.matvecs, 'matvec'), full.reach.matvecs]
      : [secondsText(reduced.reach.seconds), secondsText(full.reach.seconds)];
  return `At ${kappaText(full)}, CR-GD-MAMP reached OAMP’s MSE in ${spent} and OA-GD-MAMP in ${against}, a ratio of ${fixed(ratio, 2)}.`;
}

function ratiosText(results: readonly CurveResult[], measure: 'matvecs' | 'seconds'): string {
  return listText(pairsOf(results).map(([full, reduced]) => fixed(costRatio(reduced, full, measure) ?? NaN, 2)));
}

function savesAThird([full, reduced]: Pair, measure: 'matvecs' | 'seconds'): Expectation {
  return converges(full) && converges(reduced)
    ? [
        isAbout(costRatio(reduced, full, measure), 2 / 3),
        `the ratio of the two costs at ${kappaText(full)} is not near 2/3`,
      ]
    : [false, `the two solvers do not both converge at ${kappaText(full)}`];
}

export const FIGURE_3A: PaperFigure = {
  id: '3a',
  name: 'Fig. 3(a)',
  title: 'Two matvecs an iteration in place of three',
  link: 'field=complex&kappa=1000&T=125&solvers=oa:kappa=200:T=70,cr:kappa=200:T=70,oa,cr&x=matvecs&tab=equations&focus=4',
  panels: [
    { show: 'mse', title: 'κ = {{kappa}}', curves: [0, 1] },
    { show: 'mse', title: 'κ = {{kappa}}', curves: [2, 3] },
  ],
  controls: [],
  text: 'A matvec is one product of A or Aᴴ with a vector. The complexity-reduced form, CR-GD-MAMP, needs two in each iteration, where GD-MAMP needs three. In the paper it reaches the same mean squared error (MSE) with about 2/3 as many matvecs.',
  brief: 'In the paper, CR-GD-MAMP needs about 2/3 as many matvecs as GD-MAMP.',
  check: ({ results }) =>
    verdict(
      `CR-GD-MAMP needs ${ratiosText(results, 'matvecs')} times as many matvecs as OA-GD-MAMP`,
      pairsOf(results).map((pair) => savingText(pair, 'matvecs')),
      pairsOf(results).map((pair) => savesAThird(pair, 'matvecs')),
    ),
};

/** It is null when there is nothing to time. */
function secondsPerIteration({ seconds }: CurveResult): number | null {
  return (seconds.at(-1) ?? 0) / seconds.length || null;
}

export const FIGURE_3B: PaperFigure = {
  id: '3b',
  name: 'Fig. 3(b)',
  title: 'Runtime on a dense matrix',
  link: 'field=complex&matrix=haar&n=4096&kappa=100&T=42&solvers=oa:kappa=15:T=22,cr:kappa=15:T=22,oa,cr,amp:matrix=gaussian:T=22&x=runtime&tab=spectrum&focus=3',
  panels: [
    { show: 'mse', title: 'κ = {{kappa}}', curves: [0, 1, 4] },
    { show: 'mse', title: 'κ = {{kappa}}', curves: [2, 3] },
  ],
  controls: [],
  text: 'With a dense matrix, products with A and Aᴴ take most of the time. In the paper, at condition numbers κ = 15 and 100, the complexity-reduced CR-GD-MAMP takes about 2/3 of GD-MAMP’s time. It runs about as fast as AMP does on an IID Gaussian matrix.',
  brief: 'In the paper, CR-GD-MAMP takes about 2/3 of GD-MAMP’s time, and is about as fast as AMP.',
  notes: [
    'This figure takes the longest to compute. The times come from one run on this device, and other programs can disturb them. We compare with AMP by the time of one iteration, because AMP’s better-conditioned matrix needs fewer iterations.',
  ],
  check({ results }) {
    const pairs = pairsOf(results);
    const [reduced, amp] = [secondsPerIteration(results[1]), secondsPerIteration(results[4])];
    const iterationTimes =
      reduced && amp ? `An iteration took ${secondsText(reduced)} in CR-GD-MAMP and ${secondsText(amp)} in AMP.` : '';
    return verdict(
      `CR-GD-MAMP takes ${ratiosText(results, 'seconds')} times as long as OA-GD-MAMP`,
      [...pairs.map((pair) => savingText(pair, 'seconds')), iterationTimes],
      [
        ...pairs.map((pair) => savesAThird(pair, 'seconds')),
        [
          isAbout(reduced && amp && reduced / amp, 1),
          'an iteration of CR-GD-MAMP does not take about as long as one of AMP',
        ],
      ],
    );
  },
};

const lastMse = ({ points }: Trial): number => Math.max(points.at(-1)?.mse ?? 1, EXACT_MSE);

/** The trials in which CR-GD-MAMP ends with the higher MSE. They are counted one by one, because an average would hide an occasional failure. */
function trialsBehind([full, reduced]: Pair): number {
  return reduced.trials.filter((trial, i) => lastMse(trial) > fromDecibels(REACH_DB) * lastMse(full.trials[i])).length;
}

function robustnessText(pair: Pair): string {
  const [full, reduced] = pair;
  const share = `${trialsBehind(pair)} of ${countText(reduced.trials.length, 'trial')}`;
  return `At ${sizeText(full)}, OA-GD-MAMP ${finalLevelText(full)} and CR-GD-MAMP ${finalLevelText(reduced)}; CR-GD-MAMP was more than ${REACH_DB} dB worse in ${share}.`;
}

export const FIGURE_4: PaperFigure = {
  id: '4',
  name: 'Fig. 4',
  title: 'CR-GD-MAMP on a smaller system',
  link: 'field=complex&kappa=1000&n=4096&T=150&trials=5&solvers=oa,cr,oa:n=16384,cr:n=16384&tab=error&focus=2',
  panels: [
    { show: 'mse', title: 'N = {{n}}', curves: [0, 1] },
    { show: 'mse', title: 'N = {{n}}', curves: [2, 3] },
  ],
  controls: [],
  text: 'The complexity-reduced CR-GD-MAMP can be less robust on a small system. In the paper, with a condition number κ above 300, it matches GD-MAMP for N = 16384 unknowns, but it can settle at a higher mean squared error (MSE) for N = 4096.',
  brief: 'In the paper, CR-GD-MAMP matches GD-MAMP at N = 16384, but can end with a higher MSE at N = 4096.',
  notes: [
    'The paper’s explanation is that a smaller system gives noisier estimates of the error covariances, from which the damping weights are computed.',
    'The paper’s caption gives no value of κ, so we take 1000. Each curve is the median of the trials.',
  ],
  check({ results }) {
    const [small, large] = pairsOf(results);
    return verdict(
      `CR-GD-MAMP ends with a higher MSE only at ${sizeText(small[0])}`,
      [robustnessText(small), robustnessText(large)],
      [
        [trialsBehind(small) > 0, `in no trial does CR-GD-MAMP end with a clearly higher MSE at ${sizeText(small[0])}`],
        [trialsBehind(large) === 0, `CR-GD-MAMP ends with a higher MSE at ${sizeText(large[0])}`],
      ],
    );
  },
};
