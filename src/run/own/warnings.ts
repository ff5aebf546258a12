// What a user should know of their matrix and vectors before any run.
import type { OwnData, OwnMatrix } from '../../model/own-data.ts';
import { isPlausiblePower, shown } from '../problem-warnings.ts';
import { LEAST_NOISE } from './measurements.ts';
import { residualPower } from './prepare-vectors.ts';

function outlierWarning({ outlier }: OwnMatrix): string[] {
  if (!outlier) return [];
  const size = outlier < 1e6 ? `about ${Number(outlier.toPrecision(2))} times the next` : 'all there is';
  return [
    `The entries of A have a non-zero mean, which gives it one outlying singular value, ${size}. ` +
      'That slows or breaks the solvers that use no SVD, and mixing does not remove it. ' +
      'Subtract from each column of A its mean, and from y its mean.',
  ];
}

function noiseWarning({ matrix, x, y, noiseVariance, unit }: OwnData): string[] {
  if (!matrix || !x || !y || !noiseVariance) return [];
  const power = Math.max(LEAST_NOISE, residualPower({ matrix, x, y }));
  const inUnits = (variance: number): string => shown(variance * (matrix.gain * unit) ** 2);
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
