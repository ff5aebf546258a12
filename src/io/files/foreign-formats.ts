import { startsWithBytes } from './decode-text.ts';
import { InputError } from '../../run/input-error.ts';

const SNIFFED_LENGTH = 4096;
const SAVE_AS_TEXT = 'save the values as text, CSV or .npy';
const SAVE_AS_CSV = 'save the sheet as CSV, or copy and paste the values';
const MAT_FILE = "a MATLAB or Octave binary file: use save('spectrum.txt', 's', '-ascii', '-double')";

const SIGNATURES: [signature: string, description: string][] = [
  ['MATLAB 5.0 MAT-file', MAT_FILE],
  ['MATLAB 7.3 MAT-file', MAT_FILE],
  ['Octave-1-', MAT_FILE],
  ['\xd0\xcf\x11\xe0', `an Excel .xls or other Office file: ${SAVE_AS_CSV}`],
  ['\x89HDF', `an HDF5 file: ${SAVE_AS_TEXT}`],
  ['\x1f\x8b', 'a gzip archive: unpack it first'],
  ['%PDF-', `a PDF document: ${SAVE_AS_TEXT}`],
  ['{\\rtf', 'a rich-text document: save it as plain text'],
];

export function refuseForeignBytes(bytes: Uint8Array): void {
  const description = startsWithBytes(bytes, 'PK\x03\x04')
    ? describeZip(bytes)
    : SIGNATURES.find(([signature]) => startsWithBytes(bytes, signature))?.[1];
  if (description) throw new InputError(`This is ${description}.`);
}

export function refuseForeignText(text: string): void {
  // eslint-disable-next-line no-control-regex -- control characters are what marks a binary file
  const control = text.search(/[\0-\x08\x0e-\x1f]/);
  const line = text.slice(0, control + 1).split('\n').length;
  if (control >= 0) throw new InputError(`Line ${line} has a control code, as binary files do: ${SAVE_AS_TEXT}.`);
  const head = text.slice(0, SNIFFED_LENGTH).trimStart();
  if (/^\{\s*"[^"]*"\s*:/.test(head)) {
    throw new InputError(
      'This is a JSON object, not a list of values: open a problem file as a problem (--problem on the command line).',
    );
  }
  if (/^<(?:!doctype|html|\?xml)/i.test(head)) throw new InputError(`This is an HTML or XML page: ${SAVE_AS_TEXT}.`);
}

function describeZip(bytes: Uint8Array): string {
  const head = String.fromCharCode(...bytes.subarray(0, SNIFFED_LENGTH));
  if (head.includes('.npy')) return 'a NumPy .npz archive: save the one array with np.save';
  return `an Excel .xlsx workbook or another zip archive: ${SAVE_AS_CSV}`;
}
