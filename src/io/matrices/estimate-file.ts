import type { FieldVector } from '../../model/own-data.ts';
import { widthOf } from '../../numerics/linalg/vectors.ts';
import { writeNpy } from '../files/npy.ts';

/** An entry a line. A complex one is written 3-4j, which NumPy and MATLAB both read. */
function writeCsv({ field, entries }: FieldVector): Uint8Array {
  const lines = Array.from({ length: entries.length / widthOf(field) }, (_, i) => {
    if (field === 'real') return `${entries[i]}\n`;
    return `${entries[2 * i]}${entries[2 * i + 1] < 0 ? '' : '+'}${entries[2 * i + 1]}j\n`;
  });
  return new TextEncoder().encode(lines.join(''));
}

/** By the ending of the file's name. */
export const ESTIMATE_WRITERS = { npy: writeNpy, csv: writeCsv };

export type EstimateFormat = keyof typeof ESTIMATE_WRITERS;
