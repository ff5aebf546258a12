import { decodePhotograph } from './decode-photograph.ts';
import { measuresSquare, withPhotograph } from '../../run/own/photograph.ts';
import { ownDataOf } from '../../run/own/user-data.ts';
import { DEFAULT_SETTINGS } from '../../run/settings/settings.ts';
import { notify, setAside, useLab } from '../state/store.ts';
import { withPicture } from '../state/suggestions.ts';

/** Makes a picture the signal, and shows it. If it cannot, it throws and changes nothing. */
export async function openPhotograph(source: Blob, name: string): Promise<void> {
  const photograph = await decodePhotograph(source);
  if (!photograph) return;
  const before = useLab.getState();
  const { settings, curves, view, file, fileName } = before;
  const own = ownDataOf(file);
  const matrix = own.matrix && !own.x && !own.y && measuresSquare(own.matrix) ? own.matrix : undefined;
  // A size that was chosen for a picture stays, and so does that of a slow matrix.
  const resize = settings.signal !== 'phantom' && settings.matrix === 'transform';
  useLab.setState({
    file: withPhotograph(photograph, matrix),
    fileName: matrix ? `${name} under your matrix` : name,
    ...withPicture({ settings: { ...settings, n: resize ? DEFAULT_SETTINGS.n : settings.n }, curves, view }),
    gesture: null,
    notices: [],
  });
  if (!file || matrix || (own.photograph && !own.matrix)) return;
  setAside(before, `${fileName} was set aside for the photograph.`);
}

/** The same, with a notice if it cannot. */
export function offerPhotograph(file: File, name = file.name): void {
  openPhotograph(file, name).catch(({ message }: Error) =>
    notify({ tone: 'warning', text: `Could not read ${name}. ${message}` }),
  );
}
