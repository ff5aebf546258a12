import type { Ensemble } from '../../model/problem.ts';
import { type Cost, ensembleCost, total } from '../cost.ts';
import { excessOf, refusalOf } from '../limits.ts';
import { ensembleOf } from '../execution/problems.ts';
import type { Progress } from '../progress.ts';
import type { RunSpec } from '../spec.ts';

type Part<Input> = Input extends readonly (infer Each)[] ? Each : Input;

/** Something that a worker can do: it takes plain data, yields items, and returns a result. */
export class JobKind<Input = never, Item = unknown, Result = unknown> {
  constructor(
    readonly name: string,
    /** The cost of the input, or of each of a list of inputs that are worked on in turn. */
    readonly cost: (part: Part<Input>) => Cost,
    readonly work: (input: Input) => Generator<Item, Result>,
    /** A quicker job that stands in for one of this kind while a slider moves, or the job itself if there is none. */
    readonly preview: (job: Job) => Job = onSmallProblem,
  ) {}

  /** The same kind of job with another preview, for a view that shows only part of the result. */
  withPreview(preview: (job: Job) => Job): JobKind<Input, Item, Result> {
    return new JobKind(this.name, this.cost, this.work, preview);
  }
}

/** A job with one quick answer, which needs the spectrum and the prior but no matrix. */
export function ensembleJob<Result>(
  name: string,
  work: (ensemble: Ensemble, spec: RunSpec) => Result,
): JobKind<RunSpec, Progress, Result> {
  return new JobKind(name, ensembleCost, function* (spec: RunSpec) {
    return work(yield* ensembleOf(spec), spec);
  });
}

export interface Job<Kind extends JobKind = JobKind> {
  readonly kind: Kind;
  readonly input: JobKind extends Kind ? unknown : Parameters<Kind['work']>[0];
}

export type ItemOf<Kind> = Kind extends JobKind<never, infer Item> ? Exclude<Item, Progress> : never;
export type ResultOf<Kind> = Kind extends JobKind<never, unknown, infer Result> ? Result : never;

/** The memory and time that a job will take, and the reason if it is refused. */
export function estimateCost({ kind, input }: Job): Cost & { refusal: string | null } {
  const parts = [input].flat() as RunSpec[];
  const costOf = kind.cost as (part: unknown) => Cost;
  const costs = parts.map(costOf);
  const refusals = parts.map((part, i) => (part.settings ? refusalOf(part, costOf) : excessOf(costs[i])));
  return {
    bytes: Math.max(...costs.map(({ bytes }) => bytes)),
    seconds: total(...costs).seconds,
    refusal: refusals.find(Boolean) ?? null,
  };
}

/** The usual preview: the same job on previews of its runs, if that saves time. */
export function onSmallProblem(job: Job): Job {
  const preview = (spec: RunSpec): RunSpec => ({ ...spec, preview: true });
  const quick = { ...job, input: Array.isArray(job.input) ? job.input.map(preview) : preview(job.input as RunSpec) };
  const { refusal, seconds } = estimateCost(job);
  return !refusal && estimateCost(quick).seconds < seconds ? quick : job;
}
