// What a user should know of their matrix and vectors, and of estimates that no true x can check.
import { ownOperator } from '../../model/operators/own.ts';
import { entriesIn, type OwnData, type OwnMatrix } from '../../model/own-data.ts';
import { dot, mix, widthOf } from '../../numerics/linalg/vectors.ts';
import { isPlausiblePower, shown } from './problem-warnings.ts';
import type { CurveResult } from '../results.ts';
import { listText } from '../text.ts';
import { LEAST_NOISE } from './measurements.ts';
import { centre, meanSquare } from './columns.ts';
import { fieldOf, inUnitsOfY } from './user-data.ts';

/** An estimate is not believed when y − Ax̂ has this many times the power that it should. */
const MISFIT = 3;
/** Column norms within this factor of each other do little harm. */
const EVEN_NORMS = 4;
const USE_SOLVE = 'amp-lab solve allows for this, as does the answer that the page gives for an A and a y.';

/** y − Ax */
export function residualOfTruth(data: Required<Pick<OwnData, 'matrix' | 'x' | 'y'>>): Float64Array {
  const field = fieldOf(data);
  const y = entriesIn(field, data.y);
  const z = new Float64Array(y.length);
  ownOperator(data.matrix, field).apply(z, entriesIn(field, data.x));
  mix(z, 1, y, -1, z);
  return z;
}

export const hasUnevenColumns = (matrix?: OwnMatrix): boolean => (matrix?.normSpread ?? 1) >= EVEN_NORMS;

function normWarning(matrix: OwnMatrix): string[] {
  if (!hasUnevenColumns(matrix)) return [];
  return [
    `The columns of A have unequal norms: the long ones are about ${Number(matrix.normSpread?.toPrecision(2))} times the short ones. ` +
      `Solvers that keep one variance for all the unknowns can fail on that. ${USE_SOLVE}`,
  ];
}

/** The mean of y − Ax if x is known, or else the learned offset. Failing both, a mean of y that no x of mean zero would give. */
function offsetWarning(own: OwnData): string[] {
  const { matrix, x, y, learned, noiseVariance = 0 } = own;
  if (!matrix || !y) return [];
  const [field, { m, n }] = [fieldOf(own), matrix.A];
  const rest = x ? residualOfTruth({ matrix, x, y }) : entriesIn(field, y).slice();
  const [mean, sums] = [centre(rest, widthOf(field)), new Float64Array(widthOf(field) * n)];
  if (!x)
    ownOperator(matrix, field).adjoint(
      sums,
      rest.map((_, k) => (k % widthOf(field) ? 0 : 1 / m)),
    );
  const noise = x ? meanSquare(rest, m) : (learned?.noiseVariance ?? noiseVariance);
  const [power, chance] = learned?.reliable
    ? [learned.offsetPower, learned.variance]
    : [dot(mean, mean), meanSquare(rest, n)];
  if (power < Math.max(noise, LEAST_NOISE, 25 * (noise / m + chance * dot(sums, sums)))) return [];
  return [
    `y seems to have a constant offset of size ${shown(Math.sqrt(inUnitsOfY(power, own)))}, which y = Ax + noise leaves out. ${USE_SOLVE}`,
  ];
}

function learnedNoiseWarning({ matrix, y, learned, noiseVariance }: OwnData): string[] {
  if (!matrix || !y || !learned || noiseVariance) return [];
  const varying = y.entries.slice();
  centre(varying, widthOf(y.field));
  if (learned.noiseVariance > 0.7 * meanSquare(varying, matrix.A.m))
    return [
      'The learned noise variance ended near its upper bound, the variance of y: almost none of y was explained. Check that A and y belong together.',
    ];
  if (learned.noiseVariance <= LEAST_NOISE)
    return ['The learned noise variance ended at its lower bound, 120 dB below the signal: y seems to have no noise.'];
  return learned.reliable
    ? []
    : [
        'The learned noise variance is doubtful, because the fit that it comes from is not reliable. amp-lab solve says why.',
      ];
}

function outlierWarning({ outlier }: OwnMatrix): string[] {
  if (!outlier) return [];
  const size = outlier < 1e6 ? `about ${Number(outlier.toPrecision(2))} times the next` : 'all there is';
  return [
    `The entries of A have a non-zero mean, which gives it one outlying singular value, ${size}. ` +
      'That slows or breaks the solvers that use no SVD, and mixing does not remove it. ' +
      `Subtract from each column of A its mean, and from y its mean. ${USE_SOLVE}`,
  ];
}

function noiseWarning(own: OwnData): string[] {
  const { matrix, x, y, noiseVariance } = own;
  if (!matrix || !x || !y || !noiseVariance) return [];
  const power = Math.max(LEAST_NOISE, meanSquare(residualOfTruth({ matrix, x, y }), matrix.A.m));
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
  const ofMatrix = own.matrix ? [...outlierWarning(own.matrix), ...normWarning(own.matrix)] : [];
  return [...ofMatrix, ...offsetWarning(own), ...noiseWarning(own), ...learnedNoiseWarning(own)];
}

export function misfitWarnings(results: readonly CurveResult[]): string[] {
  const misfitOf = ({ trials: [trial] }: CurveResult): number =>
    (trial?.outcome?.status === 'completed' && trial.outcome.misfit) || 0;
  const poor = results.filter((result) => misfitOf(result) > MISFIT);
  if (poor.length === 0) return [];
  return [
    `The estimate of ${listText(poor.map(({ label }) => label))} does not explain y: y − Ax̂ has ` +
      `${Number(Math.min(...poor.map(misfitOf)).toPrecision(2))} times the power that it should, so the true MSE is higher than shown. ` +
      'Check the noise variance and the prior; prior=learned assumes least, and amp-lab solve learns both.',
  ];
}
