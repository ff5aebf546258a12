import { fromDecibels } from '../../numerics/decibels.ts';
import { converges, type CurveResult, EXACT_MSE, REACH_DB, type Trial } from '../../run/results.ts';
import { countText, fixed, listText, secondsText } from '../../run/text.ts';
import type { PaperFigure } from './figure.ts';
import { costRatio, type Expectation, verdict, isAbout } from './judge.ts';
import { endText, fatesText, kappaText, sizeText } from './phrases.ts';

/** OA-GD-MAMP and CR-GD-MAMP on one problem. */
type Pair = readonly [full: CurveResult, reduced: CurveResult];

const pairsOf = ([a, b, c, d]: readonly CurveResult[]): Pair[] => [
  [a, b],
  [c, d],
];

function savingText([full, reduced]: Pair, measure: 'matvecs' | 'seconds'): string {
  const ratio = costRatio(reduced, full, measure);
  if (ratio === null || !full.reach || !reduced.reach || !converges(full) || !converges(reduced))
    return `At ${kappaText(full)}, ${fatesText(measure, ['CR', reduced], ['OA', full])}`;
  const [spent, against] =
    measure === 'matvecs'
      ? [countText(reduced.reach.matvecs, 'matvec'), full.reach.matvecs]
      : [secondsText(reduced.reach.seconds), secondsText(full.reach.seconds)];
  return `At ${kappaText(full)}, CR reached OAMP in ${spent} against OA’s ${against}, a ratio of ${fixed(ratio, 2)}.`;
}

function ratiosText(results: readonly CurveResult[], measure: 'matvecs' | 'seconds'): string {
  return listText(pairsOf(results).map(([full, reduced]) => fixed(costRatio(reduced, full, measure) ?? NaN, 2)));
}

function savesAThird([full, reduced]: Pair, measure: 'matvecs' | 'seconds'): Expectation {
  return converges(full) && converges(reduced)
    ? [isAbout(costRatio(reduced, full, measure), 2 / 3), `the ratio at ${kappaText(full)} is not near 2/3`]
    : [false, `the two do not both converge at ${kappaText(full)}`];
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
  text: 'In the paper, CR-GD-MAMP arrives at the same MSE as GD-MAMP, and spends about 2/3 as many matvecs on the way.',
  check: ({ results }) =>
    verdict(
      `CR needs ${ratiosText(results, 'matvecs')} of the matvecs`,
      pairsOf(results).map((pair) => savingText(pair, 'matvecs')),
      pairsOf(results).map((pair) => savesAThird(pair, 'matvecs')),
    ),
};

/** Seconds an iteration, or null when there is nothing to time. */
function pace({ seconds }: CurveResult): number | null {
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
  text: 'In the paper, at κ = 15 and 100, CR-GD-MAMP takes about 2/3 of GD-MAMP’s time, and runs about as fast as AMP does on an IID Gaussian matrix.',
  notes: [
    'This is the slowest figure. Times are from one run on this device, and other work disturbs them. We compare with AMP by the iteration, since its easier matrix needs fewer of them.',
  ],
  check({ results }) {
    const pairs = pairsOf(results);
    const [reduced, amp] = [pace(results[1]), pace(results[4])];
    const paces =
      reduced && amp ? `An iteration took ${secondsText(reduced)} in CR and ${secondsText(amp)} in AMP.` : '';
    return verdict(
      `CR takes ${ratiosText(results, 'seconds')} of the time`,
      [...pairs.map((pair) => savingText(pair, 'seconds')), paces],
      [
        ...pairs.map((pair) => savesAThird(pair, 'seconds')),
        [isAbout(reduced && amp && reduced / amp, 1), 'CR’s pace is not seen to match AMP’s'],
      ],
    );
  },
};

const lastMse = ({ points }: Trial): number => Math.max(points.at(-1)?.mse ?? 1, EXACT_MSE);

/** Counted seed by seed, because an average would hide an occasional failure. */
function trialsBehind([full, reduced]: Pair): number {
  return reduced.trials.filter((trial, i) => lastMse(trial) > fromDecibels(REACH_DB) * lastMse(full.trials[i])).length;
}

function robustnessText(pair: Pair): string {
  const [full, reduced] = pair;
  const share = `${trialsBehind(pair)} of ${countText(reduced.trials.length, 'trial')}`;
  return `At ${sizeText(full)}, OA ${endText(full)} and CR ${endText(reduced)}; CR was over ${REACH_DB} dB worse in ${share}.`;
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
  text: 'In the paper, with κ above 300, CR-GD-MAMP matches GD-MAMP at N = 16384 but can settle at a worse MSE at N = 4096.',
  notes: [
    'The paper’s reason is that a smaller system gives noisier covariance estimates, which misguide the damping.',
    'Its caption names no κ, so we take 1000. Each curve is the median of the trials.',
  ],
  check({ results }) {
    const [small, large] = pairsOf(results);
    return verdict(
      `CR falls behind at ${sizeText(small[0])} only`,
      [robustnessText(small), robustnessText(large)],
      [
        [trialsBehind(small) > 0, `no trial has CR behind at ${sizeText(small[0])}`],
        [trialsBehind(large) === 0, `CR falls behind at ${sizeText(large[0])}`],
      ],
    );
  },
};
