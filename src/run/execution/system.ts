import { entryDenoiser } from '../../model/denoisers/entry-by-entry.ts';
import { counting } from '../../model/operators/operator.ts';
import type { Measurements } from '../../model/problem.ts';
import { widthOf } from '../../numerics/linalg/vectors.ts';
import type { Workspace } from '../../numerics/linalg/workspace.ts';
import type { Safeguard, System } from '../../solvers/solver.ts';
import { roundedOperator } from './rounded-operator.ts';

/** What one run's solver is given, and what it leaves there for the runner to read. */
interface WatchedSystem extends System {
  readonly operator: System['operator'] & { matvecs: number };
  readonly fired: Safeguard[];
  /** The posterior variance that the denoiser last gave. */
  believedMse: number;
}

/** `vectors` is the id of the format to which each matvec's input and output is rounded. */
export function systemOf(problem: Measurements, workspace: Workspace, vectors = 'fp64'): WatchedSystem {
  const { field, n, m, noiseVariance, prior, operator, y } = problem;
  const denoise = prior.denoiser();
  const denoiseEach = entryDenoiser(prior, denoise, widthOf(field));
  const system: WatchedSystem = {
    field,
    n,
    m,
    noiseVariance,
    workspace,
    fired: [],
    believedMse: 1,
    operator: counting(roundedOperator(operator, vectors, workspace), workspace),
    y: workspace.copy(y),
    denoise: (out, input, variance) => (system.believedMse = denoise(out, input, variance)),
    denoiseEach(beliefs) {
      const power = denoiseEach(beliefs);
      system.believedMse = beliefs.vHat.reduce((total, variance) => total + variance, 0) / n;
      return power;
    },
    report: (safeguard) => system.fired.push(safeguard),
  };
  return system;
}
