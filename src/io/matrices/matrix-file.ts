// Opens a file of any known format by its content, and picks the wanted array from it.
import type { FieldVector } from '../../model/own-data.ts';
import { type Matrix, toDense } from '../../numerics/linalg/matrix.ts';
import { InputError, quote } from '../../run/input-error.ts';
import { sizeText } from '../../run/own/checks.ts';
import { decodeText, startsWithBytes } from '../files/decode-text.ts';
import { refuseForeignBytes } from '../files/foreign-formats.ts';
import { checkFileSize } from '../files/limits.ts';
import { isNpy, openNpy } from '../files/npy.ts';
import { type Variable, variableOf } from './arrays.ts';
import { MAX_MATRIX_FILE_BYTES } from './limits.ts';
import { isMat, matVariables } from './matlab.ts';
import { isMatrixMarket, readMatrixMarket } from './matrix-market.ts';
import { npyVariable, npzVariables } from './numpy.ts';
import { readTable } from './table.ts';
import { gunzip } from './unpack.ts';

export type Role = 'matrix' | 'x' | 'y';

export interface ReadOptions {
  /** Which array of a .npz or .mat file. Left out, it is the one with the usual name, or the only one that fits. */
  readonly name?: string;
  /** Receives what was skipped or assumed. */
  readonly notes?: string[];
}

const USUAL_NAMES: Record<Role, readonly string[]> = {
  matrix: ['A', 'a', 'H', 'Phi'],
  x: ['x', 'X', 'x0'],
  y: ['y', 'Y', 'b'],
};
const LISTED_VARIABLES = 8;
const SNIFFED_LENGTH = 4096;

function textVariable(text: string): Variable {
  // eslint-disable-next-line no-control-regex -- control characters are what marks a binary file
  if (/[\0-\x08\x0e-\x1f]/.test(text.slice(0, SNIFFED_LENGTH)))
    throw new InputError(
      'This is no known format. Known: .npy, .npz, CSV or text, Matrix Market, and .mat of versions 5 to 7.',
    );
  const notes: string[] = [];
  return variableOf(isMatrixMarket(text) ? readMatrixMarket(text) : readTable(text, notes), [...new Set(notes)]);
}

export function variablesOf(input: Uint8Array | string): Variable[] {
  checkFileSize(input.length, MAX_MATRIX_FILE_BYTES);
  if (typeof input === 'string') return [textVariable(decodeText(input))];
  const bytes = startsWithBytes(input, '\x1f\x8b') ? gunzip(input) : input;
  if (isNpy(bytes)) return [npyVariable(openNpy(bytes))];
  if (startsWithBytes(bytes, 'PK')) return npzVariables(bytes);
  if (isMat(bytes)) return matVariables(bytes);
  if (startsWithBytes(bytes, 'MATLAB 5.0 MAT')) throw new InputError('The .mat file is cut short: save it again.');
  refuseForeignBytes(bytes);
  return [textVariable(decodeText(bytes))];
}

/** How many of its sizes are above 1: two for a matrix, and one for a vector. */
export const dimensionsOf = ({ sizes }: Variable): number => sizes.filter((size) => size !== 1).length;

export function usualVariable(variables: readonly Variable[], role: Role): Variable | undefined {
  return USUAL_NAMES[role].flatMap((usual) => variables.filter(({ name }) => name === usual))[0];
}

export function chooseVariable(
  variables: readonly Variable[],
  role: Role,
  { name, notes }: ReadOptions = {},
): Variable {
  const fitting = variables.filter(
    (each) => variables.length === 1 || dimensionsOf(each) === (role === 'matrix' ? 2 : 1),
  );
  const chosen = name
    ? variables.find((each) => each.name === name)
    : (usualVariable(fitting, role) ?? (fitting.length === 1 ? fitting[0] : undefined));
  if (chosen && !name && variables.length > 1 && chosen.name !== USUAL_NAMES[role][0])
    notes?.push(`Took ${quote(chosen.name)} as ${USUAL_NAMES[role][0]}.`);
  if (chosen) return chosen;
  const listed = variables.map(
    (each) => `${each.name ? quote(each.name) : 'one without a name'} (${each.sizes.join(' × ') || 1})`,
  );
  const held =
    [...listed.slice(0, LISTED_VARIABLES), ...(listed.length > LISTED_VARIABLES ? ['…'] : [])].join(', ') || 'none';
  throw new InputError(
    name
      ? `The file has no array ${quote(name)}. Its arrays: ${held}.`
      : `Which array is meant? The file's arrays: ${held}. Name it ${USUAL_NAMES[role][0]}, or on the command line write FILE:NAME.`,
  );
}

export function vectorOf(matrix: Matrix): FieldVector {
  if (Math.min(matrix.m, matrix.n) > 1)
    throw new InputError(`This is a ${sizeText(matrix)} matrix, not a vector: give one row or one column.`);
  return { field: matrix.field, entries: toDense(matrix).entries };
}

export function readMatrix(input: Uint8Array | string, options: ReadOptions = {}): Matrix {
  return chooseVariable(variablesOf(input), 'matrix', options).read(options.notes ?? []);
}

export function readVector(input: Uint8Array | string, role: 'x' | 'y', options: ReadOptions = {}): FieldVector {
  return vectorOf(chooseVariable(variablesOf(input), role, options).read(options.notes ?? []));
}
