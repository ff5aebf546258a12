import { bracketOffset } from './bracketed-list.ts';
import { opensPrintout } from './console-output.ts';
import { holdsFirstValues, splitLabel, trailingLabelledValues, words, type LabelledLine } from './labelled-lines.ts';
import { isMissingValue } from './number-syntax.ts';
import type { SourceText } from './source-text.ts';

export interface Sections {
  /** Titles, headers and labels: the text round the values. */
  headings: SourceText[];
  body: SourceText[];
}

/** A line is classified by its start alone, which keeps every pattern here cheap. */
const HEAD_LENGTH = 200;
const PROMPT = /^(?:>{1,3}(?: |$)|In ?\[\d*\]:|octave:\d+>|julia>)/;
const PANDAS_FOOTER = /^(?:(?:Name: .{0,200})?dtype: \w+|\[\d+ rows x \d+ columns\])$/;
const DATE = /^\d{1,4}([-/.])\d{1,2}\1\d{2,4}(?![\d,])/;
/** "512 singular values", and the types of MATLAB and Julia: "8×1 single column vector", "8-element Array". */
const COUNTING_TITLE = /^\d+(?:(?:[x×]\d+ |-)\p{L}| \D*(?:values|vector|spectrum|matrix|results))/iu;
/** "O.5", "~3" or "..." is a faulty first value, not a header. */
const FAULTY_NUMBER = /^(?:(?:\p{L}\d*\.\d+|O\d*,\d+|[^\p{L}\d\s[(]{1,2}\d[\d.,]*)(?:e[+-]?\d+)?|\.{3}|[…⋮])$/iu;

/** Takes off the prompts and pandas' footers after the values. A footer may name them. */
export function splitFooter(lines: SourceText[]): { content: SourceText[]; names: SourceText[] } {
  const end = lines.findLastIndex(({ text }) => !PROMPT.test(text) && !PANDAS_FOOTER.test(text)) + 1;
  return { content: lines.slice(0, end), names: lines.slice(end).filter(({ text }) => text.startsWith('Name: ')) };
}

export function startsValues(source: SourceText, index: number, lines: SourceText[]): boolean {
  const head = source.text.slice(0, HEAD_LENGTH).replace(/^[\s,;|="']+/, '');
  if (PROMPT.test(source.text) || DATE.test(head) || COUNTING_TITLE.test(head)) return false;
  if (opensPrintout(source, lines[index + 1]) || bracketOffset(source.text) >= 0) return true;
  return /^[+-]?\.?\d/.test(head) || isMissingValue(words(head)[0] ?? '') || FAULTY_NUMBER.test(head);
}

/** `start` is the first line that `startsValues`. */
export function splitAt(lines: SourceText[], start: number): Sections {
  const headings = lines.slice(0, start);
  const body = lines.slice(start);
  const { text, line } = body[0];
  const offset = opensPrintout(body[0], body[1]) ? 0 : bracketOffset(text);
  // Numbers before a bracket are values, not its wrapper.
  if (offset > 0 && !/^[\d.+-]/.test(text)) {
    headings.push({ text: text.slice(0, offset).trim(), line });
    body[0] = { text: text.slice(offset), line };
  }
  const previous = offset < 0 && start > 0 ? labelOf(lines[start - 1]) : undefined;
  if (!previous || !holdsFirstValues(previous, line)) return { headings, body };
  return { headings: [...headings.slice(0, -1), previous.label], body: [previous.rest, ...body] };
}

/** For a file in which no line starts with a value. */
export function splitLabels(lines: SourceText[]): Sections {
  const rows = trailingLabelledValues(lines, lines.map(labelOf));
  const labels = rows.slice(-1).map(({ label }) => label);
  return { headings: [...lines.slice(0, lines.length - rows.length), ...labels], body: rows.map(({ rest }) => rest) };
}

function labelOf(source: SourceText): LabelledLine | undefined {
  return PROMPT.test(source.text) ? undefined : splitLabel(source);
}
