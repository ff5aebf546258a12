// Formats that say in a comment what their numbers mean.
import { errorAt, MATRIX_FIX } from './source-text.ts';
import type { TextLines } from './text-lines.ts';

/** Refuses what is not stored as a list of values, and takes off Matrix Market's line of sizes. */
export function withoutDeclarations(lines: TextLines): TextLines {
  const { comments, content } = lines;
  const secondVariable = comments.filter(({ text }) => text.startsWith('# name: ')).at(1);
  if (secondVariable) throw errorAt(secondVariable, 'starts a second variable: save the spectrum alone');
  // Octave stores a range as base, limit and increment.
  const packed = comments.find(({ text }) => /^# (?:type: (?:\w*range|sparse)|ndims: )/.test(text));
  if (packed) throw errorAt(packed, 'is not stored as a list of values: use save -ascii -double');

  const banner = comments.find(({ text }) => /^%+MatrixMarket/i.test(text));
  if (!banner || content.length === 0) return lines;
  if (!/array +(?:real|integer)/i.test(banner.text)) throw errorAt(banner, `is not a real array: ${MATRIX_FIX}`);
  const sizes = content[0].text.split(/\s+/).map(Number);
  if (sizes.length !== 2 || !sizes.includes(1)) throw errorAt(content[0], `is not a vector's size: ${MATRIX_FIX}`);
  if (sizes[0] * sizes[1] !== content.length - 1) {
    throw errorAt(content[0], `does not count the ${content.length - 1} lines below: give the whole file`);
  }
  return { ...lines, content: content.slice(1) };
}
