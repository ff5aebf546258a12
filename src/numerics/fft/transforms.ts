import { BlockedFft } from './blocked-fft.ts';
import {
  gather,
  gatherPairs,
  pack,
  scatter,
  scatterPairs,
  signEntries,
  signMirrored,
  unpack,
} from './transform-steps.ts';
import type { Workspace } from '../linalg/workspace.ts';

/** Some rows of F·S, each with a gain, for a unitary F and a diagonal S of signs. The length is a power of two. */
export interface Sampling {
  readonly signs: Int8Array;
  readonly rows: Uint32Array;
  readonly gains: Float64Array;
}

export interface SampledTransform {
  /** Writes one entry for each row. */
  forward(out: Float64Array, x: Float64Array): void;
  adjoint(out: Float64Array, u: Float64Array): void;
}

const cosineTables = new Map<number, Float64Array>();

/** F is the unitary DFT. */
export function sampledFourier(sampling: Sampling, workspace: Workspace): SampledTransform {
  const n = sampling.signs.length;
  const [fft, norm] = [new BlockedFft(n, workspace), 1 / Math.sqrt(n)];
  const [signs, gains] = [workspace.copy(sampling.signs), workspace.copy(sampling.gains)];
  const rows = workspace.copy(sampling.rows.map((row) => fft.positionOf(row)));
  return {
    forward(out, x) {
      signEntries(fft.input, x, signs, norm);
      fft.toPositions();
      gather(out, fft.output, rows, gains);
    },
    adjoint(out, u) {
      scatter(fft.input, u, rows, gains);
      fft.fromPositions();
      signMirrored(out, fft.output, signs, norm);
    },
  };
}

/**
 * With Z the FFT of half the length of the packed signal, the DCT is X[k] = Re(P[k]·Z[k] + Q[k]·conj Z[−k]).
 * This gives, for each k, the weights of Re Z[k], Im Z[k], Re Z[−k] and Im Z[−k].
 */
function cosineTable(n: number): Float64Array {
  let table = cosineTables.get(n);
  if (!table) {
    cosineTables.set(n, (table = new Float64Array(4 * n)));
    for (let k = 0; k < n; k++) {
      const size = Math.sqrt((k === 0 ? 0.25 : 0.5) / n);
      const angle = (Math.PI * k) / (2 * n);
      const [cos, sin, cos5, sin5] = [Math.cos(angle), Math.sin(angle), Math.cos(5 * angle), Math.sin(5 * angle)];
      table.set([size * (cos - sin5), size * (sin + cos5), size * (cos + sin5), size * (cos5 - sin)], 4 * k);
    }
  }
  return table;
}

/** F is the orthonormal DCT-II, by Makhoul's method. Only the rows wanted are ever formed. */
export function sampledCosine({ rows, gains, ...sampling }: Sampling, workspace: Workspace): SampledTransform {
  const n = sampling.signs.length;
  const [fft, table] = [new BlockedFft(n / 2, workspace), cosineTable(n)];
  const signs = workspace.copy(sampling.signs);
  const taps = workspace.copy(new Uint32Array(2 * rows.length));
  const weights = workspace.zeros(4 * rows.length);
  for (let i = 0; i < rows.length; i++) {
    taps[2 * i] = 2 * fft.positionOf(rows[i] & (n / 2 - 1));
    taps[2 * i + 1] = 2 * fft.positionOf(-rows[i] & (n / 2 - 1));
    for (let part = 0; part < 4; part++) weights[4 * i + part] = gains[i] * table[4 * rows[i] + part];
  }
  return {
    forward(out, x) {
      pack(fft.input, x, signs);
      fft.toPositions();
      gatherPairs(out, fft.output, taps, weights);
    },
    // Fᴴ = conj ∘ F ∘ conj, which saves fft.js's pass of divisions.
    adjoint(out, u) {
      scatterPairs(fft.input, u, taps, weights);
      fft.fromPositions();
      unpack(out, fft.output, signs);
    },
  };
}
