import type { Workspace } from '../../numerics/linalg/workspace.ts';

/** The matrix A. Lengths count doubles, so a complex entry counts twice. */
export interface Operator {
  readonly inputLength: number;
  readonly outputLength: number;
  /** out = A·x */
  apply(out: Float64Array, x: Float64Array): void;
  /** out = Aᴴ·u */
  adjoint(out: Float64Array, u: Float64Array): void;
  /** The same operator with its tables in a workspace, where it is faster on that workspace's vectors. */
  copyInto?(workspace: Workspace): Operator;
}

export interface CountingOperator extends Operator {
  /** Products with A or Aᴴ so far. */
  matvecs: number;
}

export function counting(operator: Operator): CountingOperator {
  const counter: CountingOperator = {
    inputLength: operator.inputLength,
    outputLength: operator.outputLength,
    matvecs: 0,
    apply(out, x) {
      counter.matvecs++;
      operator.apply(out, x);
    },
    adjoint(out, u) {
      counter.matvecs++;
      operator.adjoint(out, u);
    },
  };
  return counter;
}
