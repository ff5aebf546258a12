// What an answer says of itself, in words that a person can act on.
import type { Cost } from '../../cost.ts';
import { bytesText, countText, secondsText } from '../../text.ts';
import { shown } from '../problem-warnings.ts';
import { normSpread } from '../columns.ts';
import { type Regression } from './regression.ts';
import { FEWEST_ROWS, type Found } from './search.ts';
import { type Assessment, unmeasuredCount } from './verdict.ts';

export interface Explanation {
  /** Which method was chosen, and why. */
  readonly reason: string;
  /** Whether the estimate is reliable, and on what evidence. */
  readonly verdict: string;
  /** The likely cause of an unreliable estimate and what to try, and anything else that the user should know. */
  readonly warnings: readonly string[];
}

const percent = (share: number): string =>
  share < 1e-6 ? 'under 0.0001%' : `${Number((100 * share).toPrecision(2))}%`;

function reasonFor({ final: { model }, others = [], direct }: Found, tooCostly?: Cost): string {
  if (direct) return 'A direct solution (EP with a Gaussian prior and no noise), because it fits y exactly.';
  const name = {
    ep: 'Expectation propagation (EP) with a variance for each unknown',
    oamp: 'Orthogonal AMP with conjugate gradients',
    lasso: 'The LASSO, with λ chosen by generalised cross-validation',
  }[model.method];
  const causes = [
    tooCostly &&
      `A is too large for expectation propagation, which would need ${bytesText(tooCostly.bytes)} and ${secondsText(tooCostly.seconds)} an iteration`,
    model.method === 'ep' && 'A is small enough to factorise in each iteration',
    model.method === 'lasso' && 'it predicted the held-out rows better than message passing did',
  ];
  const averaged = ` The estimate is averaged with ${countText(others.length, 'other fit')} that predicted the held-out rows about as well.`;
  return `${name}, because ${causes.filter(Boolean).join(', and ')}.${others.length > 0 ? averaged : ''}`;
}

function likelyCause(data: Regression, { final }: Found, assessment: Assessment, givenNoise?: number): string {
  const { twins, ambiguous, unexplained, surprise } = assessment;
  if (ambiguous > 0.1 && twins.length > 0)
    return 'The data cannot tell some columns of A apart. Merge or remove duplicate columns, or add rows in which they differ.';
  if (ambiguous > 0.1)
    return 'Some columns of A are nearly parallel, and this method may have put an entry in the wrong one. Try a coarser grid, or a part of the problem that is small enough for EP.';
  if (givenNoise !== undefined && surprise > 4)
    return 'The held-out rows are much further from the fit than the given noise variance allows. Leave it out, so that it is learned.';
  if (unmeasuredCount(data) > 0.1 * data.n)
    return 'Many columns of A measure nothing. Remove them, or add rows that measure them.';
  if (unexplained > 0.8)
    return 'The estimate predicts new rows hardly better than the mean of y does. Check that the rows of A and y are in the same order. If they are, y is mostly noise, or x has far too many non-zero entries for these rows.';
  if (data.m <= data.n && final.nonZeroShare * data.n > 0.4 * data.m)
    return `x does not seem sparse enough for ${data.m} rows to determine its ${data.n} entries. Add rows, or write x in a basis in which most of its entries are zero.`;
  if (unexplained > 0.05)
    return 'The noise seems too strong for this number of rows, or x is not sparse enough. Add rows, or average repeated measurements.';
  return normSpread(data.powers) > 3 && !final.model.standardised
    ? 'The entries of x whose columns are short are lost in the noise. Measure them more strongly, or rely only on entries with a small deviation.'
    : 'Quite different x fit y about equally well, because A is ill-conditioned. Add rows of another kind, lower the noise, or use fewer unknowns.';
}

function verdictOn(assessment?: Assessment): string {
  if (!assessment)
    return `Not checked: with fewer than ${FEWEST_ROWS} rows there are too few to hold out, so the estimate cannot be called reliable.`;
  const { reliable, heldOutRows, unexplained, error } = assessment;
  const evidence = `Fitted without ${heldOutRows} of the rows, it predicted them with a mean squared error of ${percent(unexplained)} of the variance of y.`;
  return reliable
    ? `Reliable. ${evidence} A cautious estimate of its error is ${percent(Math.sqrt(error))} of the norm of x.`
    : `Not reliable. ${evidence} Its error may be ${error < 0.8 ? `${percent(Math.sqrt(error))} of the norm of x, or more` : 'as large as x itself'}.`;
}

/** `tooCostly` is the cost of an iteration of EP, if that ruled it out. */
export function explain(data: Regression, found: Found, tooCostly?: Cost, givenNoise?: number): Explanation {
  const { final, assessment, outliers, direct } = found;
  const [twin, unmeasured] = [assessment?.twins[0], unmeasuredCount(data)];
  const listed =
    outliers
      .slice(0, 8)
      .map((i) => i + 1)
      .join(', ') + (outliers.length > 8 ? ', …' : '');
  const warnings = [
    direct === 'assumed' &&
      'A is square, so it fits any y, and y was taken to have no noise. If that is so, the estimate is exact: give a noise variance of 0 to say so. If not, give the noise variance or add rows.',
    assessment
      ? !assessment.reliable && direct !== 'assumed' && likelyCause(data, found, assessment, givenNoise)
      : 'There are too few rows to hold out. Add rows to get a verdict.',
    twin &&
      `Columns ${twin.column + 1} and ${twin.other + 1} of A (counting from 1) are too alike to tell apart. Such columns share their part of the estimate.`,
    outliers.length > 0 &&
      `Left out ${countText(outliers.length, 'row')} of y as far from the fit: ${listed} (counting from 1).`,
    unmeasured > 0 &&
      final.model.offset &&
      `A has ${countText(unmeasured, 'column')} of zeros or of one repeated value. y says nothing of x there, so the estimate is 0.`,
    assessment &&
      !final.model.offset &&
      !direct &&
      'The rows of A have nearly equal sums, so an offset in y looks like a constant added to x. The offset was taken to be 0.',
    givenNoise !== undefined &&
      assessment?.reliable &&
      assessment.surprise > 4 &&
      `The held-out rows suggest ${shown(assessment.surprise)} times the noise variance that was given.`,
    !final.converged &&
      !direct &&
      !assessment?.reliable &&
      'The iteration did not settle, so this is its best iterate.',
  ];
  return {
    reason: reasonFor(found, tooCostly),
    verdict: verdictOn(assessment),
    warnings: warnings.filter((each) => typeof each === 'string'),
  };
}
