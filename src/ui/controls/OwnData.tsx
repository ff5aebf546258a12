import { FileUp } from 'lucide-react';
import { type ReactElement, useRef, useState } from 'react';
import { create } from 'zustand';
import { spectrumNotes } from '../../run/own/spectrum.ts';
import { listText } from '../../run/text.ts';
import { openData, type ValueKind } from '../state/open-file.ts';
import { sourceOf } from '../state/own-matrix.ts';
import { useLab } from '../state/store.ts';
import { Dialog } from '../widgets/Dialog.tsx';
import { Segmented } from '../widgets/Segmented.tsx';
import { MatrixDialog } from './MatrixDialog.tsx';
import { MatrixFacts } from './MatrixFacts.tsx';

const KINDS = { singular: 'Singular values of A', eigen: 'Eigenvalues of AAᴴ' };

function DataDialog({ onClose }: { onClose(): void }): ReactElement {
  const [text, setText] = useState('');
  const [kind, setKind] = useState<ValueKind>();
  const [fault, setFault] = useState<string | null>(null);
  const [busy, setBusy] = useState(false);
  const picker = useRef<HTMLInputElement>(null);

  async function open(source: Blob, name: string): Promise<void> {
    setBusy(true);
    const reason = await openData(source, name, kind);
    setBusy(false);
    setFault(reason);
    if (!reason) picker.current?.closest('dialog')?.close();
  }

  return (
    <Dialog title="Your own spectrum or problem" onClose={onClose}>
      <div
        className="contents"
        onDrop={(event) => {
          const [file] = event.dataTransfer.files;
          if (!file) return;
          event.preventDefault();
          void open(file, file.name);
        }}
      >
        <p className="text-soft">
          Paste a row or a column of numbers, or drop a text, CSV, .npy or problem file here. Nothing leaves your
          browser.
        </p>
        <div>
          <Segmented
            name="The numbers are"
            labels={KINDS}
            value={kind ?? 'singular'}
            onChange={(value) => setKind(value)}
          />
        </div>
        <textarea
          aria-label="Pasted values"
          className="field h-32! w-full py-1 font-mono"
          placeholder="3.2, 1.7, 0.9, 0.04"
          spellCheck={false}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        {fault && (
          <p role="alert" className="rounded-lg bg-bad-tint p-2 wrap-anywhere text-bad">
            {fault}
          </p>
        )}
        <div className="flex justify-between gap-2">
          <input
            ref={picker}
            type="file"
            hidden
            onChange={({ target }) => {
              const file = target.files?.[0];
              if (file) void open(file, file.name).then(() => (target.value = ''));
            }}
          />
          <button type="button" className="button outlined" disabled={busy} onClick={() => picker.current?.click()}>
            <FileUp aria-hidden /> Choose a file
          </button>
          <button
            type="button"
            className="button primary"
            disabled={busy || text.trim() === ''}
            onClick={() => void open(new Blob([text]), 'the pasted text')}
          >
            {busy ? 'Reading…' : 'Use these values'}
          </button>
        </div>
      </div>
    </Dialog>
  );
}

/** The badge opens the matrix dialog too, and holds it, since it is there while More is shut. */
const useDialog = create<{ shown?: 'spectrum' | 'matrix' }>()(() => ({}));
const show = (shown?: 'spectrum' | 'matrix'): void => useDialog.setState({ shown });

export function OwnData(): ReactElement {
  const shown = useDialog((state) => state.shown);
  return (
    <div className="flex flex-col gap-1.5 px-1.5 py-1">
      <button type="button" className="button outlined w-full" onClick={() => show('matrix')}>
        <FileUp aria-hidden /> Your matrix…
      </button>
      <button type="button" className="button outlined w-full" onClick={() => show('spectrum')}>
        <FileUp aria-hidden /> Your spectrum or problem…
      </button>
      {shown === 'spectrum' && <DataDialog onClose={() => show()} />}
    </div>
  );
}

/** Says that the user's own data is in use, and how. */
export function OwnDataBadge(): ReactElement {
  const fileName = useLab((state) => (state.file ? state.fileName : null));
  const { matrix, names } = useLab(({ file }) => sourceOf(file));
  const shown = useDialog((state) => state.shown);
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
              {matrix && (
                <button type="button" className="button small -ml-2 text-accent" onClick={() => show('matrix')}>
                  {given.length > 0 ? 'Change…' : 'Add x or y…'}
                </button>
              )}
              <button
                type="button"
                className="button small text-accent"
                onClick={() => useLab.setState({ file: undefined, gesture: null })}
              >
                Close file
              </button>
            </>
          )}
        </div>
      )}
      {shown === 'matrix' && <MatrixDialog onClose={() => show()} />}
    </>
  );
}
