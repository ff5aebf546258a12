import { InputError } from '../../run/input-error.ts';
import { MAX_MAGNITUDE, ROUNDOFF } from './limits.ts';
import { countText } from '../../run/text.ts';
import { EIGENVALUE_FIX, type ValueKind } from './value-kind.ts';

/** The numbers of a file, in its order and not yet checked. */
export interface RawSpectrum {
  values: Float64Array;
  notes: string[];
  /** An error that names the value and its place in the file. */
  errorAt: (index: number, complaint: string) => InputError;
}

export function toSingularValues(raw: RawSpectrum, kind: ValueKind): { singularValues: Float64Array; notes: string[] } {
  const { values, errorAt } = raw;
  if (values.length === 0) throw new InputError('The spectrum is empty: give one row or one column of numbers.');
  const invalid = values.findIndex((value) => !Number.isFinite(value));
  if (invalid >= 0) throw errorAt(invalid, 'is not a finite number: correct or remove it');
  const huge = values.findIndex((value) => Math.abs(value) > MAX_MAGNITUDE);
  if (huge >= 0) throw errorAt(huge, `is beyond ${MAX_MAGNITUDE} in magnitude: rescale the values`);

  const largest = values.reduce((a, b) => Math.max(a, b), 0);
  const roundoff = ROUNDOFF * largest;
  const negative = values.findIndex((value) => value < (kind === 'eigen' ? -roundoff : 0));
  if (negative >= 0) throw errorAt(negative, negativeComplaint(kind, values[negative] >= -roundoff));
  if (largest === 0) throw new InputError('Every value of the spectrum is zero: at least one must be positive.');
  if (largest < 1 / MAX_MAGNITUDE) {
    throw errorAt(values.indexOf(largest), `is the largest value, yet below ${1 / MAX_MAGNITUDE}: rescale the values`);
  }

  const notes = [...raw.notes];
  const clamped = values.filter((value) => value < 0).length;
  if (clamped > 0) notes.push(`Took ${countText(clamped, 'negative value')} of roundoff size as zero.`);
  if (kind === 'eigen') notes.push('Took the square roots of the eigenvalues.');
  const singularValues = values.map((value) => (kind === 'eigen' ? Math.sqrt(Math.max(value, 0)) : Math.abs(value)));
  return { singularValues: singularValues.sort().reverse(), notes };
}

function negativeComplaint(kind: ValueKind, isRoundoff: boolean): string {
  if (kind === 'eigen') return 'is negative beyond roundoff, which no eigenvalue of AAᴴ is: correct or remove it';
  const fix = isRoundoff ? `if these are eigenvalues, ${EIGENVALUE_FIX}` : 'correct or remove it';
  return `is negative, which no singular value is: ${fix}`;
}
