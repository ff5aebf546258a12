// No two parts can match the same digit, which would take quadratic time on a long run of them.
const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}([, _'’])\d{3}(\1\d{3})*(\.\d+)?$/;

/** Every number that the text could mean: `0,5` has one reading, `1,000` two, and `abc` none. */
export function readings(text: string): number[] {
  const tidy = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[−–—‐]/g, '-')
    .trim()
    .replace(/^([+-])\s+/, '$1');
  const forms = [tidy.replace(',', '.'), GROUPED.test(tidy) ? tidy.replace(/[, _'’]/g, '') : ''];
  return [...new Set(forms.filter((form) => PLAIN.test(form)).map((form) => Number(form) + 0))];
}

/** The shortest text that reads back as the same number, with no `+` for a link to mangle. */
export function numberText(value: number): string {
  return String(value).replace('e+', 'e');
}
