export interface TridiagonalEigen {
  /** In no particular order. */
  readonly values: Float64Array;
  /** The first component of each unit eigenvector. */
  readonly firstComponents: Float64Array;
}

/** Turns the vectors i and i + 1 of a basis into cos·qᵢ + sin·qᵢ₊₁ and cos·qᵢ₊₁ − sin·qᵢ. */
type Rotate = (i: number, cos: number, sin: number) => void;

const MAX_SWEEPS = 60;

/**
 * Implicit QR with Wilkinson's shift, deflating from the bottom. It yields the fraction done now and then. `rotate`
 * turns the caller's own basis into the eigenvectors.
 */
export function* tridiagonalEigen(
  diagonal: ArrayLike<number>,
  offDiagonal: ArrayLike<number>,
  rotate?: Rotate,
): Generator<number, TridiagonalEigen> {
  const values = Float64Array.from(diagonal);
  const links = Float64Array.from(offDiagonal);
  const firstComponents = new Float64Array(values.length);
  firstComponents[0] = 1;
  for (let last = values.length - 1; last > 0; last--) {
    for (let sweep = 0; sweep < MAX_SWEEPS && !negligible(values, links, last - 1); sweep++) {
      let first = last - 1;
      while (first > 0 && !negligible(values, links, first - 1)) first--;
      chaseBulge(values, links, firstComponents, first, last, rotate);
    }
    if (last % (rotate ? 4 : 64) === 0) yield 1 - (last / values.length) ** 2;
  }
  return { values, firstComponents };
}

function negligible(values: Float64Array, links: Float64Array, i: number): boolean {
  return Math.abs(links[i]) <= Number.EPSILON * (Math.abs(values[i]) + Math.abs(values[i + 1]));
}

function chaseBulge(
  values: Float64Array,
  links: Float64Array,
  top: Float64Array,
  first: number,
  last: number,
  rotate?: Rotate,
): void {
  const gap = (values[last - 1] - values[last]) / 2;
  const corner = links[last - 1];
  const shift = values[last] - (corner * corner) / (gap + (gap < 0 ? -1 : 1) * Math.hypot(gap, corner));
  let x = values[first] - shift;
  let bulge = links[first];
  for (let i = first; i < last; i++) {
    const radius = Math.sqrt(x * x + bulge * bulge);
    const cos = radius === 0 ? 1 : x / radius;
    const sin = radius === 0 ? 0 : bulge / radius;
    if (i > first) links[i - 1] = radius;
    const mixed = sin * (values[i + 1] - values[i]) + 2 * cos * links[i];
    values[i] += sin * mixed;
    values[i + 1] -= sin * mixed;
    x = links[i] = cos * mixed - links[i];
    if (i + 1 < last) {
      bulge = sin * links[i + 1];
      links[i + 1] *= cos;
    }
    const left = top[i];
    top[i] = cos * left + sin * top[i + 1];
    top[i + 1] = cos * top[i + 1] - sin * left;
    rotate?.(i, cos, sin);
  }
}
