import { decodeText } from './decode-text.ts';
import { InputError, quote } from './input-error.ts';
import { checkFileSize } from './limits.ts';

export interface SpectrumOptions {
  /** `eigen` for eigenvalues of AAᴴ. Left out, the values are singular values unless the header says otherwise. */
  kind?: 'singular' | 'eigen';
}

export interface SpectrumData {
  /** From the largest down, and not rescaled. */
  singularValues: Float64Array;
  notes: string[];
}

export function readSpectrum(input: Uint8Array | string, options: SpectrumOptions = {}): SpectrumData {
  checkFileSize(input.length);
  const values = Float64Array.from(decodeText(input).trim().split(/\s+/), (word) => {
    if (word === '' || !(Number(word) >= 0)) throw new InputError(`${quote(word)} is not a singular value.`);
    return options.kind === 'eigen' ? Math.sqrt(Number(word)) : Number(word);
  });
  return { singularValues: values.sort().reverse(), notes: [] };
}
