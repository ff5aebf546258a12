// The views. Each is the default export of a file in the folder of its id, and is fetched when it is first shown.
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
  readonly Content: ComponentType<ViewProps>;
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

const lazyView = lazy<ViewProps>;

const OAMP_OR_MEMORY: Panel['needs'] = {
  suits: (solver) => ['oamp', 'gd-mamp', 'gradient'].includes(SOLVERS[solver].family),
  text: 'This view explains OAMP and memory AMP, and neither is chosen.',
  curve: { solver: 'oa', overrides: {} },
};

export const OpenedSum = lazy(() => import('./cancellation/OpenedSum.tsx'));

export const PANELS: Readonly<Record<TabId, Panel>> = {
  overflow: {
    Content: lazyView(() => import('./overflow/OverflowPanel.tsx')),
    detail: 'How the trace w grows until it overflows',
  },
  cancellation: {
    Content: lazyView(() => import('./cancellation/CancellationPanel.tsx')),
    detail: 'How many digits each ω loses',
    needs: {
      suits: sumsTraces,
      text: 'Cancellation strikes the solvers that sum spectral moments, and none of them is chosen.',
      curve: { solver: 'wscg-r', overrides: {} },
      example: 'kappa=150&T=80&solvers=wscg-r,wscg-r:basis=chebyshev,oamp&compare=on',
    },
  },
  signal: { Content: lazyView(() => import('./signal/SignalPanel.tsx')), detail: 'The truth beside the estimate' },
  map: {
    Content: lazyView(() => import('./map/MapPanel.tsx')),
    detail: 'Every solver over two parameters',
    timeless: true,
  },
  sweep: {
    Content: lazyView(() => import('./sweep/SweepPanel.tsx')),
    detail: 'Error rate, MSE or cost against any one parameter',
    timeless: true,
  },
  diagram: {
    Content: lazyView(() => import('./diagram/DiagramPanel.tsx')),
    detail: 'A block diagram, with this iteration’s vectors',
  },
  denoiser: {
    Content: lazyView(() => import('./denoiser/DenoiserPanel.tsx')),
    detail: 'Its curve, over its noisy input',
  },
  error: {
    Content: lazyView(() => import('./error/ErrorPanel.tsx')),
    detail: 'Is the denoiser’s input error Gaussian?',
  },
  prior: {
    Content: lazyView(() => import('./prior/PriorPanel.tsx')),
    detail: 'The learned prior beside the true distribution',
  },
  transfer: {
    Content: lazyView(() => import('./transfer/TransferPanel.tsx')),
    detail: 'The staircase of state evolution',
  },
  phase: {
    Content: lazyView(() => import('./phase/PhasePanel.tsx')),
    detail: 'The δ and μ at which recovery succeeds',
    timeless: true,
  },
  potential: {
    Content: lazyView(() => import('./potential/PotentialPanel.tsx')),
    detail: 'The function of the error that AMP descends',
  },
  spectrum: {
    Content: lazyView(() => import('./spectrum/SpectrumPanel.tsx')),
    detail: 'The singular values of A',
    timeless: true,
  },
  gain: {
    Content: lazyView(() => import('./gain/GainPanel.tsx')),
    detail: 'The linear stage’s gain at each eigenvalue',
    needs: OAMP_OR_MEMORY,
  },
  extrinsic: {
    Content: lazyView(() => import('./extrinsic/ExtrinsicPanel.tsx')),
    detail: 'The angle between successive errors',
    needs: OAMP_OR_MEMORY,
  },
  memory: {
    Content: lazyView(() => import('./memory/MemoryPanel.tsx')),
    detail: 'The weight of each earlier estimate',
    needs: {
      suits: (solver) => SOLVERS[solver].reads.includes('precision'),
      text: 'No chosen solver has memory.',
      curve: { solver: 'oa', overrides: {} },
    },
  },
  bits: {
    Content: lazyView(() => import('./bits/BitsPanel.tsx')),
    detail: 'A coefficient as the format stores it',
    needs: {
      suits: (solver) => Boolean(SOLVERS[solver].traces) || sumsTraces(solver),
      text: 'None of the chosen solvers has memory weights to show.',
      curve: { solver: 'oa', overrides: {} },
    },
  },
  factors: {
    Content: lazyView(() => import('./factors/FactorsPanel.tsx')),
    detail: 'A weight as a tiny number times a huge one',
    needs: {
      suits: (solver) => SOLVERS[solver].traces === 'w',
      text: 'None of the chosen solvers computes its weights as GD-MAMP does.',
      curve: { solver: 'gd', overrides: {} },
    },
  },
  numbers: {
    Content: lazyView(() => import('./numbers/NumbersPanel.tsx')),
    detail: 'A format’s numbers on the real line',
    timeless: true,
  },
  formulas: {
    Content: lazyView(() => import('./formulas/FormulasPanel.tsx')),
    detail: 'A naive formula beside its stable form',
    timeless: true,
  },
  subtraction: {
    Content: lazyView(() => import('./subtraction/SubtractionPanel.tsx')),
    detail: 'A subtraction of your own, digit by digit',
    timeless: true,
  },
  polynomial: {
    Content: lazyView(() => import('./polynomial/PolynomialPanel.tsx')),
    detail: 'One polynomial, evaluated in two bases',
    timeless: true,
  },
  equations: {
    Content: lazyView(() => import('./equations/EquationsPanel.tsx')),
    detail: 'The solver’s equations, with this iteration’s values',
  },
};
