import { openFile } from '../../io/files/job.ts';
import { checkFileSize } from '../../io/files/limits.ts';
import { isImage } from '../../io/images/browser.ts';
import { fromEigenvalues } from '../../run/own-spectrum.ts';
import { countText } from '../../run/text.ts';
import { runOnce } from '../engine/job-board.ts';
import { acceptPastedPictures, openPhotograph } from './open-photograph.ts';
import { notify, setSettings, useLab } from './store.ts';

export type ValueKind = 'singular' | 'eigen' | undefined;

/** Opens a problem or a spectrum. Gives the reason if it cannot, and then changes nothing. */
export async function openData(source: Blob, name: string, kind: ValueKind): Promise<string | null> {
  try {
    if (await isImage(source)) {
      await openPhotograph(source, name);
      return null;
    }
    checkFileSize(source.size);
    const opened = await runOnce({
      kind: openFile,
      input: { bytes: new Uint8Array(await source.arrayBuffer()), kind },
    });
    useLab.setState({ notices: [] });
    if (opened.problem) {
      useLab.setState({ file: opened.problem, fileName: name, gesture: null });
      for (const warning of opened.warnings) notify({ tone: 'warning', text: `${name}: ${warning}` });
      return null;
    }
    const { settings } = useLab.getState();
    const { values, notes } = kind === 'eigen' ? fromEigenvalues(opened.values, settings) : { ...opened, notes: [] };
    useLab.setState({ file: undefined });
    setSettings({ spectrum: 'custom', values, matrix: settings.matrix === 'gaussian' ? 'haar' : settings.matrix });
    const noun = kind === 'eigen' ? 'eigenvalue' : 'singular value';
    notify({
      tone: 'info',
      text: [`Read ${countText(opened.values.length, noun)} from ${name}.`, ...opened.notes, ...notes].join(' '),
    });
    return null;
  } catch (error) {
    return `Could not read ${name}. ${error instanceof Error ? error.message : String(error)}`;
  }
}

/** A file dropped anywhere on the page is opened, and never replaces the page. */
export function acceptDrops(): void {
  acceptPastedPictures();
  addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
  addEventListener('drop', (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file || event.defaultPrevented) return;
    event.preventDefault();
    void openData(file, file.name, undefined).then((text) => text && notify({ tone: 'warning', text }));
  });
}
