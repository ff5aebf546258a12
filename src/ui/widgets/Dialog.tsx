import { X } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useId, useRef } from 'react';
import { Button } from './Button.tsx';

interface DialogProps {
  readonly title: string;
  readonly children: ReactNode;
  onClose(): void;
}

/** A modal dialog, which is open for as long as it is mounted. */
export function Dialog({ title, children, onClose }: DialogProps): ReactElement {
  const element = useRef<HTMLDialogElement>(null);
  const id = useId();
  useEffect(() => element.current?.showModal(), []);
  return (
    <dialog
      ref={element}
      aria-labelledby={id}
      className="card m-auto w-[min(30rem,calc(100vw-1rem))] max-w-none text-sm text-ink shadow-2xl backdrop:bg-black/30"
      onClose={onClose}
      onMouseDown={({ target }) => target === element.current && element.current.close()}
    >
      <div className="flex flex-col gap-3 p-4">
        <div className="flex items-center justify-between">
          <h2 id={id} className="text-base font-semibold">
            {title}
          </h2>
          <Button icon={X} label="Close" onClick={() => element.current?.close()} />
        </div>
        {children}
      </div>
    </dialog>
  );
}

/** Closes the dialog that it stands in. */
export function DoneButton(): ReactElement {
  return (
    <Button className="primary" onClick={({ currentTarget }) => currentTarget.closest('dialog')?.close()}>
      Done
    </Button>
  );
}
