import { type Field, widthOf } from '../../numerics/linalg/vectors.ts';
import type { Workspace } from '../../numerics/linalg/workspace.ts';
import { type Spectrum, spectrumOf } from '../spectra/spectrum.ts';

/** The matrix A. Lengths count doubles, so a complex entry counts twice. */
export interface Operator {
  readonly inputLength: number;
  readonly outputLength: number;
  /** out = A·x */
  apply(out: Float64Array, x: Float64Array): void;
  /** out = Aᴴ·u */
  adjoint(out: Float64Array, u: Float64Array): void;
  /** The eigenvalues of AAᴴ, if they are known. */
  readonly spectrum?: Spectrum;
  /** A = UΣVᴴ, if that is known. U has a column for each singular value. */
  readonly svd?: { readonly singularValues: Float64Array; readonly U: Operator };
  /** The same products with their tables in a workspace, where they are faster on that workspace's vectors. */
  copyInto?(workspace: Workspace): Pick<Operator, 'apply' | 'adjoint'>;
}

/** What an operator may offer beyond its products, and a solver may need. */
export type Extra = 'spectrum' | 'svd';

export interface Sizes {
  readonly field: Field;
  readonly n: number;
  readonly m: number;
}

/** All but the products of an A = ΣVᴴ, whose U is the first columns of the identity. */
export function diagonalForm(
  { field, n, m }: Sizes,
  singularValues: Float64Array,
): Omit<Operator, 'apply' | 'adjoint'> {
  const [rank, outputLength] = [widthOf(field) * singularValues.length, widthOf(field) * m];
  const U: Operator = {
    inputLength: rank,
    outputLength,
    apply: (out, x) => out.fill(0, rank).set(x),
    adjoint: (out, u) => out.set(u.subarray(0, rank)),
  };
  const spectrum = spectrumOf(singularValues, n, m);
  return { inputLength: widthOf(field) * n, outputLength, spectrum, svd: { singularValues, U } };
}

/** The eigenvalue of AAᴴ that belongs to each double of Uᴴy. */
export function eigenvaluesAlong({ singularValues, U }: Required<Operator>['svd']): Float64Array {
  const width = U.inputLength / singularValues.length;
  return new Float64Array(U.inputLength).map((_, i) => singularValues[Math.floor(i / width)] ** 2);
}

/** The operator for one run, which counts its products with A and Aᴴ. */
export function counting(operator: Operator, workspace: Workspace): Operator & { matvecs: number } {
  const products = operator.copyInto?.(workspace) ?? operator;
  const counted = (name: 'apply' | 'adjoint') => (out: Float64Array, vector: Float64Array) => {
    counter.matvecs++;
    products[name](out, vector);
  };
  const counter = { ...operator, matvecs: 0, apply: counted('apply'), adjoint: counted('adjoint') };
  return counter;
}
