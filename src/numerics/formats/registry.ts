import { bigFloat } from './big-float.ts';
import { doubleDouble } from './double-double.ts';
import type { NumberFormat } from './format.ts';
import { fp64 } from './fp64.ts';
import { formatInfo } from './names.ts';
import { narrowFloat } from './narrow-float.ts';

const formats = new Map<string, NumberFormat>([
  [fp64.id, fp64],
  [doubleDouble.id, doubleDouble],
]);

export function getFormat(id: string): NumberFormat {
  const known = formats.get(id);
  if (known) return known;

  const info = formatInfo(id);
  if (!info) {
    throw new RangeError(
      `Unknown precision "${id}": use fp16, bf16, fp32, fp64, dd, mp64 to mp4096, or eXmY as in e5m2.`,
    );
  }
  const { exponentBits } = info;
  const format = exponentBits === null ? bigFloat(info.significandBits) : narrowFloat({ ...info, exponentBits });
  formats.set(id, format);
  return format;
}
