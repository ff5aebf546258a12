// Expectation propagation (EP) with a variance for each unknown. OAMP is the same with all the variances made equal.
import { conjugate } from '../../numerics/linalg/matrix.ts';
import { mix, widthOf } from '../../numerics/linalg/vectors.ts';
import { memorylessDemand } from '../shared/demand.ts';
import { requireVariance } from '../shared/failure.ts';
import type { Options, Solver, Step, System } from '../solver.ts';
import { exactStage, exactStageCost, type RowReader } from './linear.ts';
import { Sites } from './sites.ts';

/** The share of the new values in each site. */
export const STEP = 0.3;

function* solve(system: System, options: Options): Generator<Step, void> {
  const { field, m, n, operator: A, y, noiseVariance, workspace } = system;
  const [z, unit] = [workspace.zeros(A.outputLength), workspace.zeros(A.outputLength)];
  const readRow: RowReader = (out, i) => {
    unit.fill(0)[widthOf(field) * i] = 1;
    A.adjoint(out, unit);
    conjugate(out, field);
  };
  const linear = exactStage({ field, m, n, apply: A.apply, adjoint: A.adjoint }, readRow, workspace);
  const sites = new Sites(system);
  for (let t = 1; t <= options.iterations; t++) {
    A.apply(z, sites.a);
    mix(z, 1, y, -1, z);
    sites.setInput(linear(z, sites.b, noiseVariance));
    const v = sites.v.reduce((total, each) => total + each, 0) / n;
    const inputVariance = requireVariance(v, 'the error variance of the denoiser’s input');
    const widest = (system.denoiseEach as NonNullable<System['denoiseEach']>)(sites);
    yield { input: sites.r, inputVariance, estimate: sites.xHat, values: {} };
    sites.update(STEP, widest);
  }
}

export const ep: Solver = {
  label: 'EP',
  summary:
    'Expectation propagation keeps a variance for each unknown, so A need not be generic. Each iteration factorises a matrix, so N must be small.',
  family: 'rival',
  group: 'Rivals',
  hue: 'green',
  reads: [],
  evolvesAs: null,
  equations: [
    String.raw`\linear{C} = \linear{A \operatorname{diag}(b) A^{\mathsf H} + \sigma^2 I},\quad q_j = \linear{A_j^{\mathsf H} C^{-1} A_j}`,
    String.raw`\input{r_j} = \correction{a_j} + \linear{A_j^{\mathsf H} C^{-1}} (\y{y} - \linear{A} \correction{a})/q_j,\quad \input{v_j} = 1/q_j - \correction{b_j}`,
    String.raw`\output{\hat x_j} = \denoiser{\mathrm E[\x{x_j} \mid \input{r_j}]},\quad \hat v_j = \denoiser{\operatorname{Var}[\x{x_j} \mid \input{r_j}]}`,
    String.raw`\correction{1/b_j} \damping{\leftarrow} 1/\hat v_j \correction{{} - 1/v_j},\quad \correction{a_j/b_j} \damping{\leftarrow} \output{\hat x_j}/\hat v_j \correction{{} - r_j/v_j}`,
  ],
  loop: () => ({ linear: 'matrix inverse', costly: 'C^{-1}', corrects: true, damps: 'output' }),
  solve,
  demand: memorylessDemand,
  factorisation: exactStageCost,
};
