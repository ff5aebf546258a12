import { bracketOffset, readBracketedList } from './bracketed-list.ts';
import { isConsoleMarker, readPrintedBlocks, resolveEllipses, takeScaleFactor } from './console-output.ts';
import { readTable } from './delimited-table.ts';
import { separateHeadings } from './headings.ts';
import { InputError, quote } from '../../run/input-error.ts';
import { MAX_SPECTRUM_VALUES, tooManyValuesError } from './limits.ts';
import { parseNumbers } from './parse-numbers.ts';
import type { Selection } from './select-values.ts';
import type { RawSpectrum } from './singular-values.ts';
import { count, errorAt } from './source-text.ts';
import type { SourceText } from './source-text.ts';
import { splitLines } from './text-lines.ts';
import { checkKind } from './value-kind.ts';
import type { ValueKind } from './value-kind.ts';

export function readSpectrumText(text: string, kind: ValueKind | undefined): RawSpectrum {
  const { content, comments, declaredSeparator } = splitLines(text);
  const { headings, body } = separateHeadings(content);
  if (body.length === 0) throw noValuesError(content);
  const notes = skippedTextNotes(headings, comments);
  const leading = [...comments.filter(({ line }) => line < body[0].line), ...headings].sort((a, b) => a.line - b.line);
  const header = leading.findLast(({ line }) => line < body[0].line);

  const { scaleExponent, lines } = takeScaleFactor(resolveEllipses(body), notes);
  if (lines.length === 0) throw noValuesError(content);
  const selection = readListing(lines) ?? readTable({ header, lines, declaredSeparator }, kind ?? 'singular');
  const { cells, name } = selection;
  if (cells.length > MAX_SPECTRUM_VALUES) throw tooManyValuesError();
  notes.push(...selection.notes);

  const values = parseNumbers(cells, scaleExponent, notes);
  checkKind(name ? [...leading, name] : leading, kind, notes);
  return { values, notes, errorAt: (index, complaint) => errorAt(cells[index], complaint) };
}

function readListing(lines: SourceText[]): Selection | undefined {
  if (isConsoleMarker(lines[0].text)) return { cells: readPrintedBlocks(lines), notes: [] };
  return bracketOffset(lines[0].text) === 0 ? { cells: readBracketedList(lines), notes: [] } : undefined;
}

function skippedTextNotes(headings: SourceText[], comments: SourceText[]): string[] {
  const notes = headings.slice(-3).map(({ text, line }) => `Skipped ${quote(text)} on line ${line}.`);
  if (headings.length > 3) notes.unshift(`Skipped ${count(headings.length - 3, 'line')} of text at the top.`);
  if (comments.length > 0) notes.push(`Skipped ${count(comments.length, 'comment line')}.`);
  return notes;
}

function noValuesError(content: SourceText[]): InputError {
  const fix = 'give one row or one column of numbers';
  const last = content.at(-1);
  return last ? errorAt(last, `is not a list of numbers: ${fix}`) : new InputError(`The spectrum is empty: ${fix}.`);
}
