// Sorts the files that a user gives the page into A, x and y.
import type { FieldVector } from '../../model/own-data.ts';
import type { Matrix, Shape } from '../../numerics/linalg/matrix.ts';
import { InputError } from '../../run/input-error.ts';
import { lengthsText } from '../../run/own/checks.ts';
import { lengthOf, type Variable } from './arrays.ts';
import { chooseVariable, dimensionsOf, type Role, usualVariable, variablesOf, vectorOf } from './matrix-file.ts';

export interface GivenFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Left out, it is told from the file. */
  readonly role?: Role;
}

export interface OwnFiles {
  A?: Matrix;
  x?: FieldVector;
  y?: FieldVector;
  /** The file that each came from. */
  readonly names: Partial<Record<Role, string>>;
  readonly notes: string[];
}

const roleNamedBy = (name: string): Role | undefined =>
  /^x(?![a-z])/i.test(name) ? 'x' : /^[yb](?![a-z])/i.test(name) ? 'y' : undefined;

/** The roles of a file of vectors: by the names of its arrays, by the start of its own name, or by its length. */
function rolesOf(variables: readonly Variable[], name: string, { m, n }: Shape): Role[] {
  const named = (['x', 'y'] as const).filter((role) => usualVariable(variables, role));
  const length = variables[0] && m !== n && lengthOf(variables[0].sizes);
  const role = roleNamedBy(name) ?? (length === n ? 'x' : length === m ? 'y' : undefined);
  return named.length > 0 || !role ? named : [role];
}

/** `open` is the matrix in use. Gives null for a lone vector that has no place beside it, and may be a spectrum. */
export function sortFiles(files: readonly GivenFile[], open?: Shape): OwnFiles | null {
  const found: OwnFiles = { names: {}, notes: [] };
  function within<Result>({ name }: GivenFile, work: (notes: string[]) => Result): Result {
    const notes: string[] = [];
    try {
      return work(notes);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`Could not read ${name}. ${error.message}`) : error;
    } finally {
      found.notes.push(...notes.map((note) => `${name}: ${note}`));
    }
  }
  function take(file: GivenFile, variables: readonly Variable[], role: Role): void {
    if (found.names[role])
      throw new InputError(`Both ${found.names[role]} and ${file.name} could be the ${role}. Give one.`);
    within(file, (notes) => {
      const matrix = chooseVariable(variables, role).read(notes);
      if (role === 'matrix') found.A = matrix;
      else found[role] = vectorOf(matrix);
    });
    found.names[role] = file.name;
  }

  // X.csv is as likely to be scikit-learn's matrix as a signal, so only the name of a y says that it is a vector.
  const likelyRole = ({ role, name }: GivenFile): Role => role ?? (roleNamedBy(name) === 'y' ? 'y' : 'matrix');
  const opened = files.map((file) => ({
    file,
    variables: within(file, () => variablesOf(file.bytes, likelyRole(file))),
  }));
  const isMatrix = ({ file, variables }: (typeof opened)[number]): boolean =>
    file.role ? file.role === 'matrix' : variables.some((each) => dimensionsOf(each) > 1);
  for (const { file, variables } of opened.filter(isMatrix)) {
    take(file, variables, 'matrix');
    for (const role of ['x', 'y'] as const)
      if (files.length === 1 && variables.length > 1 && usualVariable(variables, role)) take(file, variables, role);
  }
  for (const { file, variables } of opened.filter((each) => !isMatrix(each))) {
    const shape = found.A ?? open;
    const roles = file.role ? [file.role] : shape ? rolesOf(variables, file.name, shape) : [];
    if (roles.length === 0 && files.length === 1) return null;
    if (roles.length === 0) {
      const length = variables[0] ? lengthOf(variables[0].sizes) : 0;
      throw new InputError(
        shape && length !== shape.m && length !== shape.n
          ? `${file.name} has ${length} entries, but ${lengthsText(shape)}.`
          : `${file.name} is no matrix, and no x or y of one. Choose each file under More, Your matrix.`,
      );
    }
    for (const role of roles) take(file, variables, role);
  }
  return found;
}
