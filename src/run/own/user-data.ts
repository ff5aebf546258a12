// How a user's data ride in an experiment, and which settings they take out of the user's hands.
import { type FieldVector, NO_DATA, type OwnData } from '../../model/own-data.ts';
import type { ProblemData } from '../../model/problem-data.ts';
import { toDecibels } from '../../numerics/decibels.ts';
import type { Field } from '../../numerics/linalg/vectors.ts';
import type { SettingName, Settings } from '../settings/settings.ts';
import { listText } from '../text.ts';

/** A problem file is a whole problem. Own data are some parts of one. */
export type UserData = ProblemData | OwnData;

export const isProblemFile = (data: UserData): data is ProblemData => 'rows' in data;

export function ownDataOf(data: UserData | undefined): OwnData {
  return data && !isProblemFile(data) ? data : NO_DATA;
}

/** Whether there is no true x, so that each MSE is the solver's own estimate. */
export function lacksTruth(data: UserData | undefined): boolean {
  return Boolean(data?.y && !data.x);
}

/** A copy of an estimate, on the scale of the user's x. */
export function inOwnUnits(estimate: Float64Array, data: UserData | undefined): Float64Array {
  const { unit } = ownDataOf(data);
  return estimate.map((entry) => unit * entry);
}

/** A variance of the entries of y, on the user's scale. */
export function inUnitsOfY(variance: number, data: UserData | undefined): number {
  const { matrix, unit } = ownDataOf(data);
  return variance * ((matrix?.gain ?? 1) * unit) ** 2;
}

/** Complex if any part is. */
export function fieldOf({ matrix, x, y }: Pick<OwnData, 'matrix' | 'x' | 'y'>): Field {
  return [matrix?.A, x, y].some((part) => part?.field === 'complex') ? 'complex' : 'real';
}

/** The values that the data give to settings. */
export function fixedBy(data: UserData | undefined): Partial<Settings> {
  if (!data) return {};
  if (isProblemFile(data)) {
    const { n, m, mu, field, noiseVariance } = data;
    return {
      n,
      delta: m / n,
      mu,
      field,
      snr: -toDecibels(noiseVariance),
      prior: data.prior as Settings['prior'],
      trials: 1,
    };
  }
  const { matrix, x, y, photograph, noiseVariance } = data;
  const values = matrix?.svd?.singularValues;
  return {
    ...(matrix && { n: matrix.A.n, delta: matrix.A.m / matrix.A.n }),
    ...(values && { kappa: values[0] / values[values.length - 1] }),
    // A real matrix can measure a complex signal.
    ...((x || y || matrix?.A.field === 'complex') && { field: fieldOf(data) }),
    ...(photograph && { signal: 'phantom' }),
    ...(y && { mix: false, trials: 1 }),
    ...(noiseVariance && { snr: -toDecibels(noiseVariance) }),
  };
}

/** Whether the data fix a setting of the problem, or leave it nothing to do. */
export function decidedBy(data: UserData | undefined, name: SettingName): boolean {
  if (!data || isProblemFile(data)) return Boolean(data);
  const idle: SettingName[] = [
    ...(data.matrix ? (['matrix', 'kappa', 'spectrum', 'signal'] as const) : []),
    ...(data.x ? (['signal'] as const) : []),
    ...(data.y ? (['snr', 'seed'] as const) : []),
  ];
  return idle.includes(name) || name in fixedBy(data);
}

/** For a sentence. */
export function nameOf(data: UserData): string {
  if (isProblemFile(data)) return 'your problem file';
  return `your ${listText((['matrix', 'photograph', 'x', 'y'] as const).filter((part) => data[part]))}`;
}

/** In the user's units. */
export interface Vectors {
  readonly x?: FieldVector;
  readonly y?: FieldVector;
  readonly noiseVariance?: number;
}
