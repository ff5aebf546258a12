// No two parts can match the same digit, which would take quadratic time on a long run of them.
const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}([, _'’])\d{3}(\1\d{3})*(\.\d+)?$/;

/** Every number that the text could mean, as a decimal, a power (`2^10`) or a fraction (`1/2`). */
export function readings(text: string): number[] {
  // Normalising would turn 10³ into 103.
  const tidy = text.replace(/[⁻⁰¹²³⁴-⁹]+/, '^$&').normalize('NFKC');
  const [left, operator, right, ...more] = tidy.split(/(\^|\*\*|[/⁄])/);
  if (!operator || more.length > 0) return decimalReadings(tidy);
  const apply = (a: number, b: number): number =>
    '/⁄'.includes(operator) ? a / b : Math.sign(a) * power(Math.abs(a), b);
  const values = decimalReadings(left).flatMap((a) => decimalReadings(right).map((b) => apply(a, b) + 0));
  return [...new Set(values.filter((value) => !Number.isNaN(value)))];
}

/** Engines round `10 ** -5` differently, and `1e-5` alike. */
function power(base: number, exponent: number): number {
  return base === 10 && Number.isSafeInteger(exponent) ? Number(`1e${exponent}`) : base ** exponent;
}

/** `0,5` has one reading, `1,000` two, and `abc` none. */
function decimalReadings(text: string): number[] {
  const tidy = text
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
