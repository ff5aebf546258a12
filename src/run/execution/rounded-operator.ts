import type { Operator } from '../../model/operators/operator.ts';
import { getFormat } from '../../numerics/formats/registry.ts';
import { vectorRounding } from '../../numerics/formats/round-vector.ts';
import type { Workspace } from '../../numerics/linalg/workspace.ts';
import { NumericalFailure } from '../../solvers/shared/failure.ts';

/**
 * The operator under the setting `vectors`: what goes into and comes out of each product with A or Aᴴ is rounded to
 * that format. The arithmetic inside the product stays in FP64, and the caller's input is left as it was.
 */
export function roundedOperator(operator: Operator, formatId: string, workspace: Workspace): Operator {
  if (formatId === 'fp64') return operator;
  const format = getFormat(formatId);
  const round = vectorRounding(format);
  const products = operator.copyInto?.(workspace) ?? operator;
  function store(out: Float64Array, vector: Float64Array, role: string): void {
    if (round(out, vector)) return;
    const message = `an entry of a matvec’s ${role} exceeds the largest ${format.label} number, even after scaling`;
    throw new NumericalFailure('overflow', 'linear', message);
  }
  function rounded(name: 'apply' | 'adjoint', length: number): Operator['apply'] {
    const input = workspace.zeros(length);
    return (out, vector) => {
      store(input, vector, 'input');
      products[name](out, input);
      store(out, out, 'output');
    };
  }
  const [apply, adjoint] = [rounded('apply', operator.inputLength), rounded('adjoint', operator.outputLength)];
  return { ...operator, apply, adjoint, copyInto: undefined };
}
