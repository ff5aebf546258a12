import { describe, expect, it } from 'vitest';
import type { NumberFormat } from '../../../src/numerics/formats/format.ts';
import { getFormat } from '../../../src/numerics/formats/registry.ts';
import { seededDraws } from './draws.ts';
import { exactly, nearestIeee, ofDouble, OPERATIONS } from './oracle.ts';

const narrow = (id: string) => getFormat(id) as NumberFormat<number>;

function mismatches(format: NumberFormat<number>, a: number, b: number): string[] {
  return OPERATIONS.flatMap((operation) => {
    if (operation === 'div' && b === 0) return [];
    const exact = exactly[operation](ofDouble(a), ofDouble(b));
    const expected = nearestIeee(exact, format.exponentBits!, format.significandBits);
    const actual = format[operation](a, b);
    const agrees = exact[0] === 0n ? actual === 0 : Object.is(actual, expected);
    return agrees ? [] : [`${operation}(${a}, ${b}) is ${actual}, not ${expected}`];
  });
}

const IDS =
  'fp16 bf16 fp32 e2m1 e2m52 e5m52 e8m25 e8m26 e8m40 e10m24 e10m51 e10m52 e11m1 e11m24 e11m30 e11m50 e11m51 fp64';

describe.each(IDS.split(' '))('%s', (id) => {
  const format = narrow(id);
  const bits = format.significandBits;
  const maxPower = 2 ** (format.exponentBits! - 1) - 1;
  const smallest = 2 ** (2 - maxPower - bits);
  const largest = (2 - 2 ** (1 - bits)) * 2 ** maxPower;
  const round = (value: number) => nearestIeee(ofDouble(value), format.exponentBits!, bits);
  const clamp = (power: number) => Math.min(Math.max(power, 2 - maxPower - bits), maxPower);

  it('rounds every operation correctly, in the subnormals and at overflow too', () => {
    const { between, pick, double } = seededDraws(bits);
    const anyPower = () => pick([0, maxPower, 1 - maxPower - between(0, bits), between(-maxPower, maxPower)]);
    const failures: string[] = [];
    for (let trial = 0; trial < 1200; trial++) {
      const power = clamp(anyPower());
      const result = anyPower();
      const other = pick([power, power - bits, power - between(0, bits), result - power, power - result]);
      const [a, b] = [power, clamp(other + between(-1, 1))].map((each) => round(double(bits, each)));
      failures.push(...mismatches(format, a, b));
    }
    expect(failures).toEqual([]);
  });

  it('converts ties, and the doubles next to them, correctly', () => {
    const { between, double } = seededDraws(bits);
    const ties = Array.from({ length: 200 }, () => double(Math.min(bits + 1, 53), between(-maxPower, maxPower)));
    const edges = [smallest / 2, smallest * 1.5, smallest * 2.5, largest, largest + 2 ** (maxPower - bits)];
    const values = [...ties, ...edges]
      .flatMap((value) => [value, value * (1 + 2 ** -52), value * (1 - 2 ** -53)])
      .filter(Number.isFinite);
    expect(values.map(format.from)).toEqual(values.map(round));
  });

  it('overflows from half a last place above the largest number', () => {
    const half = 2 ** (maxPower - bits);
    expect(format.add(largest, Math.max(half, smallest))).toBe(Infinity);
    expect(format.sub(-largest, Math.max(half, smallest))).toBe(-Infinity);
    if (half > smallest) expect(mismatches(format, largest, half - Math.max(half * 2 ** -bits, smallest))).toEqual([]);
    expect(format.log10Max).toBe(Math.log10(largest));
  });

  it('treats zeros, infinities and NaN as FP64 does', () => {
    const specials = [0, -0, 1, -1, Infinity, -Infinity, NaN];
    expect(specials.map(format.from)).toEqual(specials);
    for (const operation of OPERATIONS) {
      const table = (each: NumberFormat<number>) => specials.map((a) => specials.map((b) => each[operation](a, b)));
      expect(table(format)).toEqual(table(narrow('fp64')));
    }
  });
});

it('rounds every pair of E4M2 numbers correctly', () => {
  const format = narrow('e4m2');
  const positive = new Set(Array.from({ length: 8 * 14 }, (_, i) => (i % 8) * 2 ** (Math.floor(i / 8) - 8)));
  const values = [...positive].flatMap((value) => [value, -value]);
  expect(values.flatMap((a) => values.flatMap((b) => mismatches(format, a, b)))).toEqual([]);
});

it('converts to FP32 as Math.fround does', () => {
  const { between, double } = seededDraws(1);
  const values = Array.from({ length: 5000 }, () => double(53, between(-160, 135)));
  expect(values.map(narrow('fp32').from)).toEqual(values.map(Math.fround));
});

it('does not round twice when FP64 lands on a midpoint', () => {
  const format = narrow('e8m40');
  const justOverHalf = 2 ** -41 + 2 ** -70;
  expect(format.from(1 + justOverHalf)).toBe(1);
  expect(format.add(1, justOverHalf)).toBe(1 + 2 ** -40);
});
