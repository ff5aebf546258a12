import { decodeText } from './decode-text.ts';
import { refuseForeignBytes, refuseForeignText } from './foreign-formats.ts';
import { checkFileSize } from './limits.ts';
import { isNpy, readNpy } from './npy.ts';
import { toSingularValues, type RawSpectrum } from './singular-values.ts';
import { readSpectrumText } from './spectrum-text.ts';
import type { ValueKind } from './value-kind.ts';

export interface SpectrumOptions {
  /** `eigen` for eigenvalues of AAᴴ. Left out, a file whose header says eigenvalues is refused. */
  kind?: ValueKind;
}

export interface SpectrumData {
  /** From the largest down, and not rescaled. */
  singularValues: Float64Array;
  /** What was skipped, and how the rest was read. */
  notes: string[];
}

export function readSpectrum(input: Uint8Array | string, { kind }: SpectrumOptions = {}): SpectrumData {
  checkFileSize(input.length);
  return toSingularValues(readRawSpectrum(input, kind), kind ?? 'singular');
}

function readRawSpectrum(input: Uint8Array | string, kind: ValueKind | undefined): RawSpectrum {
  if (typeof input !== 'string') {
    if (isNpy(input)) return readNpy(input);
    refuseForeignBytes(input);
  }
  const text = decodeText(input);
  refuseForeignText(text);
  return readSpectrumText(text, kind);
}
