// Reads a spectrum from any file that holds a list of numbers, and checks that its values can be singular values.
import { InputError } from '../../run/input-error.ts';
import { countText } from '../../run/text.ts';
import { largestOf, lengthOf, type Variable } from '../matrices/arrays.ts';
import { contentOf } from '../matrices/formats.ts';
import { chooseVariable, dimensionsOf, usualVariable, vectorOf } from '../matrices/matrix-file.ts';
import { parseNumbers, splitComplex } from '../tables/numbers.ts';
import { readTable } from '../tables/table.ts';
import { checkFileSize, MAX_MAGNITUDE, MAX_SPECTRUM_VALUES } from './limits.ts';
import { errorAt, MATRIX_FIX, NOT_FINITE } from './source-text.ts';
import { spectrumCells } from './spectrum-cells.ts';
import { checkKind, EIGENVALUE_FIX, type ValueKind } from './value-kind.ts';

export interface SpectrumOptions {
  /** `eigen` for eigenvalues of AAᴴ. Left out, a file whose header says eigenvalues is refused. */
  kind?: ValueKind;
}

export interface SpectrumData {
  /** From the largest down, and not rescaled. */
  singularValues: Float64Array;
  /** What was skipped, and how the rest was read. */
  notes: string[];
}

/** The numbers in the file's order, and a way to refuse one of them by its place. */
type Values = { re: Float64Array; im?: Float64Array; refuse: (index: number, complaint: string) => InputError };

/** Relative to the largest eigenvalue: about ten roundoffs of an eigensolver that works in FP32. */
const ROUNDOFF = 1e-6;
/** Leaves room for index columns, quotes and labels beside the longest spectrum. */
const MAX_PIECES = 16 * MAX_SPECTRUM_VALUES;
const TOO_LONG = `The spectrum is too long: give at most ${MAX_SPECTRUM_VALUES} values, as one row or one column.`;

export function readSpectrum(input: Uint8Array | string, { kind }: SpectrumOptions = {}): SpectrumData {
  checkFileSize(input.length);
  const [content, notes] = [contentOf(input), [] as string[]];
  const { re, im, refuse } =
    typeof content === 'string' ? fromText(content, kind, notes) : fromArrays(content, kind, notes);
  function forbid(isFaulty: (value: number, index: number) => boolean, complaint: string): void {
    if (re.some(isFaulty)) throw refuse(re.findIndex(isFaulty), complaint);
  }
  if (re.length === 0) throw new InputError('The spectrum is empty: give one row or one column of numbers.');
  forbid((value) => !Number.isFinite(value), NOT_FINITE);
  forbid((value) => Math.abs(value) > MAX_MAGNITUDE, `is beyond ${MAX_MAGNITUDE} in magnitude: rescale the values`);
  const largest = largestOf(re);
  // An eigensolver for general matrices gives real eigenvalues an imaginary part of zero, or of roundoff.
  forbid((_, index) => !(Math.abs(im?.[index] ?? 0) <= ROUNDOFF * largest), 'is complex: save the real parts');
  const which = kind === 'eigen' ? 'beyond roundoff, which no eigenvalue of AAᴴ is' : 'which no singular value is';
  forbid(
    (value) => value < -ROUNDOFF * largest,
    `is negative${kind === 'eigen' ? '' : ','} ${which}: correct or remove it`,
  );
  forbid(
    (value) => value < 0 && kind !== 'eigen',
    `is negative, ${which}: if these are eigenvalues, ${EIGENVALUE_FIX}`,
  );
  if (largest === 0) throw new InputError('Every value of the spectrum is zero: at least one must be positive.');
  const tooSmall = `is the largest value, yet below ${1 / MAX_MAGNITUDE}: rescale the values`;
  forbid((value) => value === largest && value < 1 / MAX_MAGNITUDE, tooSmall);

  const clamped = re.filter((value) => value < 0).length;
  if (im) notes.push('Dropped imaginary parts that are zero or of roundoff size.');
  if (clamped > 0) notes.push(`Took ${countText(clamped, 'negative value')} of roundoff size as zero.`);
  if (kind === 'eigen') notes.push('Took the square roots of the eigenvalues.');
  const singularValues = re.map((value) => (kind === 'eigen' ? Math.sqrt(Math.max(value, 0)) : Math.abs(value)));
  return { singularValues: singularValues.sort().reverse(), notes };
}

function fromText(text: string, kind: ValueKind | undefined, notes: string[]): Values {
  const piece = /[^\s,;|[\]()]+|[\n\t,;|[\]()]/g;
  for (let pieces = 0; piece.test(text); pieces++) if (pieces > MAX_PIECES) throw new InputError(TOO_LONG);
  const table = readTable(text, 'spectrum', notes);
  const { cells, name } = spectrumCells(table, kind ?? 'singular', notes);
  if (cells.length > MAX_SPECTRUM_VALUES) throw new InputError(TOO_LONG);
  const partOf = (part: number): Float64Array =>
    parseNumbers(
      cells.map(({ text, line }) => ({ text: splitComplex(text)[part] ?? '0', line })),
      table.scaleExponent,
      part ? [] : notes,
    );
  const [re, im] = [partOf(0), cells.some(({ text }) => splitComplex(text)[1]) ? partOf(1) : undefined];
  const nearest = name ?? table.descriptions.findLast(({ line }) => line < cells[0]?.line);
  checkKind([...table.descriptions, ...(name ? [name] : [])], nearest?.line ?? 0, kind, notes);
  return { re, im, refuse: (index, complaint) => errorAt(cells[index], complaint) };
}

function fromArrays(variables: Variable[], kind: ValueKind | undefined, notes: string[]): Values {
  // A vector beside a matrix is more likely its y than its spectrum, unless its name says otherwise.
  const matrix = usualVariable(variables, 'spectrum') ? undefined : variables.find((each) => dimensionsOf(each) > 1);
  const variable = matrix ?? chooseVariable(variables, 'spectrum');
  if (dimensionsOf(variable) > 1)
    throw new InputError(`The file holds a ${variable.sizes.join(' × ')} matrix: ${MATRIX_FIX}.`);
  if (lengthOf(variable.sizes) > MAX_SPECTRUM_VALUES) throw new InputError(TOO_LONG);
  checkKind([{ text: variable.name, line: 0 }], 0, kind, notes);
  const { field, entries } = vectorOf(variable.read(variables.length > 1 ? notes : []));
  const [re, im] = field === 'real' ? [entries] : [0, 1].map((part) => entries.filter((_, i) => i % 2 === part));
  const refuse: Values['refuse'] = (i, complaint) => new InputError(`Index ${i} of the array: ${re[i]} ${complaint}.`);
  return { re, im, refuse };
}
