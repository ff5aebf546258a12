// Takes the files that are dropped or pasted on the page. The code that reads them is fetched when the first one comes.
import { reportFailedLoad } from '../state/navigation.ts';
import { notify } from '../state/store.ts';

function openDropped(files: readonly File[]): void {
  import('./open-file.ts').then(
    ({ openFiles }) => openFiles(files).then((text) => text && notify({ tone: 'warning', text })),
    () => reportFailedLoad(() => openDropped(files)),
  );
}

export function openPicture(file: File, name = file.name): void {
  import('./open-photograph.ts').then(
    ({ offerPhotograph }) => offerPhotograph(file, name),
    () => reportFailedLoad(() => openPicture(file, name)),
  );
}

/** A file dropped anywhere on the page is opened, and never replaces the page. */
export function acceptFiles(): void {
  addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
  addEventListener('drop', (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0 || event.defaultPrevented) return;
    event.preventDefault();
    openDropped(files);
  });
  addEventListener('paste', ({ clipboardData: data, target }) => {
    const file = [...(data?.files ?? [])].find(({ type }) => type.startsWith('image/'));
    // A spreadsheet copies a picture of its cells along with their text, and a field wants the text.
    const typing = target instanceof HTMLElement && target.matches('textarea, input:not([type=range])');
    if (file && !(typing && data?.types.includes('text/plain'))) openPicture(file, 'the pasted picture');
  });
}
