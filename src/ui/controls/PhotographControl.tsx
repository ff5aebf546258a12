import { Camera, X } from 'lucide-react';
import { type ReactElement, useRef } from 'react';
import { ownDataOf } from '../../run/own/user-data.ts';
import { openPicture } from '../files/accept-files.ts';
import { useLab } from '../state/store.ts';

/** Chooses a photograph, from the camera too on a phone, and puts it away again. `terse` is for a narrow toolbar. */
export function PhotographControl({ terse }: { terse?: boolean }): ReactElement {
  const picker = useRef<HTMLInputElement>(null);
  const loaded = useLab(({ file }) => Boolean(ownDataOf(file).photograph));
  const text = loaded ? 'Another photograph…' : 'Your photograph…';
  return (
    <div className={`flex gap-1 ${terse ? '' : 'px-1.5 py-1'}`}>
      <input
        ref={picker}
        type="file"
        accept="image/*"
        hidden
        data-photograph
        onChange={({ target }) => {
          if (target.files?.[0]) openPicture(target.files[0]);
          target.value = '';
        }}
      />
      <button
        type="button"
        className="button small outlined grow"
        aria-label={text}
        title="Or drop or paste one anywhere. It stays in your browser."
        onClick={() => picker.current?.click()}
      >
        <Camera aria-hidden />
        <span className={terse ? '@max-xl:hidden' : ''}>{text}</span>
      </button>
      {loaded && (
        <button
          type="button"
          className="button small outlined"
          aria-label="Close the photograph"
          title="Close the photograph"
          onClick={() => useLab.setState({ file: undefined, gesture: null })}
        >
          <X aria-hidden />
        </button>
      )}
    </div>
  );
}
