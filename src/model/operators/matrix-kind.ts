import type { Recipe } from '../recipe.ts';
import type { Extra, Operator } from './operator.ts';

interface SizeRange {
  readonly min: number;
  readonly max: number;
  readonly default: number;
  readonly kind?: 'whole';
  readonly hint: string;
  /** Of its slider. */
  readonly stops: readonly number[];
}

/** A way to draw A. Its generators yield the fraction done. */
export interface MatrixKind {
  readonly label: string;
  /** The settings that only some matrices read. */
  readonly reads: readonly (keyof Recipe)[];
  /** Where its sizes differ from the other matrices'. */
  readonly ranges?: { readonly n: SizeRange; readonly delta: SizeRange };
  /** What the drawn operator has. Without a spectrum, solvers estimate the eigenvalues. */
  readonly offers: readonly Extra[];
  /** Its right singular vectors are as good as random, so that only its spectrum matters to a solver. */
  readonly generic?: true;
  /** The bytes that it holds, and roughly the seconds to draw its singular values, the rest, and for one product. */
  cost(recipe: Recipe): { bytes: number; spectrum: number; draw: number; product: number };
  /** For theory, where these cost less than the whole matrix. */
  singularValues?(recipe: Recipe): Generator<number, Float64Array> | Float64Array;
  draw(recipe: Recipe): Generator<number, Operator> | Operator;
}
