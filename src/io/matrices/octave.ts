// The text that Octave's plain `save` writes: for each variable, lines such as "# type: matrix" and then its numbers.
import type { Matrix } from '../../numerics/linalg/matrix.ts';
import { errorAt, type SourceText } from '../files/source-text.ts';
import { linesOf } from '../tables/lines.ts';
import { fromColumns, lengthOf, numbersOn, shapeOf, sparseOf, type Variable } from './arrays.ts';

type Block = { source: SourceText; fields: Record<string, string>; lines: SourceText[] };

export const isOctaveText = (text: string): boolean =>
  /^# name: .*\n[^]*?^# (?:type|name): /m.test(text.slice(0, 4096));

export function octaveVariables(text: string): Variable[] {
  const blocks: Block[] = [];
  for (const source of linesOf(text)) {
    const [, key, value] = /^# (\w+): (.*)/.exec(source.text) ?? [];
    if (key === 'name') blocks.push({ source, fields: {}, lines: [] });
    if (key && blocks.length > 0) blocks.at(-1)!.fields[key] = value;
    else if (/^[^#%]/.test(source.text)) blocks.at(-1)?.lines.push(source);
  }
  // The members of a struct or a cell array follow it, and look like variables.
  let members = 0;
  return blocks.flatMap((block) => {
    const { name, type = '', rows = 1, columns = 1, ndims, length } = block.fields;
    const sizes = (ndims ? (block.lines.shift()?.text.split(/\s+/) ?? []) : [rows, columns]).map(Number);
    const isMember = members > 0;
    members += (type.endsWith('struct') ? Number(length) : type === 'cell' ? lengthOf(sizes) : 0) - Number(isMember);
    if (isMember || /string|struct|cell|handle|null/.test(type)) return [];
    return { name, sizes, read: () => matrixOf(block, sizes) };
  });
}

function matrixOf({ source, fields: { type = '', ndims, nnz }, lines }: Block, sizes: number[]): Matrix {
  if (!/matrix|scalar|bool/.test(type) || type.includes('permutation'))
    throw errorAt(source, `has the type "${type}", which is not read: load it in Octave, and use save -v7 data.mat`);
  const [field, width] = type.includes('complex') ? (['complex', 2] as const) : (['real', 1] as const);
  const count = nnz ? Number(nnz) : type.includes('diagonal') ? Math.min(...sizes) : lengthOf(sizes);
  const shape = shapeOf(field, sizes, count);
  // A complex entry is written (re,im). That of a sparse matrix comes after its row and its column.
  const stride = width + (nnz ? 2 : 0);
  const numbers = Float64Array.from(
    lines.flatMap((line) => numbersOn({ ...line, text: line.text.replace(/[(,)]/g, ' ').trim() })),
  );
  if (numbers.length !== stride * count)
    throw errorAt(
      source,
      `does not have the ${count} ${count === 1 ? 'entry' : 'entries'} that it declares: save it again`,
    );
  if (!nnz && !type.includes('diagonal')) return ndims ? fromColumns(shape, numbers) : { ...shape, entries: numbers };
  const [i, j] = [0, 1].map((at) =>
    Float64Array.from({ length: count }, (_, k) => (nnz ? numbers[stride * k + at] - 1 : k)),
  );
  const values = numbers.filter((_, k) => k % stride >= stride - width);
  return sparseOf(shape, i, j, values);
}
