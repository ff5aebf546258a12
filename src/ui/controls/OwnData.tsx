import { FileUp } from 'lucide-react';
import type { ReactElement } from 'react';
import { create } from 'zustand';
import { spectrumNotes } from '../../run/own/spectrum.ts';
import { listText } from '../../run/text.ts';
import { sourceOf, useOwnScreen } from '../files/own-matrix.ts';
import { useLab } from '../state/store.ts';
import { Button } from '../widgets/Button.tsx';
import { lazy } from '../widgets/lazy.tsx';

const SpectrumDialog = lazy(() => import('./SpectrumDialog.tsx'));
const MatrixDialog = lazy(() => import('./MatrixDialog.tsx'));
const MatrixFacts = lazy(() => import('./MatrixFacts.tsx'));

/** The badge opens the matrix dialog too, and holds it, since it is there while More is shut. */
const useDialog = create<{ shown?: 'spectrum' | 'matrix' }>()(() => ({}));
export const showDialog = (shown?: 'spectrum' | 'matrix'): void => useDialog.setState({ shown });

export function OwnData(): ReactElement {
  const shown = useDialog((state) => state.shown);
  return (
    <div className="flex flex-col gap-1.5 px-1.5 py-1">
      <Button className="outlined w-full" onClick={() => showDialog('matrix')}>
        <FileUp aria-hidden /> Your matrix…
      </Button>
      <Button className="outlined w-full" onClick={() => showDialog('spectrum')}>
        <FileUp aria-hidden /> Your spectrum or problem…
      </Button>
      {shown === 'spectrum' && <SpectrumDialog onClose={() => showDialog()} />}
    </div>
  );
}

export function OwnMatrixDialog(): ReactElement | null {
  return useDialog(({ shown }) => shown === 'matrix') ? <MatrixDialog onClose={() => showDialog()} /> : null;
}

/** Says that the user's own data is in use, and how. */
export function OwnDataBadge(): ReactElement {
  const fileName = useLab((state) => (state.file ? state.fileName : null));
  const { matrix, names, answer } = useLab(({ file }) => sourceOf(file));
  const count = useLab(({ settings }) =>
    settings.spectrum === 'custom' && settings.matrix !== 'gaussian' ? settings.values.length : 0,
  );
  const notes = useLab(({ settings }) => spectrumNotes(settings).join(' '));
  const given = (['x', 'y'] as const).filter((role) => names[role]);
  return (
    <>
      {(fileName !== null || count > 0) && (
        <div className="mx-1.5 mb-1 flex flex-wrap items-center justify-between gap-x-1 rounded-lg bg-tint p-2 text-xs wrap-anywhere">
          {fileName === null ? (
            <p>{notes || `Your ${count} singular values, rescaled to unit gain.`}</p>
          ) : (
            <>
              <div className={matrix ? 'w-full' : 'min-w-0 flex-1'}>
                <p className="font-medium">
                  Solving {fileName}
                  {given.length > 0 && `, with your ${listText(given)}`}
                </p>
                {matrix && <MatrixFacts matrix={matrix} />}
              </div>
              {answer && (
                <Button className="small primary my-1 w-full" onClick={() => useOwnScreen.setState({}, true)}>
                  Back to the answer
                </Button>
              )}
              {matrix && (
                <Button className="small -ml-2 text-accent" onClick={() => showDialog('matrix')}>
                  {given.length > 0 ? 'Change…' : 'Add x or y…'}
                </Button>
              )}
              <Button className="small text-accent" onClick={() => useLab.setState({ file: undefined, gesture: null })}>
                Close file
              </Button>
            </>
          )}
        </div>
      )}
      <OwnMatrixDialog />
    </>
  );
}
