import { SOLVERS } from '../solvers/registry.ts';
import type { RunSpec } from '../run/spec.ts';
import { evolutionSpec } from '../run/jobs/costs.ts';
import type { ItemOf, Job } from '../run/jobs/registry.ts';
import type { CurveResult } from '../run/results.ts';

/** Jobs that a claim may need besides the curves. */
export type Need = 'inspect' | 'cancellation' | 'evolution' | 'storedTraces';

/** The finished curves, and for each need the items of that job, curve by curve. What was not needed is empty. */
export type Evidence = { readonly results: readonly CurveResult[] } & {
  readonly [Kind in Need]: readonly (readonly ItemOf<Kind>[])[];
};

export interface Finding {
  /** What this run found, in a sentence or two made from its numbers. It must be true whether or not the claim holds. */
  readonly text: string;
  readonly holds: boolean;
}

/** Something that a lesson or the paper says of a run. */
export interface Claim {
  /** The query of the run, and of the view that shows it best. */
  readonly link: string;
  readonly needs?: readonly Need[];
  check(evidence: Evidence): Finding;
}

/** Null where the job means nothing for that solver. */
export function jobFor<Kind extends Need>(kind: Kind, spec: RunSpec): Job<Kind> | null {
  const { traces, reads } = SOLVERS[spec.solver];
  if (kind === 'cancellation' && !reads.includes('basis')) return null;
  if (kind === 'storedTraces' && !traces) return null;
  const input: RunSpec =
    kind === 'evolution' ? evolutionSpec(spec) : { ...spec, settings: { ...spec.settings, trials: 1 } };
  return { kind, input } as Job<Kind>;
}

/** The jobs that `evidenceFrom` wants the items of, in its order. */
export function evidenceJobs({ needs = [] }: Claim, specs: readonly RunSpec[]): (Job<Need> | null)[] {
  return needs.flatMap((need) => specs.map((spec) => jobFor(need, spec)));
}

export function evidenceFrom(
  { needs = [] }: Claim,
  results: readonly CurveResult[],
  items: readonly (readonly unknown[])[],
): Evidence {
  const gathered = needs.map((need, i) => [need, items.slice(i * results.length, (i + 1) * results.length)]);
  return { results, inspect: [], cancellation: [], evolution: [], storedTraces: [], ...Object.fromEntries(gathered) };
}
