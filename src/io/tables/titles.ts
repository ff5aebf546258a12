// Parts the values from the titles, labels and prompts round them.
import { errorAt, NOT_A_NUMBER, type SourceText } from '../files/source-text.ts';
import { isMissingValue, isNumber, isWhole } from './numbers.ts';
import { bracketOffset, HEAD_LENGTH, opensPrintout } from './printouts.ts';

type Sections = { titles: SourceText[]; body: SourceText[] };
/** Text and then numbers: "s = 3, 2, 1" and "s1,3.5", but also "Run 3", which `isLoose`: only a space parts them. */
type Labelled = { label: SourceText; rest: SourceText; isLoose: boolean };

const PROMPT = /^(?:>{1,3}(?: |$)|In ?\[\d*\]:|octave:\d+>|julia>)/;
const PANDAS_FOOTER = /^(?:(?:Name: .{0,200})?dtype: \w+|\[\d+ rows x \d+ columns\])$/;
const DATE = /^\d{1,4}([-/.])\d{1,2}\1\d{2,4}(?![\d,])/;
/** "512 singular values", and the types of MATLAB and Julia: "8×1 single column vector", "8-element Array". */
const COUNTING_TITLE = /^\d+(?:(?:[x×]\d+ |-)\p{L}| \D*(?:values|vector|spectrum|matrix|results))/iu;
/** "O.5", "~3" or "..." is a faulty first value, not a title. */
const FAULTY_NUMBER = /^(?:(?:\p{L}\d*\.\d+|O\d*,\d+|[^\p{L}\d\s[(]{1,2}\d[\d.,]*)(?:e[+-]?\d+)?|\.{3}|[…⋮])$/iu;
const VALUES_NAME = /^(?:s|ans|σ|λ|sigmas?|lambdas?|(?:singular[ _]?|eigen)?values)$/i;
const TITLE_OR_VALUE = 'may be a value or a part of the text before it: keep titles and values on separate lines';

const words = (text: string): string[] => text.match(/[^\s,;|"']+/g) ?? [];
/** What the labels PC1 and PC2 have in common. */
export const stem = ({ text }: SourceText): string => text.replace(/\d+/g, '#');
export const isPromptOrFooter = ({ text }: SourceText): boolean => PROMPT.test(text) || PANDAS_FOOTER.test(text);

export function startsValues(source: SourceText, index: number, lines: SourceText[]): boolean {
  const head = source.text.slice(0, HEAD_LENGTH).replace(/^[\s,;|="']+/, '');
  if (PROMPT.test(source.text) || DATE.test(head) || COUNTING_TITLE.test(head)) return false;
  if (opensPrintout(source, lines[index + 1]) || bracketOffset(source) >= 0) return true;
  return /^[+-]?\.?\d/.test(head) || isMissingValue(words(head)[0] ?? '') || FAULTY_NUMBER.test(head);
}

/** `start` is the first line that starts with values. The line above it may hold a label and the first values. */
export function splitAt(lines: SourceText[], start: number): Sections {
  const [titles, body] = [lines.slice(0, start), lines.slice(start)];
  const { text, line } = body[0];
  const offset = opensPrintout(body[0], body[1]) ? 0 : bracketOffset(body[0]);
  // Numbers before a bracket are values, not its wrapper.
  if (offset > 0 && !/^[\d.+-]/.test(text)) {
    titles.push({ text: text.slice(0, offset).trim(), line });
    body[0] = { text: text.slice(offset), line };
  }
  const above = offset < 0 && start > 0 ? splitLabel(lines[start - 1]) : undefined;
  if (!above || !words(above.rest.text).every(isNumber)) return { titles, body };
  const { label, rest, isLoose } = above;
  const namesValues = VALUES_NAME.test(label.text);
  const isStrayFraction = /^\d*[.,]\d+$/.test(rest.text) && isLoose && line === rest.line + 1;
  if (namesValues ? isWhole(rest) : isStrayFraction) throw errorAt(rest, TITLE_OR_VALUE);
  if (!namesValues && words(rest.text).length < 3) return { titles, body };
  return { titles: titles.with(-1, label), body: [rest, ...body] };
}

/** Where no line starts with a value, the last lines may be labelled: "s1 = 3" above "s2 = 2", or rows of numbers. */
export function splitLabels(lines: SourceText[]): Sections {
  const all = lines.map(splitLabel);
  const last = all.at(-1);
  if (!last) return { titles: lines, body: [] };
  const isSibling = (entry?: Labelled): boolean => entry !== undefined && stem(entry.label) === stem(last.label);
  const isRow = (entry?: Labelled): boolean =>
    entry !== undefined && words(entry.rest.text).length > 1 && words(entry.rest.text).every(isNumber);
  const namesValues = VALUES_NAME.test(last.label.text);
  const isSeries = (namesValues || /\d/.test(last.label.text)) && all.findIndex(isSibling) < all.length - 1;
  const start = isSeries ? all.findIndex(isSibling) : all.slice(0, -1).findLastIndex((entry) => !isRow(entry)) + 1;
  const stray = all.findIndex((entry, index) => isSeries && index > start && !isSibling(entry));
  if (stray >= 0) throw errorAt(lines[stray], NOT_A_NUMBER);
  const [first, second] = words(last.rest.text).map((text) => ({ ...last.rest, text }));
  if (!isSeries && !namesValues && !second) return { titles: lines, body: [] };
  if (start === all.length - 1 && last.isLoose && !namesValues && isWhole(first)) throw errorAt(first, TITLE_OR_VALUE);
  return { titles: [...lines.slice(0, start), last.label], body: all.slice(start).map((entry) => entry!.rest) };
}

function splitLabel({ text, line }: SourceText): Labelled | undefined {
  const head = text.slice(0, HEAD_LENGTH);
  const gap = /[=:][\s,;]*(?="?[+-]?\.?\d)/.exec(head) ?? /(?:[,;\t|] *| )(?="?[+-]?\.?\d)/.exec(head);
  if (!gap || PROMPT.test(text)) return undefined;
  const label = { text: head.slice(0, gap.index).replaceAll('"', '').trim(), line };
  return { label, rest: { text: text.slice(gap.index + gap[0].length), line }, isLoose: gap[0] === ' ' };
}
