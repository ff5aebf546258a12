import { PRIORS } from '../model/priors/registry.ts';
import { SOLVERS, solvesLasso } from '../solvers/registry.ts';
import { basisOf, isConstellation, type RunSpec } from '../run/spec.ts';
import { cancellation } from '../run/jobs/cancellation.ts';
import { denoising } from '../run/jobs/denoising.ts';
import { evolution, evolutionSpec } from '../run/jobs/evolution.ts';
import { gains } from '../run/jobs/gain.ts';
import { inspect } from '../run/jobs/inspection.ts';
import type { ItemOf, Job } from '../run/jobs/job.ts';
import { storedTraces } from '../run/jobs/stored-traces.ts';
import type { CurveResult } from '../run/results.ts';
import type { SweepCurve } from '../run/sweep/summary.ts';

/** Jobs that a claim may need besides the curves. */
const NEEDS = { inspect, gains, denoising, cancellation, evolution, storedTraces };
export type Need = keyof typeof NEEDS;

/** The finished curves, and for each need the items of that job, curve by curve. What was not needed is empty. */
export type Evidence = { readonly results: readonly CurveResult[]; readonly sweep: readonly SweepCurve[] } & {
  readonly [Kind in Need]: readonly (readonly ItemOf<(typeof NEEDS)[Kind]>[])[];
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
  /** Whether it waits for the sweep that its link asks for. Its scene must show that sweep. */
  readonly sweeps?: true;
  check(evidence: Evidence): Finding;
}

/** Null where the job means nothing for that solver. */
export function jobFor<Kind extends Need>(kind: Kind, spec: RunSpec): Job<(typeof NEEDS)[Kind]> | null {
  const { traces, evolvesAs } = SOLVERS[spec.solver];
  if (kind === 'cancellation' && !basisOf(spec)) return null;
  if (kind === 'evolution' && (evolvesAs === null || PRIORS[spec.settings.prior].learns)) return null;
  if (kind === 'evolution' && solvesLasso(spec.solver) && isConstellation(spec.settings)) return null;
  if (kind === 'storedTraces' && !traces) return null;
  const input: RunSpec =
    kind === 'evolution' ? evolutionSpec(spec) : { ...spec, settings: { ...spec.settings, trials: 1 } };
  return { kind: NEEDS[kind], input } as Job<(typeof NEEDS)[Kind]>;
}

/** The jobs that `evidenceFrom` wants the items of, in its order. */
export function evidenceJobs({ needs = [] }: Claim, specs: readonly RunSpec[]): (Job | null)[] {
  return needs.flatMap((need) => specs.map((spec) => jobFor(need, spec)));
}

export function evidenceFrom(
  { needs = [] }: Claim,
  results: readonly CurveResult[],
  items: readonly (readonly unknown[])[],
  sweep: readonly SweepCurve[],
): Evidence {
  const gathered = needs.map((need, i) => [need, items.slice(i * results.length, (i + 1) * results.length)]);
  return {
    results,
    sweep,
    inspect: [],
    gains: [],
    denoising: [],
    cancellation: [],
    evolution: [],
    storedTraces: [],
    ...Object.fromEntries(gathered),
  };
}
