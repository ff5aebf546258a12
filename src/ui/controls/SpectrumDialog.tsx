import { FileUp } from 'lucide-react';
import { type ReactElement, useRef, useState } from 'react';
import { openData, type ValueKind } from '../files/open-file.ts';
import { Button } from '../widgets/Button.tsx';
import { Dialog } from '../widgets/Dialog.tsx';
import { FileButton } from '../widgets/FileButton.tsx';
import { Segmented } from '../widgets/Segmented.tsx';

const KINDS = { singular: 'Singular values of A', eigen: 'Eigenvalues of AAᴴ' };

export default function SpectrumDialog({ onClose }: { onClose(): void }): ReactElement {
  const [text, setText] = useState('');
  const [kind, setKind] = useState<ValueKind>();
  const [fault, setFault] = useState<string | null>(null);
  const [busy, setBusy] = useState(false);
  const body = useRef<HTMLDivElement>(null);

  async function open(source: Blob, name: string): Promise<void> {
    setBusy(true);
    const reason = await openData(source, name, kind);
    setBusy(false);
    setFault(reason);
    if (!reason) body.current?.closest('dialog')?.close();
  }

  return (
    <Dialog title="Your own spectrum or problem" onClose={onClose}>
      <div
        ref={body}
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
          <FileButton icon={FileUp} className="outlined" disabled={busy} onFile={(file) => void open(file, file.name)}>
            Choose a file
          </FileButton>
          <Button
            className="primary"
            disabled={busy || text.trim() === ''}
            onClick={() => void open(new Blob([text]), 'the pasted text')}
          >
            {busy ? 'Reading…' : 'Use these values'}
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
