import { requireNonZero } from './failure.ts';
import { DampedEstimate } from './parts/damped-estimate.ts';
import { MemoryFilter } from './parts/memory-filter.ts';
import { type Coefficients, MemoryTraces } from './parts/memory-traces.ts';
import { NonlinearStage } from './parts/nonlinear-stage.ts';
import { learnSpectrum } from './parts/spectral-knowledge.ts';
import { VarianceModel } from './parts/variance-model.ts';
import type { Options, Safeguard, Solver, Step, System } from './solver.ts';

interface Variant {
  readonly coefficients: Coefficients;
  readonly matvecs: 3 | 4;
  readonly memory: 'full' | 'partial';
}

function memoryOf(
  variant: Variant,
  { iterations, memoryLength }: Pick<Options, 'iterations' | 'memoryLength'>,
): number {
  return variant.memory === 'partial' ? Math.min(memoryLength, iterations) : iterations;
}

function* solve(variant: Variant, system: System, options: Options): Generator<Step, void> {
  const { format } = options;
  const capacity = memoryOf(variant, options);
  const knowledge = learnSpectrum(system, options);
  const traces = new MemoryTraces(format, knowledge, system.noiseVariance, variant.coefficients);
  const stage = new NonlinearStage(system);
  let safeguards: Safeguard[] = [];
  const damped = new DampedEstimate(system, options.dampingLength, knowledge.meanGain, safeguards);
  const model = new VarianceModel(traces, system, damped, capacity);
  const filter = new MemoryFilter(system, traces, capacity, true);
  for (let t = 1; t <= options.iterations; t++, safeguards = []) {
    const { x, residual, variance } = damped.current;
    filter.begin(x, variance, safeguards);
    const { weight, spread } = model.optimise(filter);
    const { normaliser, memoryWeights, values } =
      variant.matvecs === 4 ? filter.stepOriginal(weight, residual) : filter.stepMerged(weight, x);
    const predicted = format.div(format.div(spread, normaliser), normaliser);
    const inputVariance = format.toNumber(requireNonZero(format, predicted, 'v^γ'));
    stage.run(filter.output, inputVariance, safeguards);
    damped.accept(stage.extrinsic, stage.extrinsicVariance, safeguards);
    yield {
      input: filter.output,
      inputVariance,
      estimate: stage.posterior,
      values: { 'v^\\phi_t': variance, ...values },
      memoryWeights,
      safeguards,
    };
  }
}

function equationsOf({ coefficients, matvecs, memory }: Variant): string[] {
  return [
    String.raw`\theta_t = (\lambda^\dagger + \sigma^2/v^\phi_t)^{-1},\quad \vartheta_{t,i} = \xi_i \textstyle\prod_{j=i+1}^t \theta_j`,
    matvecs === 4
      ? String.raw`u_t = \theta_t B u_{t-1} + \xi_t (y - A x_t)`
      : String.raw`u_t = \theta_t \lambda^\dagger u_{t-1} + \xi_t y - A(\theta_t A^{\mathsf H} u_{t-1} + \xi_t x_t)`,
    coefficients === 'raw'
      ? String.raw`p_{t,i} = \vartheta_{t,i}\, w_{t-i},\quad \varepsilon_t = \textstyle\sum_i p_{t,i}`
      : String.raw`p_{t,i} = (\vartheta_{t,i}/\theta_0^{t-i})\, \chi_{t-i},\quad \varepsilon_t = \textstyle\sum_i p_{t,i}`,
    String.raw`r_t = \big(A^{\mathsf H} u_t + \textstyle\sum_{i=${memory === 'partial' ? 't-\\ell+1' : '1'}}^t p_{t,i} x_i\big)/\varepsilon_t`,
    String.raw`x_{t+1} = [x_{t-L+2}, \dots, x_t, \phi_t(r_t)]\,\zeta_{t+1}`,
  ];
}

function define(label: string, summary: string, stroke: Solver['stroke'], variant: Variant): Solver {
  return {
    label,
    summary,
    family: 'gd-mamp',
    group: 'Memory AMP',
    stroke,
    evolvesAs: 'oa',
    traces: variant.coefficients === 'raw' ? 'w' : 'χ',
    reads: ['L', 'precision', 'eig', ...(variant.memory === 'partial' ? (['memory'] as const) : [])],
    equations: equationsOf(variant),
    solve: (system, options) => solve(variant, system, options),
    demand(sizes) {
      const kept = memoryOf(variant, sizes);
      return {
        matvecs: variant.matvecs * sizes.iterations,
        estimates: kept,
        residuals: kept,
        scalars: kept * kept,
        scalarOperations: 3.5 * kept * kept * (sizes.iterations - (2 * kept) / 3),
        traces: 2 * kept,
      };
    },
  };
}

export const gdMampOriginal = define(
  'GD-MAMP (original)',
  'As first published, with four matvecs an iteration.',
  ['amber', 'solid', 5.5],
  {
    coefficients: 'raw',
    matvecs: 4,
    memory: 'full',
  },
);

export const gdMamp = define(
  'GD-MAMP',
  'Memory in place of a matrix inverse, with three matvecs an iteration.',
  ['vermilion', 'solid', 3.4],
  {
    coefficients: 'raw',
    matvecs: 3,
    memory: 'full',
  },
);

export const oaGdMamp = define('OA-GD-MAMP', 'GD-MAMP with rescaled coefficients that cannot overflow.', ['blue'], {
  coefficients: 'rescaled',
  matvecs: 3,
  memory: 'full',
});

export const partialGdMamp = define(
  'GD-MAMP-P',
  'OA-GD-MAMP that remembers only the last ℓ estimates.',
  ['sky', 'longdash'],
  {
    coefficients: 'rescaled',
    matvecs: 3,
    memory: 'partial',
  },
);
