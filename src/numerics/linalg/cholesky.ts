/** The lower factor of matrix − shift·I, or null when that is not positive definite. */
export function cholesky(matrix: readonly (readonly number[])[], shift = 0): number[][] | null {
  const factor: number[][] = [];
  for (let i = 0; i < matrix.length; i++) {
    const row = forwardSubstitute(factor, matrix[i]);
    const pivot = row.reduce((rest, entry) => rest - entry * entry, matrix[i][i] - shift);
    if (!(pivot > 0)) return null;
    factor.push([...row, Math.sqrt(pivot)]);
  }
  return factor;
}

export function forwardSubstitute(factor: readonly ArrayLike<number>[], rightSide: ArrayLike<number>): number[] {
  const solution: number[] = [];
  for (let i = 0; i < factor.length; i++) {
    const row = factor[i];
    let rest = rightSide[i];
    for (let j = 0; j < i; j++) rest -= row[j] * solution[j];
    solution.push(rest / row[i]);
  }
  return solution;
}

export function choleskySolve(factor: readonly (readonly number[])[], rightSide: readonly number[]): number[] {
  const solution = forwardSubstitute(factor, rightSide);
  for (let i = factor.length - 1; i >= 0; i--) {
    for (let j = i + 1; j < factor.length; j++) solution[i] -= factor[j][i] * solution[j];
    solution[i] /= factor[i][i];
  }
  return solution;
}
