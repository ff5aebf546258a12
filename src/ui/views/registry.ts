// The views. Each is the default export of the `*Panel.tsx` in the folder of its id, and is fetched when first shown.
import type { ComponentType } from 'react';
import type { TabId } from '../../io/links/view-keys.ts';
import { type Curve, sumsTraces } from '../../run/spec.ts';
import { SOLVERS } from '../../solvers/registry.ts';
import type { Focus, SolverFilter } from '../state/focus.ts';
import { lazy } from '../widgets/lazy.tsx';

export interface ViewProps {
  readonly focus: Focus;
  /** The curves that a scene chose, for a view that can show several. */
  readonly only?: readonly number[];
}

interface Panel {
  /** The view's description in the menu. */
  readonly detail: string;
  /** The view does not depend on the iteration, so it gets no time line when it is enlarged. */
  readonly timeless?: boolean;
  /** A view that explains only some solvers says which they are, and what to offer when none of them is chosen. */
  readonly needs?: {
    readonly suits: SolverFilter;
    readonly text: string;
    readonly curve: Curve;
    /** The query of a whole run that shows it at its best. */
    readonly example?: string;
  };
}

const MODULES = import.meta.glob<{ default: ComponentType<ViewProps> }>('./*/*Panel.tsx');

/** Each view's component, by its id. */
export const COMPONENTS = Object.fromEntries(
  Object.entries(MODULES).map(([path, fetchModule]) => [path.split('/')[1], lazy(fetchModule)]),
);

const OAMP_OR_MEMORY: Panel['needs'] = {
  suits: (solver) => ['oamp', 'gd-mamp', 'gradient'].includes(SOLVERS[solver].family),
  text: 'This view explains OAMP and memory AMP, and neither is chosen.',
  curve: { solver: 'oa', overrides: {} },
};

export const OpenedSum = lazy(() => import('./cancellation/OpenedSum.tsx'));

export const PANELS: Readonly<Record<TabId, Panel>> = {
  overflow: { detail: 'How the trace w grows until it overflows' },
  cancellation: {
    detail: 'How many digits each ω loses',
    needs: {
      suits: sumsTraces,
      text: 'Cancellation strikes the solvers that sum spectral moments, and none of them is chosen.',
      curve: { solver: 'wscg-r', overrides: {} },
      example: 'kappa=150&T=80&solvers=wscg-r,wscg-r:basis=chebyshev,oamp&compare=on',
    },
  },
  signal: { detail: 'The truth beside the estimate' },
  map: { detail: 'Every solver over two parameters', timeless: true },
  sweep: { detail: 'Error rate, MSE or cost against any one parameter', timeless: true },
  diagram: { detail: 'A block diagram, with this iteration’s vectors' },
  denoiser: { detail: 'Its curve, over its noisy input' },
  error: { detail: 'Is the denoiser’s input error Gaussian?' },
  prior: { detail: 'The learned prior beside the true distribution' },
  transfer: { detail: 'The staircase of state evolution' },
  phase: { detail: 'The δ and μ at which recovery succeeds', timeless: true },
  potential: { detail: 'The function of the error that AMP descends' },
  spectrum: { detail: 'The singular values of A', timeless: true },
  gain: { detail: 'The linear stage’s gain at each eigenvalue', needs: OAMP_OR_MEMORY },
  extrinsic: { detail: 'The angle between successive errors', needs: OAMP_OR_MEMORY },
  memory: {
    detail: 'The weight of each earlier estimate',
    needs: {
      suits: (solver) => SOLVERS[solver].reads.includes('precision'),
      text: 'No chosen solver has memory.',
      curve: { solver: 'oa', overrides: {} },
    },
  },
  bits: {
    detail: 'A coefficient as the format stores it',
    needs: {
      suits: (solver) => Boolean(SOLVERS[solver].traces) || sumsTraces(solver),
      text: 'None of the chosen solvers has memory weights to show.',
      curve: { solver: 'oa', overrides: {} },
    },
  },
  factors: {
    detail: 'A weight as a tiny number times a huge one',
    needs: {
      suits: (solver) => SOLVERS[solver].traces === 'w',
      text: 'None of the chosen solvers computes its weights as GD-MAMP does.',
      curve: { solver: 'gd', overrides: {} },
    },
  },
  numbers: { detail: 'A format’s numbers on the real line', timeless: true },
  formulas: { detail: 'A naive formula beside its stable form', timeless: true },
  subtraction: { detail: 'A subtraction of your own, digit by digit', timeless: true },
  polynomial: { detail: 'One polynomial, evaluated in two bases', timeless: true },
  equations: { detail: 'The solver’s equations, with this iteration’s values' },
};
