// Opens a file of any known format by its content, and picks the wanted array from it.
import type { FieldVector } from '../../model/own-data.ts';
import { type Matrix, toDense } from '../../numerics/linalg/matrix.ts';
import { InputError, quote } from '../../run/input-error.ts';
import { sizeText } from '../../run/own/checks.ts';
import { checkFileSize } from '../files/limits.ts';
import { type Variable, variableOf } from './arrays.ts';
import { contentOf } from './formats.ts';
import { MAX_MATRIX_FILE_BYTES } from './limits.ts';
import { readTextMatrix } from './text-matrix.ts';

export type Role = 'matrix' | 'x' | 'y';

export interface ReadOptions {
  /** Which array of a .npz or .mat file. Left out, it is the one with the usual name, or the only one that fits. */
  readonly name?: string;
  /** Receives what was read, and what was skipped or assumed. */
  readonly notes?: string[];
}

const USUAL_NAMES: Record<Role | 'spectrum', readonly string[]> = {
  matrix: ['A', 'a', 'H', 'Phi', 'X'],
  x: ['x', 'X', 'x0'],
  y: ['y', 'Y', 'b'],
  spectrum: ['s', 'S', 'sigma'],
};
const LISTED_VARIABLES = 8;

/** `role` matters only to a table of text, where "1,5" may be one entry of a vector or two of a matrix. */
export function variablesOf(input: Uint8Array | string, role: Role = 'matrix'): Variable[] {
  checkFileSize(input.length, MAX_MATRIX_FILE_BYTES);
  const [content, remarks] = [contentOf(input), [] as string[]];
  if (typeof content !== 'string') return content;
  const matrix = readTextMatrix(content, role === 'matrix' ? 'matrix' : 'vector', remarks);
  return [{ ...variableOf(matrix), read: (notes) => (notes.push(...new Set(remarks)), matrix) }];
}

/** How many of its sizes are above 1: two for a matrix, and one for a vector. */
export const dimensionsOf = ({ sizes }: Variable): number => sizes.filter((size) => size !== 1).length;

/** The array with a usual name for that role. scikit-learn's X is the matrix, and a vector named X is x. */
export function usualVariable(variables: readonly Variable[], role: Role | 'spectrum'): Variable | undefined {
  const fitting = variables.filter((each) => dimensionsOf(each) > 1 === (role === 'matrix'));
  return USUAL_NAMES[role].flatMap((usual) => fitting.filter(({ name }) => name === usual))[0];
}

/** Reading the chosen array adds a note of its size, so that every command and the page say what they read. */
export function chooseVariable(
  variables: readonly Variable[],
  role: Role | 'spectrum',
  { name }: ReadOptions = {},
): Variable {
  const [symbol] = USUAL_NAMES[role];
  const fitting = variables.filter(
    (each) => variables.length === 1 || dimensionsOf(each) === (role === 'matrix' ? 2 : 1),
  );
  const usual = usualVariable(fitting, role) ?? (fitting.length === 1 ? fitting[0] : undefined);
  const chosen = name ? variables.find((each) => each.name === name) : usual;
  if (!chosen) {
    const listed = variables.map((each) => `${quote(each.name)} (${each.sizes.join(' × ') || 1})`);
    if (listed.length > LISTED_VARIABLES) listed.splice(LISTED_VARIABLES, Infinity, '…');
    const held = variables.some((each) => each.name) ? listed.join(', ') : 'none with a name';
    if (name) throw new InputError(`The file has no array ${quote(name)}. Its arrays: ${held}.`);
    const flag = role === 'spectrum' ? '' : ', or on the command line write FILE:NAME';
    throw new InputError(`Which array is meant? The file's arrays: ${held}. Name it ${symbol}${flag}.`);
  }
  function read(notes: string[]): Matrix {
    const matrix = chosen!.read(notes);
    const what = role === 'matrix' ? `${sizeText(matrix)} matrix` : `vector of length ${matrix.m * matrix.n}`;
    const source = ['', symbol].includes(chosen!.name) ? '' : `${quote(chosen!.name)} as `;
    notes.push(`Read ${source}${symbol}, a ${matrix.field} ${what}.`);
    return matrix;
  }
  return { ...chosen, read };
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
  return vectorOf(chooseVariable(variablesOf(input, role), role, options).read(options.notes ?? []));
}
