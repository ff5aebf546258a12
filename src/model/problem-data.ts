/** A problem as a file holds it. */
export interface ProblemData {
  field: 'real' | 'complex';
  n: number;
  m: number;
  mu: number;
  noiseVariance: number;
  /** In the file's order, which pairs each with an entry of `rows` and of `y`. */
  singularValues: Float64Array;
  rows: Uint32Array;
  signs: Int8Array;
  /** Interleaved re, im in the complex field, as is `y`. */
  x: Float64Array;
  y: Float64Array;
  prior: string;
}
