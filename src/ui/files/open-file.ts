import { openFile } from '../../io/files/job.ts';
import { checkFileSize } from '../../io/files/limits.ts';
import { MATRIX_FIX } from '../../io/files/source-text.ts';
import { isImage } from './decode-photograph.ts';
import { lengthsText } from '../../run/own/checks.ts';
import { fromEigenvalues } from '../../run/own/spectrum.ts';
import { countText } from '../../run/text.ts';
import { isDeck, openDeck } from './open-deck.ts';
import { engine } from '../state/engine.ts';
import { openPhotograph } from './open-photograph.ts';
import { changeOwnData, reasonOf, sourceOf } from './own-matrix.ts';
import { notify, setAside, setSettings, useLab } from '../state/store.ts';

export type ValueKind = 'singular' | 'eigen' | undefined;

const SNIFFED_BYTES = 256;
/** Few spectra are this large, and the matrix reader shows its progress. */
const LARGE_BYTES = 8e6;
const JSON_OBJECT = /^\s*\{\s*"/;
/** What seldom holds a spectrum, by its first bytes as text: gzip, zip, .mat, Octave's text and lists of entries. */
// eslint-disable-next-line no-control-regex -- gzip starts with one
const MATRIX_FORMAT = /^(?:\x1f\ufffd|PK\x03|MATLAB \d|# Created by Octave|%+MatrixMarket.*coordinate|\W*row\W+col)/i;

async function openProblemOrSpectrum(source: Blob, name: string, kind: ValueKind): Promise<void> {
  checkFileSize(source.size);
  const opened = await engine.runOnce({
    kind: openFile,
    input: { bytes: new Uint8Array(await source.arrayBuffer()), kind },
  });
  const before = useLab.getState();
  useLab.setState({ notices: [] });
  if (opened.problem) {
    useLab.setState({ file: opened.problem, fileName: name, gesture: null });
    for (const warning of opened.warnings) notify({ tone: 'warning', text: `${name}: ${warning}` });
    return;
  }
  const { settings } = before;
  const { values, notes } = kind === 'eigen' ? fromEigenvalues(opened.values, settings) : { ...opened, notes: [] };
  useLab.setState({ file: undefined });
  setSettings({ spectrum: 'custom', values, matrix: settings.matrix === 'gaussian' ? 'haar' : settings.matrix });
  const noun = kind === 'eigen' ? 'eigenvalue' : 'singular value';
  notify({
    tone: 'info',
    text: [`Read ${countText(opened.values.length, noun)} from ${name}.`, ...opened.notes, ...notes].join(' '),
  });
  if (before.file) setAside(before, `${before.fileName} was set aside for this spectrum.`);
}

/** Opens a photograph, a deck, a problem or a spectrum. Gives the reason if it cannot, and then changes nothing. */
export async function openData(source: Blob, name: string, kind: ValueKind): Promise<string | null> {
  try {
    if (await isImage(source)) await openPhotograph(source, name);
    else if (await isDeck(source)) await openDeck(source, name);
    else await openProblemOrSpectrum(source, name, kind);
    return null;
  } catch (error) {
    return `Could not read ${name}. ${reasonOf(error)}`;
  }
}

/** True if they were opened, false for a vector that has no place beside a matrix, or the reason for a refusal. */
function openAsMatrix(blobs: readonly File[]): Promise<boolean | string> {
  return changeOwnData({ files: blobs.map((blob) => ({ blob, name: blob.name })) }).catch(reasonOf);
}

/**
 * Any files. One alone is a spectrum if it reads as one, as a table of indices and values does; but beside an open
 * matrix it is first tried as x or y.
 */
export async function openFiles(blobs: readonly File[]): Promise<string | null> {
  const [first] = blobs;
  const head = await first
    .slice(0, SNIFFED_BYTES)
    .text()
    .catch(() => null);
  if (head === null) return `Could not read ${first.name}. Drop files, not a folder.`;
  if (JSON_OBJECT.test(head) || (await isImage(first)) || (await isDeck(first)))
    return openData(first, first.name, undefined);
  const open = sourceOf(useLab.getState().file).matrix?.A;
  const matrixFirst = blobs.length > 1 || MATRIX_FORMAT.test(head) || first.size > LARGE_BYTES || open;
  const early = matrixFirst && (await openAsMatrix(blobs));
  if (early) return early === true ? null : early;
  const reason = await openData(first, first.name, undefined);
  const causeOf = (refusal: string): string => refusal.replace(`Could not read ${first.name}. `, '');
  if (reason && open)
    return `${first.name} does not fit as x or y: ${lengthsText(open)}. As a spectrum: ${causeOf(reason)}`;
  const late = reason && !matrixFirst && (await openAsMatrix(blobs));
  if (!late || late === true) return late ? null : reason;
  const settled = (reason as string).includes(MATRIX_FIX) || reason === late;
  return settled ? late : `${reason} As a matrix: ${causeOf(late)}`;
}
