import { FileUp, X } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import type { Role } from '../../io/matrices/matrix-file.ts';
import { readVariance } from '../../run/own/checks.ts';
import { Opening } from '../status/Opening.tsx';
import { useOpening } from '../files/in-worker.ts';
import { changeOwnData, reasonOf, type Source, sourceOf } from '../files/own-matrix.ts';
import { useLab } from '../state/store.ts';
import { Button } from '../widgets/Button.tsx';
import { Dialog, DoneButton } from '../widgets/Dialog.tsx';
import { FileButton } from '../widgets/FileButton.tsx';
import MatrixFacts from './MatrixFacts.tsx';

const SLOTS: Record<Role, { readonly symbol: string; readonly absent: string }> = {
  matrix: { symbol: 'A', absent: 'The matrix, in any units' },
  x: { symbol: 'x', absent: 'Optional: the true signal' },
  y: { symbol: 'y', absent: 'Optional: your measurements' },
};

function Row({ symbol, children }: { symbol: string; children: ReactNode }): ReactElement {
  return (
    <>
      <span translate="no" className="w-6 shrink-0 text-center font-serif text-lg italic">
        {symbol}
      </span>
      {children}
    </>
  );
}

interface SlotProps {
  readonly role: Role;
  readonly name: string | undefined;
  readonly disabled: boolean;
  onFile(file: File): void;
  onRemove?(): void;
}

function Slot({ role, name, disabled, onFile, onRemove }: SlotProps): ReactElement {
  const { symbol, absent } = SLOTS[role];
  return (
    <div
      data-slot={symbol}
      className="flex items-center gap-2 rounded-lg border border-line p-1.5"
      onDrop={(event) => {
        if (disabled || event.dataTransfer.files.length !== 1) return;
        event.preventDefault();
        onFile(event.dataTransfer.files[0]);
      }}
    >
      <Row symbol={symbol}>
        <span className={`min-w-0 flex-1 wrap-anywhere ${name ? 'font-medium' : 'text-soft'}`}>{name ?? absent}</span>
        {name && onRemove && (
          <Button icon={X} className="small" label={`Remove ${symbol}`} disabled={disabled} onClick={onRemove} />
        )}
        <FileButton icon={FileUp} className="outlined" label={`Choose ${symbol}`} disabled={disabled} onFile={onFile}>
          Choose
        </FileButton>
      </Row>
    </div>
  );
}

export default function MatrixDialog({ onClose }: { onClose(): void }): ReactElement {
  const source = useLab(({ file }) => sourceOf(file));
  const busy = useOpening(({ progress }) => Boolean(progress));
  const [fault, setFault] = useState<string | null>(null);
  const { matrix, vectors, names } = source;

  function attempt(work: () => Promise<unknown>): void {
    setFault(null);
    Promise.resolve()
      .then(work)
      .catch((error: unknown) => setFault(reasonOf(error)));
  }
  const amend = (changes: Source['vectors'], kept = names): Promise<unknown> =>
    changeOwnData({}, { matrix, vectors: { ...vectors, ...changes }, names: kept });
  async function openExample(): Promise<void> {
    await changeOwnData({ example: true });
    // If it was cancelled, the dialog stays.
    if (sourceOf(useLab.getState().file).isExample) onClose();
  }
  function setNoise(text: string): void {
    if (text.trim() === String(vectors.noiseVariance ?? '')) return;
    attempt(() => amend({ noiseVariance: text.trim() ? readVariance(text) : undefined }));
  }

  return (
    <Dialog title="Your own matrix" onClose={onClose}>
      <p className="text-soft">
        Dense or sparse, real or complex: .npy, .npz, CSV or text, Matrix Market (also .gz) or .mat. Give A and y to get
        an estimate of x, with a verdict on it. Without y, the lab draws what you leave out. Nothing leaves your
        browser.
      </p>
      <div className="flex flex-col gap-1.5">
        {(['matrix', 'x', 'y'] as const).map((role) => (
          <Slot
            key={role}
            role={role}
            name={names[role]}
            disabled={busy || (role !== 'matrix' && !matrix)}
            onFile={(blob) => attempt(() => changeOwnData({ files: [{ blob, name: blob.name, role }] }))}
            onRemove={
              role === 'matrix'
                ? undefined
                : () => attempt(() => amend({ [role]: undefined }, { ...names, [role]: undefined }))
            }
          />
        ))}
        {vectors.y && (
          <label className="flex items-center gap-2 rounded-lg border border-line p-1.5">
            <Row symbol="σ²">
              <span className="min-w-0 flex-1">Noise variance of y</span>
              <input
                key={vectors.noiseVariance}
                className="field w-36"
                placeholder="Learn it"
                defaultValue={vectors.noiseVariance}
                onBlur={({ target }) => setNoise(target.value)}
                onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
              />
            </Row>
          </label>
        )}
      </div>
      {!matrix && (
        <Button className="self-start text-accent" disabled={busy} onClick={() => attempt(openExample)}>
          No file? Try a small tomography scan
        </Button>
      )}
      <Opening />
      {fault && (
        <p role="alert" className="rounded-lg bg-bad-tint p-2 wrap-anywhere text-bad">
          {fault}
        </p>
      )}
      {matrix && !busy && (
        <div className="flex items-end justify-between gap-3">
          <MatrixFacts matrix={matrix} />
          <DoneButton />
        </div>
      )}
    </Dialog>
  );
}
