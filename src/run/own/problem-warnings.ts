// Checks a problem file against the model that the solvers assume.
import type { ProblemData } from '../../model/problem-data.ts';
import { transformOperator } from '../../model/operators/transform.ts';
import { PRIORS, type PriorId } from '../../model/priors/registry.ts';
import { addScaled, dot, widthOf } from '../../numerics/linalg/vectors.ts';

/** A departure by less than this factor does little harm, however certain it is. */
const TOLERATED_FACTOR = 1.5;
/** Chance strays this far, in the exponent of Chernoff's bound, less than once in a million problems. */
const IMPLAUSIBLE = 14;

const isNear = (ratio: number): boolean => ratio < TOLERATED_FACTOR && ratio > 1 / TOLERATED_FACTOR;
export const shown = (value: number): string => String(Number(value.toPrecision(3)));

/** Whether the mean of `count` squared unit normals could be `ratio`. */
export function isPlausiblePower(ratio: number, count: number): boolean {
  return isNear(ratio) || (count / 2) * (ratio - 1 - Math.log(ratio)) < IMPLAUSIBLE;
}

/** Whether `count` rare events could happen where `expected` are due. */
function isPlausibleCount(count: number, expected: number): boolean {
  return (count > 0 ? count * Math.log(count / expected) : 0) - count + expected < IMPLAUSIBLE;
}

function powerWarning({ x, n, mu, field, prior }: ProblemData): string | null {
  const [power, width] = [dot(x, x) / n, widthOf(field)];
  // A sparse signal's power rests on its few nonzero entries, so it strays further by chance.
  const { readsMu } = PRIORS[prior as PriorId];
  const expected = readsMu ? mu * n : n;
  const count = readsMu ? x.filter((entry) => entry !== 0).length / width : n;
  const isChance =
    isPlausibleCount(count, expected) && (count === 0 || isPlausiblePower((power * expected) / count, width * count));
  if (isNear(power) || isChance) return null;
  const fix =
    power > 0
      ? `Divide x and y by ${shown(Math.sqrt(power))}, and noiseVariance by ${shown(power)}.`
      : 'Give the signal that y measures.';
  return `x is far from the unit power that the solvers assume: the mean of |x|² is ${shown(power)}. ${fix}`;
}

function residualPower(file: ProblemData): number {
  const residual = new Float64Array(file.y.length);
  transformOperator(file).apply(residual, file.x);
  addScaled(residual, -1, file.y);
  return dot(residual, residual) / file.m;
}

function noiseWarning(file: ProblemData): string | null {
  const { noiseVariance, rows, y } = file;
  const fits = (power: number, variance: number): boolean => isPlausiblePower(power / variance, y.length);
  const power = residualPower(file);
  if (fits(power, noiseVariance)) return null;
  const fitsShifted =
    !rows.includes(0) && fits(residualPower({ ...file, rows: rows.map((row) => row - 1) }), noiseVariance);
  const causes: [cause: string, explains: boolean][] = [
    ['rows that count from 1, not 0', fitsShifted],
    ['a standard deviation given as the variance', fits(power, noiseVariance ** 2)],
    ['a precision (1/variance) given as the variance', fits(power, 1 / noiseVariance)],
  ];
  const likely = causes.find(([, explains]) => explains)?.[0];
  const others = [
    ...causes.map(([cause]) => cause).filter((cause) => cause !== likely),
    'another transform or scale in A',
  ];
  return (
    `y − Ax does not fit the noise variance: its mean square is ${shown(power)}, and noiseVariance is ${shown(noiseVariance)}. ` +
    `${likely ? `The numbers point to ${likely}. Other usual` : 'Usual'} causes: ${others.join('; ')}.`
  );
}

/** Where the problem contradicts the model, with the likely cause. Such a problem still runs. */
export function problemWarnings(file: ProblemData): string[] {
  return [powerWarning(file), noiseWarning(file)].filter((warning) => warning !== null);
}
