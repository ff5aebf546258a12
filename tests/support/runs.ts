import { type RunSpec, specOf } from '../../src/run/spec.ts';
import { parseLink } from '../../src/io/links/link.ts';
import { ensembleOf, problemOf } from '../../src/run/execution/problems.ts';
import type { CurveResult } from '../../src/run/results.ts';
import { solveExperiment } from '../../src/run/execution/solve.ts';
import type { Ensemble, Problem } from '../../src/model/problem.ts';
import { finish } from '../../src/numerics/generators.ts';

/** A slip in a test's link must not quietly run the defaults. */
export function strictLink(query: string): ReturnType<typeof parseLink> {
  const link = parseLink(query);
  const complaints = [...link.faults.map(({ problem }) => problem), ...link.hints];
  if (complaints.length > 0) throw new Error(`${query}: ${complaints.join(' ')}`);
  return link;
}

export function solve(query: string): CurveResult[] {
  return solveExperiment(strictLink(query));
}

/** Of the link's first curve. */
export function specFor(query: string): RunSpec {
  const link = strictLink(query);
  return specOf(link, link.curves[0]);
}

/** The problem, with what theory knows of it. */
export function problemFor(query: string): Problem & Ensemble & { singularValues?: Float64Array } {
  const [problem, ensemble] = [finish(problemOf(specFor(query))), finish(ensembleOf(specFor(query)))];
  return { ...ensemble, ...problem, singularValues: problem.operator.svd?.singularValues };
}

export const decibels = (power: number): number => 10 * Math.log10(power);

/** Over the entries that both have. A NaN or an empty list gives NaN, which fails every comparison. */
export function worstRelativeError(actual: ArrayLike<number>, expected: ArrayLike<number>): number {
  const count = Math.min(actual.length, expected.length);
  let worst = count > 0 ? 0 : NaN;
  for (let i = 0; i < count; i++) {
    if (actual[i] !== expected[i]) worst = Math.max(worst, Math.abs(actual[i] / expected[i] - 1));
  }
  return worst;
}

export function worstDifference(actual: ArrayLike<number>, expected: ArrayLike<number>): number {
  let worst = actual.length === expected.length ? 0 : NaN;
  for (let i = 0; i < actual.length; i++) worst = Math.max(worst, Math.abs(actual[i] - expected[i]));
  return worst;
}
