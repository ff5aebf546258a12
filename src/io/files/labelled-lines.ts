import { isNumber, isWholeNumber } from './number-syntax.ts';
import { errorAt, type SourceText } from './source-text.ts';

/** Text and then numbers: "s = 3, 2, 1" and "s1,3.5", but also a title such as "Run 3". */
export interface LabelledLine {
  label: SourceText;
  rest: SourceText;
  /** Nothing but a space marks where the label ends. */
  isLoose: boolean;
}

const MAX_LABEL_LENGTH = 200;
const GAP_AFTER_SIGN = /[=:][\s,;]*(?="?[+-]?\.?\d)/;
const GAP = /(?:[,;\t|] *| )(?="?[+-]?\.?\d)/;
const VALUES_NAME = /^(?:s|ans|σ|λ|sigmas?|lambdas?|(?:singular[ _]?|eigen)?values)$/i;

export function splitLabel({ text, line }: SourceText): LabelledLine | undefined {
  const head = text.slice(0, MAX_LABEL_LENGTH);
  const gap = GAP_AFTER_SIGN.exec(head) ?? GAP.exec(head);
  if (!gap) return undefined;
  return {
    label: { text: head.slice(0, gap.index).replaceAll('"', '').trim(), line },
    rest: { text: text.slice(gap.index + gap[0].length), line },
    isLoose: gap[0] === ' ',
  };
}

/** Whether the line just above the values holds the first of them, rather than a title. */
export function holdsFirstValues({ label, rest, isLoose }: LabelledLine, nextLine: number): boolean {
  const numbers = words(rest.text);
  if (!numbers.every(isNumber)) return false;
  const namesValues = VALUES_NAME.test(label.text);
  const isFraction = /^\d*[.,]\d+$/.test(rest.text);
  if (namesValues ? isWholeNumber(rest.text) : isFraction && isLoose && nextLine === rest.line + 1) {
    throw titleOrValueError(rest);
  }
  return namesValues || numbers.length >= 3;
}

/** The last lines, if they are labelled values: one row, several rows, or "s1 = 3" above "s2 = 2". */
export function trailingLabelledValues(lines: SourceText[], candidates: (LabelledLine | undefined)[]): LabelledLine[] {
  const last = candidates.at(-1);
  if (!last) return [];
  const lastStem = stem(last.label);
  const isSibling = (entry?: LabelledLine): boolean => entry !== undefined && stem(entry.label) === lastStem;
  const firstSibling = candidates.findIndex(isSibling);
  const namesValues = VALUES_NAME.test(last.label.text);
  if ((namesValues || lastStem.includes('#')) && firstSibling < lines.length - 1) {
    const stray = candidates.findIndex((entry, index) => index > firstSibling && !isSibling(entry));
    if (stray >= 0) throw errorAt(lines[stray], 'is not a number: correct or remove it');
    return candidates.slice(firstSibling).filter((entry) => entry !== undefined);
  }

  const [first, ...others] = words(last.rest.text);
  if (others.length === 0 && !namesValues) return [];
  const start = candidates.slice(0, -1).findLastIndex((entry) => !entry || !isRowOfNumbers(entry)) + 1;
  const rows = candidates.slice(start).filter((entry) => entry !== undefined);
  if (rows.length === 1 && last.isLoose && !namesValues && isWholeNumber(first)) {
    throw titleOrValueError({ ...last.rest, text: first });
  }
  return rows;
}

export function words(text: string): string[] {
  return text.match(/[^\s,;|"']+/g) ?? [];
}

function isRowOfNumbers({ rest }: LabelledLine): boolean {
  const numbers = words(rest.text);
  return numbers.length > 1 && numbers.every(isNumber);
}

/** What PC1 and PC2 share. */
export function stem({ text }: SourceText): string {
  return text.replace(/\d+/g, '#');
}

function titleOrValueError(source: SourceText): Error {
  return errorAt(source, 'may be a value or a part of the text before it: keep titles and values on separate lines');
}
