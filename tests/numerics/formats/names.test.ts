import { expect, it } from 'vitest';
import { formatInfo, precisionWithBits } from '../../../src/numerics/formats/names.ts';
import { getFormat } from '../../../src/numerics/formats/registry.ts';

it.each([
  ['fp16', 'FP16', 11, 5],
  ['bf16', 'BF16', 8, 8],
  ['fp32', 'FP32', 24, 8],
  ['fp64', 'FP64', 53, 11],
  ['dd', 'double-double', 106, 11],
  ['mp64', '64-bit', 64, null],
  ['mp4096', '4096-bit', 4096, null],
  ['e5m2', 'E5M2', 3, 5],
  ['e10m52', 'E10M52', 53, 10],
])('describes %s as the format describes itself', (id, label, significandBits, exponentBits) => {
  expect(formatInfo(id)).toMatchObject({ id, label, significandBits, exponentBits });
  expect(getFormat(id)).toMatchObject(formatInfo(id)!);
  expect(getFormat(id)).toBe(getFormat(id));
});

it.each([
  '',
  'FP64',
  'fp8',
  'mp63',
  'mp4097',
  'mp064',
  'mp64.5',
  'e1m2',
  'e12m2',
  'e5m0',
  'e5m53',
  'e11m52',
  'constructor',
])('rejects "%s"', (id) => {
  expect(formatInfo(id)).toBeNull();
  expect(() => getFormat(id)).toThrow('Unknown precision');
});

it('names a precision for any number of significand bits', () => {
  const ids = [0, 2, 52, 53, 63, 64, 255.7, 5000].map(precisionWithBits);
  expect(ids).toEqual(['e11m1', 'e11m1', 'e11m51', 'fp64', 'fp64', 'mp64', 'mp256', 'mp4096']);
});
