import { Camera, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { ownDataOf } from '../../run/own/user-data.ts';
import { openPicture } from '../files/accept-files.ts';
import { useLab } from '../state/store.ts';
import { Button } from '../widgets/Button.tsx';
import { FileButton } from '../widgets/FileButton.tsx';

/** Chooses a photograph, from the camera too on a phone, and puts it away again. `terse` is for a narrow toolbar. */
export function PhotographControl({ terse }: { terse?: boolean }): ReactElement {
  const loaded = useLab(({ file }) => Boolean(ownDataOf(file).photograph));
  const text = loaded ? 'Another photograph…' : 'Your photograph…';
  return (
    <div className={`flex gap-1 ${terse ? '' : 'px-1.5 py-1'}`}>
      <FileButton
        icon={Camera}
        className="small outlined grow"
        label={text}
        title="Or drop or paste one anywhere. It stays in your browser."
        accept="image/*"
        onFile={openPicture}
      >
        <span className={terse ? '@max-xl:hidden' : ''}>{text}</span>
      </FileButton>
      {loaded && (
        <Button
          icon={X}
          className="small outlined"
          label="Close the photograph"
          onClick={() => useLab.setState({ file: undefined, gesture: null })}
        />
      )}
    </div>
  );
}
