/** The exports of wasm/kernels.ts. */
export interface Kernels {
  combine(out: number, rows: number, weights: number, count: number, size: number): void;
  dots(out: number, rows: number, vector: number, count: number, size: number): void;
  dotsAndCombine(
    out: number,
    sum: number,
    rows: number,
    first: number,
    second: number,
    weights: number,
    count: number,
    size: number,
  ): void;
  crossTerms(
    out: number,
    rows: number,
    vartheta: number,
    w: number,
    wLambda: number,
    count: number,
    noiseVariance: number,
  ): void;
  interleave(group: number, last: number, stride: number, factors: number, size: number): void;
  combineGroups(out: number, stride: number, groups: number, weights: number, count: number, size: number): void;
  dot(a: number, b: number, size: number): number;
  imaginaryDot: Kernels['dot'];
  squaredDistance: Kernels['dot'];
  mix(out: number, alpha: number, a: number, beta: number, b: number, size: number): void;
  mixThree(
    out: number,
    alpha: number,
    a: number,
    beta: number,
    b: number,
    gamma: number,
    c: number,
    size: number,
  ): void;
  addComplexScaled(out: number, re: number, im: number, a: number, size: number): void;
  mixThreeComplex(out: number, a: number, b: number, c: number, size: number, ...parts: number[]): void;
  shrinkReal(
    out: number,
    input: number,
    size: number,
    gain: number,
    offset: number,
    slope: number,
    variance: number,
  ): number;
  shrinkComplex: Kernels['shrinkReal'];
  signEntries(out: number, x: number, signs: number, n: number, norm: number): void;
  signMirrored: Kernels['signEntries'];
  pack(out: number, x: number, signs: number, n: number): void;
  unpack: Kernels['pack'];
  splitInFour(data: number, size: number, twiddles: number, part: number): void;
  mergeFour: Kernels['splitInFour'];
  splitInTwo: Kernels['splitInFour'];
  mergeTwo: Kernels['splitInFour'];
  gather(out: number, input: number, places: number, weights: number, count: number): void;
  scatter: Kernels['gather'];
  gatherPairs: Kernels['gather'];
  scatterPairs: Kernels['gather'];
  realRowsTimes(out: number, rows: number, vector: number, quarter: number, size: number): void;
  realRowsAdjoint: Kernels['realRowsTimes'];
  complexRowsTimes: Kernels['realRowsTimes'];
  complexRowsAdjoint: Kernels['realRowsTimes'];
  realPackPanel(panel: number, rows: number, stride: number, size: number): void;
  complexPackPanel: Kernels['realPackPanel'];
  addPanelProduct(...addressesSizesAndSign: number[]): void;
  rotateRows(first: number, size: number, cos: number, sin: number): void;
  realSparseTimes(out: number, x: number, starts: number, columns: number, entries: number, count: number): void;
  complexSparseTimes: Kernels['realSparseTimes'];
}
