import { Check, Link } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { missingFromLink } from '../../io/links/link.ts';
import { forStudents, linkOf } from '../state/address.ts';
import { notify, useLab, warn } from '../state/store.ts';
import { Button } from '../widgets/Button.tsx';
import { Dialog } from '../widgets/Dialog.tsx';

const CONFIRMATION_MS = 2000;

/** Copies the link of the current view, unless `link` makes another. */
export function CopyLink({ link = linkOf }: { link?: () => string }): ReactElement {
  const [outcome, setOutcome] = useState<'copied' | 'denied' | null>(null);
  const [text, setText] = useState('');

  async function copy(withPrivateNotes = false): Promise<void> {
    const whole = link();
    const copied = withPrivateNotes ? whole : forStudents(whole);
    setText(copied);
    const action = { label: 'Copy with them', run: () => void copy(true) };
    if (copied !== whole) notify({ tone: 'info', text: 'The link leaves out the deck’s private notes.', action });
    const missing = link === linkOf && missingFromLink(useLab.getState());
    if (missing) warn(`The link does not carry ${missing}. Send the file along with it.`);
    try {
      await navigator.clipboard.writeText(copied);
      setOutcome('copied');
      setTimeout(() => setOutcome((now) => (now === 'copied' ? null : now)), CONFIRMATION_MS);
    } catch {
      setOutcome('denied');
    }
  }

  return (
    <>
      <Button label="Copy link" onClick={() => void copy()}>
        {outcome === 'copied' ? <Check className="text-good" aria-hidden /> : <Link aria-hidden />}
        <span className="sm:w-[4.2em] sm:text-left">{outcome === 'copied' ? 'Copied' : 'Copy link'}</span>
      </Button>
      <span role="status" className="sr-only">
        {outcome === 'copied' && 'The link was copied.'}
      </span>
      {outcome === 'denied' && (
        <Dialog title="Copy this link" onClose={() => setOutcome(null)}>
          <p className="text-soft">The browser would not let the page use the clipboard.</p>
          <textarea
            readOnly
            aria-label="Link"
            className="field h-24! w-full py-1 font-mono"
            value={text}
            onFocus={({ target }) => target.select()}
            ref={(field) => void setTimeout(() => field?.focus())}
          />
        </Dialog>
      )}
    </>
  );
}
