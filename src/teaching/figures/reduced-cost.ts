import { fromDecibels } from '../../numerics/decibels.ts';
import { converges, type CurveResult, EXACT_MSE, REACH_DB, type Trial } from '../../run/results.ts';
import { countText, fixed, secondsText } from '../../run/text.ts';
import type { PaperFigure } from './figure.ts';
import { costRatio, type Expectation, finding, isAbout } from './judge.ts';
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
  panels: [{ show: 'mse' }],
  controls: [],
  text: 'At κ = 200 and at κ = 1000, CR-GD-MAMP arrives at the same MSE as GD-MAMP and spends about 2/3 as many matrix-vector products on the way.',
  check: ({ results }) =>
    finding(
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
  panels: [{ show: 'mse' }],
  controls: [],
  text: 'With a dense matrix, at κ = 15 and 100, CR-GD-MAMP takes about 2/3 of GD-MAMP’s time, and runs about as fast as AMP does on an IID Gaussian matrix.',
  notes: [
    'This is the slowest figure. Times are from one run on this device, and other work disturbs them. We compare with AMP by the iteration, since its easier matrix needs fewer of them.',
  ],
  check({ results }) {
    const pairs = pairsOf(results);
    const [reduced, amp] = [pace(results[1]), pace(results[4])];
    const paces =
      reduced && amp ? `An iteration took ${secondsText(reduced)} in CR and ${secondsText(amp)} in AMP.` : '';
    return finding(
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
  panels: [{ show: 'mse' }],
  controls: [],
  text: 'With κ above 300, CR-GD-MAMP matches GD-MAMP at N = 16384 but can settle at a worse MSE at N = 4096, where its covariance estimates are noisier and misguide the damping.',
  notes: [
    'The paper’s caption names no κ, so we take 1000. Each band spans the 10th to the 90th percentile of the trials.',
  ],
  check({ results }) {
    const [small, large] = pairsOf(results);
    return finding(
      [robustnessText(small), robustnessText(large)],
      [
        [trialsBehind(small) > 0, `no trial has CR behind at ${sizeText(small[0])}`],
        [trialsBehind(large) === 0, `CR falls behind at ${sizeText(large[0])}`],
      ],
    );
  },
};
