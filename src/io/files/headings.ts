import { bracketOffset } from './bracketed-list.ts';
import { isConsoleMarker } from './console-output.ts';
import { holdsFirstValues, splitLabel, trailingLabelledValues, words } from './labelled-lines.ts';
import type { LabelledLine } from './labelled-lines.ts';
import { isMissingValue } from './number-syntax.ts';
import type { SourceText } from './source-text.ts';

export interface Sections {
  /** Titles, headers and labels: the text round the values. */
  headings: SourceText[];
  body: SourceText[];
}

/** A line is classified by its start alone, which keeps every pattern here cheap. */
const HEAD_LENGTH = 200;
const PROMPT = /^(?:>{1,3}(?: |$)|In \[\d*\]:|octave:\d+>|julia>)/;
const PANDAS_FOOTER = /^(?:(?:Name: .{0,200})?dtype: \w+|\[\d+ rows x \d+ columns\])$/;
const DATE = /^\d{1,4}([-/.])\d{1,2}\1\d{2,4}(?![\d,])/;
/** "512 singular values", MATLAB's "8×1 single column vector" and Julia's "8-element Vector". */
const COUNTING_TITLE = /^\d+(?:[x×]\d+)?[ -]\D*(?:values|vector|spectrum|matrix|results)/i;
/** "O.5", "~3" or "(3+0j)" is a faulty first value, not a header. */
const FAULTY_NUMBER = /^(?:(?:\p{L}\d*\.\d+|O\d*,\d+|[^\p{L}\d\s[(]{1,2}\d[\d.,]*)(?:e[+-]?\d+)?|\([\de.+-]+j\))$/iu;

export function separateHeadings(lines: SourceText[]): Sections {
  const end = lines.findLastIndex(({ text }) => !PROMPT.test(text) && !PANDAS_FOOTER.test(text)) + 1;
  const content = lines.slice(0, end);
  const start = content.findIndex(({ text }) => !PROMPT.test(text) && startsValues(text));
  const { headings, body } = start < 0 ? splitLabels(content) : splitAt(content, start);
  const seriesName = lines.slice(end).filter(({ text }) => text.startsWith('Name: '));
  return { headings: [...headings, ...seriesName], body };
}

function startsValues(text: string): boolean {
  if (isConsoleMarker(text) || bracketOffset(text) >= 0) return true;
  const head = text.slice(0, HEAD_LENGTH).replace(/^[\s,;|="']+/, '');
  if (DATE.test(head) || COUNTING_TITLE.test(head)) return false;
  return /^[+-]?\.?\d/.test(head) || isMissingValue(words(head)[0] ?? '') || FAULTY_NUMBER.test(head);
}

function splitAt(lines: SourceText[], start: number): Sections {
  const headings = lines.slice(0, start);
  const body = lines.slice(start);
  const { text, line } = body[0];
  const offset = isConsoleMarker(text) ? -1 : bracketOffset(text);
  if (offset > 0) {
    headings.push({ text: text.slice(0, offset).trim(), line });
    body[0] = { text: text.slice(offset), line };
  }
  const previous = offset < 0 && start > 0 ? labelOf(lines[start - 1]) : undefined;
  if (!previous || !holdsFirstValues(previous, line)) return { headings, body };
  return { headings: [...headings.slice(0, -1), previous.label], body: [previous.rest, ...body] };
}

function splitLabels(lines: SourceText[]): Sections {
  const rows = trailingLabelledValues(lines, lines.map(labelOf));
  const labels = rows.slice(-1).map(({ label }) => label);
  return { headings: [...lines.slice(0, lines.length - rows.length), ...labels], body: rows.map(({ rest }) => rest) };
}

function labelOf(source: SourceText): LabelledLine | undefined {
  return PROMPT.test(source.text) ? undefined : splitLabel(source);
}
