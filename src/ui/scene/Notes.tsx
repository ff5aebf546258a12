import { NotebookText } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { Scene } from '../../teaching/scene.ts';
import { Dialog } from '../widgets/Dialog.tsx';
import { Prose } from './Prose.tsx';

/** What does not fit on a slide. `details` is the rest of what this run found. */
export function Notes({ scene, details }: { scene: Scene; details?: string }): ReactElement | null {
  const [open, setOpen] = useState(false);
  const { title, notes = [] } = scene;
  if (notes.length === 0 && !details) return null;
  return (
    <>
      <button type="button" className="button small text-accent print:hidden" onClick={() => setOpen(true)}>
        <NotebookText aria-hidden /> {details ? 'Details' : 'Notes'}
      </button>
      {open && (
        <Dialog title={title} onClose={() => setOpen(false)}>
          {details && (
            <p data-details className="rounded-lg bg-tint px-3 py-2 leading-relaxed">
              <strong className="font-semibold">This run: </strong>
              <Prose>{details}</Prose>
            </p>
          )}
          {notes.map((note, i) => (
            <p key={i} className="leading-relaxed wrap-anywhere">
              <Prose explained>{note}</Prose>
            </p>
          ))}
        </Dialog>
      )}
    </>
  );
}
