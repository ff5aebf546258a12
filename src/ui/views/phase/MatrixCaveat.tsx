import type { ReactElement } from 'react';
import type { RunSpec } from '../../../run/spec.ts';
import { hasGaussianMatrix } from '../../../teaching/phase-text.ts';
import { setSettings } from '../../state/store.ts';

/** Says so when a view draws the theory of an IID Gaussian matrix beside a run on another. */
export function MatrixCaveat({ spec }: { spec: RunSpec }): ReactElement | null {
  if (hasGaussianMatrix(spec)) return null;
  return (
    <p role="note" className="mx-3 mb-1 rounded-lg bg-tint px-2 py-1 text-xs">
      This theory is for an IID Gaussian matrix, and need not hold for {spec.file ? 'your own data' : 'this one'}.{' '}
      {!spec.file && (
        <button
          type="button"
          className="font-semibold text-accent underline print:hidden"
          onClick={() => setSettings({ matrix: 'transform', spectrum: 'iid' })}
        >
          Use a Gaussian spectrum
        </button>
      )}
    </p>
  );
}
