import type { FieldVector } from '../../model/own-data.ts';
import { coefficientsOf } from '../../model/pictures/picture.ts';
import { widthOf } from '../../numerics/linalg/vectors.ts';
import { inverseWaveletTransform } from '../../numerics/wavelets.ts';
import { pictureIn } from '../../run/execution/problems.ts';
import type { RunSpec } from '../../run/spec.ts';
import { writeNpy } from './numpy.ts';

/** An entry a line. A complex one is written 3-4j, which NumPy and MATLAB both read. */
function writeCsv({ field, entries }: FieldVector): Uint8Array {
  const lines = Array.from({ length: entries.length / widthOf(field) }, (_, i) => {
    if (field === 'real') return `${entries[i]}\n`;
    return `${entries[2 * i]}${entries[2 * i + 1] < 0 ? '' : '+'}${entries[2 * i + 1]}j\n`;
  });
  return new TextEncoder().encode(lines.join(''));
}

/** What a file holds of an estimate. Of a picture's, that is the pixels, row by row, with zero mean and unit power. */
export function savedEstimate(entries: Float64Array, spec: RunSpec): FieldVector {
  const picture = pictureIn(spec);
  return picture
    ? { field: 'real', entries: inverseWaveletTransform(coefficientsOf(entries, picture)) }
    : { field: spec.settings.field, entries };
}

/** By the ending of the file's name. */
export const ESTIMATE_WRITERS = { npy: writeNpy, csv: writeCsv };

export type EstimateFormat = keyof typeof ESTIMATE_WRITERS;
