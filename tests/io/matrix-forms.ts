// Writers of a matrix in every form that is read, made from each format's description and not from the readers.
import { gzipSync, zipSync, zlibSync } from 'fflate';

/** Each entry is [re] or [re, im]. */
export type Rows = number[][][];
type Writer = (rows: Rows) => string | Uint8Array;

const isComplex = (rows: Rows) => rows[0][0].length > 1;
const transposed = (rows: Rows) => rows[0].map((_, j) => rows.map((row) => row[j]));
const sizes = (rows: Rows) => [rows.length, rows[0].length];
/** Row, column and value of each entry, column by column, counting from `base`. */
const listed = (rows: Rows, base: number) =>
  transposed(rows).flatMap((column, j) => column.map((entry, i) => [i + base, j + base, ...entry]));
const lines = (table: unknown[][], separator = ' ') => table.map((row) => `${row.join(separator)}\n`).join('');

const spelled = (rows: Rows, real: (value: number) => string = String, unit = 'j') =>
  rows.map((row) =>
    row.map(([re, im]) => (im === undefined ? real(re) : `${real(re)}${im < 0 ? '' : '+'}${real(im)}${unit}`)),
  );
const exponential = (value: number) => value.toExponential(17);
const withComma = (value: number) => String(value).replace('.', ',');
const named = (rows: Rows, prefix: string) => rows[0].map((_, j) => `${prefix}${j + 1}`);
const numbered = (rows: Rows, base: number) => rows[0].map((_, j) => j + base);
const indexed = (rows: Rows, label: (i: number) => unknown) => spelled(rows).map((row, i) => [label(i), ...row]);

export const TABLES: Record<string, Writer> = {
  CSV: (rows) => lines(spelled(rows), ','),
  'CSV from Windows': (rows) => Buffer.from(`\ufeff${lines(spelled(rows), ',').replaceAll('\n', '\r\n')}`, 'utf16le'),
  'CSV with quotes': (rows) =>
    lines(
      spelled(rows).map((row) => row.map((cell) => `"${cell}"`)),
      ',',
    ),
  'CSV with decimal commas': (rows) => `sep=;\n${lines(spelled(rows, withComma), ';')}`,
  tabs: (rows) => lines(spelled(rows, String, 'i'), '\t'),
  'gzipped text': (rows) => gzipSync(Buffer.from(lines(spelled(rows)))),
  'np.savetxt': (rows) => `# a comment\n${lines(spelled(rows, exponential))}`,
  'a title and names': (rows) => `My matrix, run 3\n\n${lines([named(rows, 'x'), ...spelled(rows)], ',')}`,
  pandas: (rows) => lines([['', ...numbered(rows, 0)], ...indexed(rows, (i) => i)], ','),
  'pandas with names': (rows) => lines([['', ...named(rows, 'f')], ...indexed(rows, (i) => i)], ','),
  'pandas without its index': (rows) => lines([numbered(rows, 0), ...spelled(rows)], ','),
  'pandas without its header': (rows) =>
    lines(
      indexed(rows, (i) => i),
      ',',
    ),
  'columns numbered from 1': (rows) => lines([numbered(rows, 1), ...spelled(rows)], '\t'),
  'named rows': (rows) => lines([['sample', ...named(rows, 'g')], ...indexed(rows, (i) => `s${i}`)], ','),
  'R’s write.table': (rows) =>
    lines([named(rows, 'V').map((name) => `"${name}"`), ...indexed(rows, (i) => `"${i + 1}"`)]),
  'a Python list': (rows) =>
    `[${spelled(rows)
      .map((row) => `[${row.join(', ')}]`)
      .join(',\n ')}]`,
  'a MATLAB statement': (rows) =>
    `A = [${spelled(rows, String, 'i')
      .map((row) => row.join(' '))
      .join('; ')}];`,
  'row, column and value': (rows) =>
    lines([['row', 'col', ...(isComplex(rows) ? ['re', 'im'] : ['value'])], ...listed(rows, 1)], ','),
};

const doubles = (values: number[]) => Buffer.from(Float64Array.from(values).buffer);
const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);

function npy(type: string, shape: number[], data: Buffer, order = 'False') {
  const header = `{'descr': '${type}', 'fortran_order': ${order}, 'shape': (${shape.map((size) => `${size},`).join(' ')}), }\n`;
  return Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\0${String.fromCharCode(header.length)}\0${header}`, 'latin1'),
    data,
  ]);
}
const typeOf = (rows: Rows) => (isComplex(rows) ? '<c16' : '<f8');
const denseNpy = (rows: Rows) => npy(typeOf(rows), sizes(rows), doubles(rows.flat(2)));

function csrNpz(rows: Rows) {
  const [m, n] = sizes(rows);
  return zipSync({
    'format.npy': npy('|S3', [], Buffer.from('csr')),
    'shape.npy': npy('<i4', [2], words(m, n)),
    'indptr.npy': npy('<i4', [m + 1], words(0, ...rows.map((_, i) => (i + 1) * n))),
    'indices.npy': npy('<i4', [m * n], words(...rows.flatMap(() => numbered(rows, 0)))),
    'data.npy': npy(typeOf(rows), [m * n], doubles(rows.flat(2))),
  });
}

function mat(rows: Rows, isCompressed: boolean) {
  const element = (type: number, data: Uint8Array, padding = -data.length & 7) =>
    Buffer.concat([words(type, data.length), data, Buffer.alloc(padding)]);
  const parts = rows[0][0].map((_, part) =>
    element(
      9,
      doubles(
        transposed(rows)
          .flat()
          .map((entry) => entry[part]),
      ),
    ),
  );
  const head = [
    element(6, words(isComplex(rows) ? 0x806 : 6, 0)),
    element(5, words(...sizes(rows))),
    element(1, Buffer.from('A')),
  ];
  const array = element(14, Buffer.concat([...head, ...parts]));
  return Buffer.concat([
    Buffer.from(`${'MATLAB 5.0 MAT-file'.padEnd(124)}\0\x01IM`),
    isCompressed ? element(15, zlibSync(array), 0) : array,
  ]);
}

const banner = (rows: Rows, layout: string) =>
  `%%MatrixMarket matrix ${layout} ${isComplex(rows) ? 'complex' : 'real'} general\n`;
const coordinates = (rows: Rows) =>
  banner(rows, 'coordinate') + lines([[...sizes(rows), rows.flat().length], ...listed(rows, 1)]);

function octave(rows: Rows) {
  const entries = rows.map((row) => row.map((entry) => (entry.length > 1 ? `(${entry})` : entry)));
  const [m, n] = sizes(rows);
  return `# name: A\n# type: ${isComplex(rows) ? 'complex ' : ''}matrix\n# rows: ${m}\n# columns: ${n}\n${lines(entries)}`;
}

/** These declare their sizes, so nothing in them is left to guess. */
export const DECLARED: Record<string, Writer> = {
  '.npy': denseNpy,
  '.npy by columns': (rows) => npy(typeOf(rows), sizes(rows), doubles(transposed(rows).flat(2)), 'True'),
  '.npz': (rows) => zipSync({ 'A.npy': denseNpy(rows), 'other.npy': denseNpy([[[1]]]) }),
  'sparse .npz': csrNpz,
  '.mat': (rows) => mat(rows, false),
  'compressed .mat': (rows) => mat(rows, true),
  'Matrix Market array': (rows) => banner(rows, 'array') + lines([sizes(rows), ...transposed(rows).flat()]),
  'Matrix Market coordinates': coordinates,
  'zipped Matrix Market': (rows) => zipSync({ 'folder/A.mtx': Buffer.from(coordinates(rows)) }),
  'Octave text': octave,
};
