// What a user should know of their matrix and vectors, and of estimates that no true x can check.
import type { OwnData, OwnMatrix } from '../../model/own-data.ts';
import { isPlausiblePower, shown } from './problem-warnings.ts';
import type { CurveResult } from '../results.ts';
import { listText } from '../text.ts';
import { LEAST_NOISE } from './measurements.ts';
import { residualPower } from './prepare-vectors.ts';
import { inUnitsOfY } from './user-data.ts';

/** An estimate is not believed when y − Ax̂ has this many times the power that it should. */
const MISFIT = 3;

function outlierWarning({ outlier }: OwnMatrix): string[] {
  if (!outlier) return [];
  const size = outlier < 1e6 ? `about ${Number(outlier.toPrecision(2))} times the next` : 'all there is';
  return [
    `The entries of A have a non-zero mean, which gives it one outlying singular value, ${size}. ` +
      'That slows or breaks the solvers that use no SVD, and mixing does not remove it. ' +
      'Subtract from each column of A its mean, and from y its mean.',
  ];
}

function noiseWarning(own: OwnData): string[] {
  const { matrix, x, y, noiseVariance } = own;
  if (!matrix || !x || !y || !noiseVariance) return [];
  const power = Math.max(LEAST_NOISE, residualPower({ matrix, x, y }));
  const inUnits = (variance: number): string => shown(inUnitsOfY(variance, own));
  if (!isPlausiblePower(power / noiseVariance, y.entries.length))
    return [
      `y − Ax does not fit the noise variance: its mean square is ${inUnits(power)}, and the variance given is ` +
        `${inUnits(noiseVariance)}. Check that it is no standard deviation, and that A, x and y belong together.`,
    ];
  const powerOfY = y.entries.reduce((total, entry) => total + entry * entry, 0) / matrix.A.m;
  return power > powerOfY ? ['Ax is further from y than zero is. Check that A, x and y belong together.'] : [];
}

export function ownWarnings(own: OwnData): string[] {
  return [...(own.matrix ? outlierWarning(own.matrix) : []), ...noiseWarning(own)];
}

export function misfitWarnings(results: readonly CurveResult[]): string[] {
  const misfitOf = ({ trials: [trial] }: CurveResult): number =>
    (trial?.outcome?.status === 'completed' && trial.outcome.misfit) || 0;
  const poor = results.filter((result) => misfitOf(result) > MISFIT);
  if (poor.length === 0) return [];
  return [
    `The estimate of ${listText(poor.map(({ label }) => label))} does not explain y: y − Ax̂ has ` +
      `${Number(Math.min(...poor.map(misfitOf)).toPrecision(2))} times the power that it should, so the true MSE is higher than shown. ` +
      'Check the noise variance and the prior; prior=learned assumes least.',
  ];
}
