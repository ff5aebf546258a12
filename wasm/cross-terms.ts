// Twin of the loop in src/solvers/fast/cross-terms.ts. It may read one entry further, where ϑ is 0.
import { addProduct, lanesSum } from './lanes';

/** `rows` lists the addresses of the rows of covariances. The oldest comes first in memory, so it is taken first. */
export function crossTerms(
  out: usize,
  rows: usize,
  vartheta: usize,
  w: usize,
  wLambda: usize,
  count: usize,
  noiseVariance: f64,
): void {
  for (let older: usize = 0; older < count; older++) {
    const lag = count - 1 - older;
    const row = <usize>load<u32>(rows + (lag << 2));
    const shift = lag << 3;
    let noise = f64x2.splat(0);
    let mean = noise;
    let spread = noise;
    for (let d: usize = 8; d <= older << 3; d += 16) {
      const factor = v128.load(vartheta + shift + d);
      const weighted = f64x2.mul(factor, v128.load(row + d));
      noise = addProduct(noise, factor, v128.load(w + 2 * shift + d));
      mean = addProduct(mean, weighted, v128.load(w + shift + d));
      spread = addProduct(spread, weighted, v128.load(wLambda + 2 * shift + d));
    }
    const centred = lanesSum(spread) - load<f64>(w + shift) * lanesSum(mean);
    store<f64>(out + shift, noiseVariance * lanesSum(noise) + centred);
  }
}
