import { MATRICES } from '../../model/operators/registry.ts';
import { formatInfo, precisionWithBits } from '../../numerics/formats/names.ts';
import { type SolverId, SOLVERS } from '../../solvers/registry.ts';
import { coefficientCost, type Cost, refusalOf, runCost } from '../limits.ts';
import { type RunSpec, specOf } from '../spec.ts';
import type { Job, JobKind } from './registry.ts';

const total = (...costs: Cost[]): Cost =>
  costs.reduce((a, b) => ({ bytes: a.bytes + b.bytes, seconds: a.seconds + b.seconds }));

function cancellationCost(spec: RunSpec): Cost {
  const { precision } = spec.settings;
  const bits = formatInfo(precision)?.significandBits ?? 53;
  const replays = [precision, precision, 'mp64', bits <= 53 ? 'dd' : precisionWithBits(bits + 64)];
  return total(runCost(spec), ...replays.map((format) => coefficientCost(spec, format)));
}

/** Of a job that needs the spectrum and no matrix. */
function ensembleCost({ settings }: RunSpec): Cost {
  const { n, delta, matrix, T } = settings;
  return { bytes: 64 * n, seconds: 1e-8 * T * n * Math.min(1, delta) + MATRICES[matrix].cost(settings).spectrum };
}

/** State evolution with memory works on at most 400 iterations of vectors that are 65536 long. */
function evolutionCost(spec: RunSpec): Cost {
  if (SOLVERS[spec.solver].transfer) return ensembleCost(spec);
  const T = Math.min(400, spec.settings.T);
  return total(ensembleCost(spec), { bytes: 8 * 65536 * 5 * T, seconds: 1e-4 * T * T });
}

const COSTS: Partial<Record<JobKind, (spec: RunSpec) => Cost>> = {
  run: runCost,
  storedTraces: runCost,
  inspect: (spec) => total(runCost(spec), { bytes: 160_000 * spec.settings.T, seconds: 1e-5 * spec.settings.T ** 2 }),
  cancellation: cancellationCost,
  evolution: evolutionCost,
  growth: ensembleCost,
  spectrum: ensembleCost,
  transfer: ensembleCost,
};

export interface Appraisal {
  readonly bytes: number;
  /** Why it may not start. */
  readonly refusal: string | null;
}

export function appraise({ kind, input }: Job): Appraisal {
  const costOf = kind === 'mapCell' ? runCost : COSTS[kind];
  if (!costOf) return { bytes: 0, refusal: null };
  const specs = [input].flat() as RunSpec[];
  return {
    bytes: Math.max(...specs.map((spec) => costOf(spec).bytes)),
    refusal: specs.map((spec) => refusalOf(spec, costOf)).find(Boolean) ?? null,
  };
}

/** The idealised run whose state evolution predicts this one. */
export function evolutionSpec(spec: RunSpec): RunSpec {
  const overrides = {
    precision: 'fp64',
    basis: 'chebyshev',
    eig: 'known',
    onsager: true,
    signal: 'random',
    trials: 1,
  } as const;
  return specOf(spec, { solver: (SOLVERS[spec.solver].evolvesAs ?? spec.solver) as SolverId, overrides });
}
