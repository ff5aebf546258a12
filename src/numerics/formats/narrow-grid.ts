/** The numbers of an IEEE-style format, as a subset of the doubles. */
export interface Grid {
  /**
   * Indexed by a double's sign and exponent: 2^52 times the grid's spacing there, with that sign.
   * Adding and subtracting it makes the hardware round to the grid, ties to even.
   */
  readonly shifters: Float64Array;
  readonly largest: number;
  /** Whether rounding the double result of + − × ÷ always equals rounding the exact one. */
  readonly roundsTwiceSafely: boolean;
}

/** Brings the top of an 11-bit exponent range down to where the shifters are finite. */
const HEADROOM = 2 ** 64;

const view = new DataView(new ArrayBuffer(8));

export function createGrid(exponentBits: number, significandBits: number): Grid {
  const maxPower = 2 ** (exponentBits - 1) - 1;
  const shifters = new Float64Array(4096);
  for (let biased = 0; biased < 2048; biased++) {
    const power = biased - 1023;
    const spacingPower = Math.max(power, 1 - maxPower) - significandBits + 1;
    const needsRounding = spacingPower > power - 52;
    shifters[biased] = needsRounding ? 2 ** (spacingPower + 52) : 0;
    shifters[biased + 2048] = -shifters[biased];
  }
  return {
    shifters,
    largest: (2 - 2 ** (1 - significandBits)) * 2 ** maxPower,
    // Figueroa's condition, 53 ≥ 2p + 2. It fails where the double is itself subnormal.
    roundsTwiceSafely: significandBits <= 25 && exponentBits < 11,
  };
}

function shifterAt(grid: Grid, value: number): number {
  view.setFloat64(0, value, true);
  return grid.shifters[view.getUint32(4, true) >>> 20];
}

/** The nearest grid point, were the grid to go on past its largest number, minus the value. */
function stepToGrid(grid: Grid, value: number): number {
  const scale = Math.abs(value) > 2 ** 960 ? HEADROOM : 1;
  const scaled = value / scale;
  const shifter = shifterAt(grid, scaled);
  return (scaled + shifter - shifter - scaled) * scale;
}

function roundNearOverflow(grid: Grid, value: number): number {
  const rounded = value + stepToGrid(grid, value);
  return Math.abs(rounded) <= grid.largest ? rounded : value * Infinity;
}

export function roundToGrid(grid: Grid, value: number): number {
  const shifter = shifterAt(grid, value);
  const rounded = value + shifter - shifter;
  if (rounded === 0) return value * 0;
  return Math.abs(rounded) <= grid.largest ? rounded : roundNearOverflow(grid, value);
}

/** Whether the value lies exactly halfway between two grid points. */
export function isMidpoint(grid: Grid, value: number): boolean {
  const scaled = Math.abs(value) > 2 ** 960 ? value / HEADROOM : value;
  const shifter = shifterAt(grid, scaled);
  return Math.abs(scaled + shifter - shifter - scaled) * 2 ** 53 === Math.abs(shifter) && shifter !== 0;
}

/** Rounds a number that differs from a midpoint by less than a double can show, in the direction of `excess`. */
export function roundBesideMidpoint(grid: Grid, midpoint: number, excess: number): number {
  const rounded = roundToGrid(grid, midpoint + Math.sign(excess) * Math.abs(stepToGrid(grid, midpoint)));
  return rounded === 0 ? midpoint * 0 : rounded;
}
