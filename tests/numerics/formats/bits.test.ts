import { expect, it } from 'vitest';
import { bitPattern } from '../../../src/numerics/formats/bits.ts';
import { doubleDouble } from '../../../src/numerics/formats/double-double.ts';
import { getFormat } from '../../../src/numerics/formats/registry.ts';
import { seededDraws } from './draws.ts';

const patternOf = (id: string, value: number) => bitPattern(getFormat(id), getFormat(id).from(value));

it.each([
  [1.25, '0', '01111', '01', 0, 'normal'],
  [-57344, '1', '11110', '11', 15, 'normal'],
  [2 ** -16, '0', '00000', '01', -14, 'subnormal'],
  [-0, '1', '00000', '00', null, 'zero'],
  [-1e6, '1', '11111', '00', null, 'infinite'],
  [NaN, '0', '11111', '10', null, 'nan'],
])('lays out %d in E5M2', (value, sign, exponent, fraction, power, kind) => {
  expect(patternOf('e5m2', value)).toEqual({ sign, exponent, fraction, power, kind });
});

it('shows the bits that the machine stores', () => {
  const { between, double } = seededDraws(3);
  const view = new DataView(new ArrayBuffer(8));
  const joined = (id: string, value: number) => {
    const { sign, exponent, fraction } = patternOf(id, value);
    return sign + exponent + fraction;
  };
  for (let trial = 0; trial < 500; trial++) {
    const value = double(53, between(-160, 135));
    view.setFloat32(0, value);
    expect(joined('fp32', value)).toBe(view.getUint32(0).toString(2).padStart(32, '0'));
    view.setFloat64(0, value * 2 ** -920);
    expect(joined('fp64', value * 2 ** -920)).toBe(view.getBigUint64(0).toString(2).padStart(64, '0'));
  }
});

it('has no exponent field when the exponent is unbounded', () => {
  const fraction = '1'.padEnd(63, '0');
  expect(patternOf('mp64', -3 * 2 ** -1074)).toEqual({
    sign: '1',
    exponent: '',
    fraction,
    power: -1073,
    kind: 'normal',
  });
});

it('shows a double-double as the sum of its parts', () => {
  const pattern = (low: number) => bitPattern(doubleDouble, { high: 1, low });
  expect(pattern(2 ** -105)).toMatchObject({ exponent: '01111111111', fraction: '1'.padStart(105, '0'), power: 0 });
  expect(pattern(-(2 ** -106))).toMatchObject({ fraction: '1'.repeat(105), power: -1 });
  expect(pattern(-(2 ** -200))).toMatchObject({ fraction: '0'.repeat(105), power: 0 });
});
