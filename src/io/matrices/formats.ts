// Tells a file's format from its content. It opens those that are read, and refuses the others by name.
import { InputError } from '../../run/input-error.ts';
import { decodeText, startsWithBytes } from '../files/decode-text.ts';
import { type Variable, variableOf } from './arrays.ts';
import { isMat, matVariables } from './matlab.ts';
import { isMatrixMarket, readMatrixMarket } from './matrix-market.ts';
import { isNpy, npyVariable, npzVariables, openNpy } from './numpy.ts';
import { isOctaveText, octaveVariables } from './octave.ts';
import { gunzip, isTar, untar, unzip } from './unpack.ts';

const SNIFFED_LENGTH = 4096;
const SAVE_AS_V7 = "load it in MATLAB or Octave, and keep every variable with save('data.mat', '-v7')";
const SAVE_AGAIN = 'save the numbers as .npy, .npz, .mat, Matrix Market, CSV or text';

/* eslint-disable no-control-regex -- signatures are made of any bytes */
/** Each pattern is tried on the first bytes of the file, as Latin-1 text. */
const FOREIGN_FORMATS: [signature: RegExp, description: string][] = [
  [/^MATLAB 7\.3 MAT/, `a MATLAB 7.3 file, which is HDF5: ${SAVE_AS_V7}`],
  [/^MATLAB 5\.0 MAT/, 'a MATLAB file that is cut short: save it again'],
  [/^Octave-1-/, `in Octave's binary format: ${SAVE_AS_V7}`],
  // Version 4 has no signature. It starts with a type, two sizes, a flag for complex numbers and the length of a name.
  [
    /^(?:[\0-4]\0{3}[^]{8}[\0\x01]\0{3}[^\0]\0{3}|\0\0[\x03\x04][^]{9}\0{3}[\0\x01]\0{3}[^\0])[a-z]/i,
    `a MATLAB version 4 file: ${SAVE_AS_V7}`,
  ],
  [/^\x89HDF/, 'an HDF5 file: load its arrays, as with h5py, and keep them with np.savez("data.npz", A=A, y=y)'],
  [/^\x80[\x02-\x05]/, 'a Python pickle: load its arrays, and keep them with np.savez("data.npz", A=A, y=y)'],
  [/^\xd0\xcf\x11\xe0/, 'an Excel .xls or other Office file: save each sheet as CSV'],
  [
    /^PK\x03\x04[^]*(?:\[Content_Types\]|xl\/|opendocument)/,
    'an Excel .xlsx or other workbook: save each sheet as CSV',
  ],
  [
    /^(?:BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!)/,
    'a bzip2, xz, Zstandard, 7z or RAR archive: unpack it first',
  ],
  [/^(?:\x89PNG|\xff\xd8\xff|II\*\0|MM\0\*)/, `a picture: open it as the photograph (--image), or ${SAVE_AGAIN}`],
  [/^%PDF-/, `a PDF document: ${SAVE_AGAIN}`],
  [/^\{\\rtf/, 'a rich-text document: save it as plain text'],
];
const CONTROL_CODE = /[\0-\x08\x0e-\x1f]/;
/* eslint-enable no-control-regex */

/** The arrays of a format that declares their sizes, or else the text of a table. Any file may be gzipped. */
export function contentOf(input: Uint8Array | string): Variable[] | string {
  if (typeof input === 'string') return contentOfText(decodeText(input));
  const bytes = startsWithBytes(input, '\x1f\x8b') ? gunzip(input) : input;
  if (isNpy(bytes)) return [npyVariable(openNpy(bytes))];
  if (isMat(bytes)) return matVariables(bytes);
  const head = String.fromCharCode(...bytes.subarray(0, SNIFFED_LENGTH));
  const foreign = !head.includes('.npy') && FOREIGN_FORMATS.find(([signature]) => signature.test(head));
  if (foreign) throw new InputError(`This is ${foreign[1]}.`);
  if (startsWithBytes(bytes, 'PK\x03\x04')) return archivedVariables('zip', unzip(bytes, /\.(?:npy|mtx)$/));
  return isTar(bytes) ? archivedVariables('tar', untar(bytes)) : contentOfText(decodeText(bytes));
}

/** A .npz file is a zip archive of .npy files. Collections of matrices come as archives of Matrix Market files. */
function archivedVariables(format: string, members: [path: string, bytes: Uint8Array][]): Variable[] {
  // macOS adds a hidden companion, such as ._A.mtx, to each file that it packs.
  const endingIn = (ending: string): typeof members =>
    members.flatMap(([path, bytes]) =>
      path.endsWith(ending) && !/(?:^|\/)\._/.test(path) ? [[path.slice(0, -ending.length), bytes]] : [],
    );
  if (endingIn('.npy').length > 0) return npzVariables(endingIn('.npy'));
  if (endingIn('.mtx').length === 0)
    throw new InputError(`This ${format} archive holds no .npy or .mtx file: unpack it, and give the files inside.`);
  return endingIn('.mtx').map(([path, bytes]) =>
    variableOf(readMatrixMarket(decodeText(bytes)), path.split('/').at(-1)),
  );
}

function contentOfText(text: string): Variable[] | string {
  const head = text.slice(0, SNIFFED_LENGTH);
  const control = head.search(CONTROL_CODE);
  if (control >= 0)
    throw new InputError(
      `Line ${head.slice(0, control).split('\n').length} has a control code, as binary files do: ${SAVE_AGAIN}.`,
    );
  if (/^\s*\{\s*"[^"]*"\s*:/.test(head))
    throw new InputError(
      'This is a JSON object, not a list of values: open a problem file as a problem (--problem on the command line).',
    );
  if (/^\s*<(?:!doctype|html|\?xml)/i.test(head)) throw new InputError(`This is an HTML or XML page: ${SAVE_AGAIN}.`);
  if (isMatrixMarket(head)) return [variableOf(readMatrixMarket(text))];
  return isOctaveText(head) ? octaveVariables(text) : text;
}
