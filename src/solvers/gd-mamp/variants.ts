import type { Solver } from '../solver.ts';
import { capacityOf, gdMamp as solve, type Variant } from './loop.ts';

function equationsOf({ traces, matvecs, partial }: Variant): string[] {
  return [
    String.raw`\theta_t = (\lambda^\dagger + \sigma^2/v^\phi_t)^{-1},\quad \vartheta_{t,i} = \xi_i \textstyle\prod_{j=i+1}^t \theta_j`,
    matvecs === 4
      ? String.raw`u_t = \theta_t B u_{t-1} + \xi_t (y - A x_t)`
      : String.raw`u_t = \theta_t \lambda^\dagger u_{t-1} + \xi_t y - A(\theta_t A^{\mathsf H} u_{t-1} + \xi_t x_t)`,
    traces === 'w'
      ? String.raw`p_{t,i} = \vartheta_{t,i}\, w_{t-i},\quad \varepsilon_t = \textstyle\sum_i p_{t,i}`
      : String.raw`p_{t,i} = (\vartheta_{t,i}/\theta_0^{t-i})\, \chi_{t-i},\quad \varepsilon_t = \textstyle\sum_i p_{t,i}`,
    String.raw`r_t = \big(A^{\mathsf H} u_t + \textstyle\sum_{i=${partial ? 't-\\ell+1' : '1'}}^t p_{t,i} x_i\big)/\varepsilon_t`,
    String.raw`x_{t+1} = [x_{t-L+2}, \dots, x_t, \phi_t(r_t)]\,\zeta_{t+1}`,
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
  'As first published, with four matvecs an iteration.',
  'amber',
  {
    traces: 'w',
    matvecs: 4,
  },
);

export const gdMamp = define(
  'GD-MAMP',
  'Memory in place of a matrix inverse, with three matvecs an iteration.',
  'vermilion',
  {
    traces: 'w',
    matvecs: 3,
  },
);

export const oaGdMamp = define('OA-GD-MAMP', 'GD-MAMP with rescaled coefficients that cannot overflow.', 'blue', {
  traces: 'χ',
  matvecs: 3,
});

export const partialGdMamp = define('GD-MAMP-P', 'OA-GD-MAMP that remembers only the last ℓ estimates.', 'sky', {
  traces: 'χ',
  matvecs: 3,
  partial: true,
});
