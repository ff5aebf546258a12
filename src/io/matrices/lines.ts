import type { SourceText } from '../files/source-text.ts';

/** One at a time, since a matrix may have millions. */
export function* linesOf(text: string): Generator<SourceText, undefined> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    yield { text: text.slice(start, end), line };
    start = end;
  }
}
