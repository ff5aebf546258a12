import { DAMPED_OUTPUT } from '../shared/nle.ts';
import type { Solver } from '../solver.ts';
import { capacityOf, gdMamp as solve, type Variant } from './loop.ts';

function equationsOf({ traces, matvecs, partial }: Variant): string[] {
  return [
    String.raw`\theta_t = (\lambda^\dagger + \sigma^2/v^\phi_t)^{-1},\quad \memory{\vartheta_{t,i}} = \xi_i \textstyle\prod_{j=i+1}^t \theta_j`,
    matvecs === 4
      ? String.raw`\linear{u_t} = \theta_t \linear{B u_{t-1}} + \xi_t (\y{y} - \linear{A} \correction{x_t})`
      : String.raw`\linear{u_t} = \theta_t \lambda^\dagger \linear{u_{t-1}} + \xi_t \y{y} - \linear{A}(\theta_t \linear{A^{\mathsf H} u_{t-1}} + \xi_t \correction{x_t})`,
    traces === 'w'
      ? String.raw`\memory{p_{t,i}} = \memory{\vartheta_{t,i}\, w_{t-i}},\quad \varepsilon_t = \textstyle\sum_i p_{t,i}`
      : String.raw`\memory{p_{t,i}} = \memory{(\vartheta_{t,i}/\theta_0^{t-i})\, \chi_{t-i}},\quad \varepsilon_t = \textstyle\sum_i p_{t,i}`,
    String.raw`\input{r_t} = \big(\linear{A^{\mathsf H} u_t} + \memory{\textstyle\sum_{i=${partial ? 't-\\ell+1' : '1'}}^t p_{t,i} x_i}\big)/\varepsilon_t`,
    ...DAMPED_OUTPUT,
  ];
}

function define(label: string, summary: string, hue: Solver['hue'], variant: Variant): Solver {
  return {
    label,
    summary,
    family: 'gd-mamp',
    group: 'Memory AMP',
    hue,
    evolvesAs: 'oa',
    traces: variant.traces,
    reads: ['L', 'precision', 'eig', ...(variant.partial ? (['memory'] as const) : [])],
    equations: equationsOf(variant),
    loop: ({ dampingLength: L }) => ({
      linear: '1 gradient step',
      memory: 'estimates',
      corrects: true,
      damps: L > 1 && 'output',
    }),
    solve: (system, options) => solve(variant, system, options),
    demand(sizes) {
      const kept = capacityOf(variant, sizes);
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
  'Gradient-descent memory AMP as it was first published, with four matvecs an iteration.',
  'amber',
  { traces: 'w', matvecs: 4 },
);

export const gdMamp = define(
  'GD-MAMP',
  'Gradient-descent memory AMP. A gradient step and a sum over earlier estimates replace OAMP’s matrix inverse, at three matvecs an iteration.',
  'vermilion',
  { traces: 'w', matvecs: 3 },
);

export const oaGdMamp = define(
  'OA-GD-MAMP',
  'Overflow-avoiding GD-MAMP. It gives the same estimates from rescaled traces, which stay bounded.',
  'blue',
  { traces: 'χ', matvecs: 3 },
);

export const partialGdMamp = define(
  'GD-MAMP-P',
  'OA-GD-MAMP with partial memory: it keeps only the last ℓ estimates.',
  'sky',
  { traces: 'χ', matvecs: 3, partial: true },
);
