import { type SolverId, SOLVERS } from '../../solvers/registry.ts';
import { memoryEvolution } from '../../theory/memory-evolution.ts';
import { scalarEvolution } from '../../theory/scalar-evolution.ts';
import { type Cost, ensembleCost, total } from '../cost.ts';
import { ensembleOf } from '../execution/problems.ts';
import { optionsOf } from '../execution/runner.ts';
import { type RunSpec, specOf } from '../spec.ts';
import { JobKind } from './job.ts';

/** State evolution with memory works on at most 400 iterations of vectors that are 65536 long. */
function cost(spec: RunSpec): Cost {
  if (SOLVERS[spec.solver].transfer) return ensembleCost(spec);
  const T = Math.min(400, spec.settings.T);
  return total(ensembleCost(spec), { bytes: 8 * 65536 * 5 * T, seconds: 1e-4 * T * T });
}

/** The idealised run whose state evolution predicts this one. */
export function evolutionSpec(spec: RunSpec): RunSpec {
  const overrides = {
    precision: 'fp64',
    vectors: 'fp64',
    basis: 'lanczos',
    eig: 'known',
    onsager: true,
    signal: 'random',
    trials: 1,
  } as const;
  return specOf(spec, { solver: (SOLVERS[spec.solver].evolvesAs ?? spec.solver) as SolverId, overrides });
}

/** The predicted MSE of each iteration. */
export const evolution = new JobKind('evolution', cost, function* (spec: RunSpec) {
  const ensemble = yield* ensembleOf(spec);
  const { transfer, solve } = SOLVERS[spec.solver];
  if (transfer) yield* scalarEvolution(transfer(ensemble), spec.settings.T);
  else yield* memoryEvolution(ensemble, solve, optionsOf(spec.settings));
});
