/** Other names that a link may use for a value. The program reads them, and never writes them. */
export const SPELLINGS = new Map(
  Object.entries({
    vamp: 'oamp',
    half: 'fp16',
    single: 'fp32',
    double: 'fp64',
    'double-double': 'dd',
    float16: 'fp16',
    bfloat16: 'bf16',
    float32: 'fp32',
    float64: 'fp64',
  }),
);

/** The usual spelling of a name, in lower case and with plain hyphens. */
export function respell(text: string): string {
  const name = text
    .toLowerCase()
    .replace(/\s/g, '')
    .replace(/[_−–‐‑]/g, '-');
  return SPELLINGS.get(name) ?? name;
}
