import { bracketOffset, readBracketedList } from './bracketed-list.ts';
import { opensPrintout, readPrintedBlocks, resolveEllipses, takeScaleFactor } from './console-output.ts';
import { withoutDeclarations } from './declared-formats.ts';
import { readBareTable } from './bare-table.ts';
import { checkNoLoneIndex, readHeadedTable } from './headed-table.ts';
import { splitAt, splitFooter, splitLabels, startsValues } from './headings.ts';
import { InputError, quote } from '../../run/input-error.ts';
import { MAX_SPECTRUM_VALUES, tooManyValuesError } from './limits.ts';
import { parseNumbers, realParts } from './parse-numbers.ts';
import type { RawSpectrum } from './singular-values.ts';
import { countText } from '../../run/text.ts';
import { errorAt, type Selection, type SourceText } from './source-text.ts';
import { splitLines } from './text-lines.ts';
import { checkKind, type ValueKind } from './value-kind.ts';

type Reading = Selection & { headings: SourceText[]; scaleExponent: number; name?: SourceText };

export function readSpectrumText(text: string, kind: ValueKind | undefined): RawSpectrum {
  const { content: lines, comments, declaredSeparator } = withoutDeclarations(splitLines(text));
  const { content, names } = splitFooter(lines);
  const start = content.findIndex(startsValues);
  const table = readHeadedTable({ content, comments, declaredSeparator }, content[start], kind ?? 'singular');
  const reading: Reading = table
    ? { ...table, scaleExponent: 0, headings: content.filter(({ line }) => line < table.name.line) }
    : readUnnamed(content, start, comments, declaredSeparator);
  const { cells, headings, name } = reading;
  if (cells.length > MAX_SPECTRUM_VALUES) throw tooManyValuesError();
  const notes = [...skippedTextNotes([...headings, ...names], comments), ...reading.notes];
  const values = parseNumbers(realParts(cells, notes), reading.scaleExponent, notes);

  const firstLine = name?.line ?? cells.at(0)?.line ?? 0;
  const leading = [...comments.filter(({ line }) => line < firstLine), ...headings].sort((a, b) => a.line - b.line);
  const nearest = name ?? leading.findLast(({ line }) => line < firstLine);
  checkKind([...leading, ...names, ...(name ? [name] : [])], nearest?.line ?? 0, kind, notes);
  return { values, notes, errorAt: (index, complaint) => errorAt(cells[index], complaint) };
}

/** A printout, a list, or lines of numbers, after any titles and labels. */
function readUnnamed(content: SourceText[], start: number, comments: SourceText[], separator?: string): Reading {
  const { headings, body } = start < 0 ? splitLabels(content) : splitAt(content, start);
  if (body.length === 0) throw noValuesError(content);
  const notes: string[] = [];
  const { scaleExponent, lines } = takeScaleFactor(resolveEllipses(body), notes);
  if (lines.length === 0) throw noValuesError(content);
  const reading = { headings, scaleExponent, notes };
  if (opensPrintout(lines[0], lines[1])) return { ...reading, cells: readPrintedBlocks(lines) };
  if (bracketOffset(lines[0].text) === 0) return { ...reading, cells: readBracketedList(lines) };
  const hasTitle = [...headings, ...comments].some(({ line }) => line < lines[0].line);
  const table = readBareTable(lines, hasTitle, separator);
  checkNoLoneIndex(headings.at(-1), table.cells);
  return { ...reading, cells: table.cells, notes: [...notes, ...table.notes] };
}

function skippedTextNotes(headings: SourceText[], comments: SourceText[]): string[] {
  const notes = headings.slice(-3).map(({ text, line }) => `Skipped ${quote(text)} on line ${line}.`);
  if (headings.length > 3) notes.unshift(`Skipped ${countText(headings.length - 3, 'line')} of text at the top.`);
  if (comments.length > 0) notes.push(`Skipped ${countText(comments.length, 'comment line')}.`);
  return notes;
}

function noValuesError(content: SourceText[]): InputError {
  const fix = 'give one row or one column of numbers';
  const last = content.at(-1);
  return last ? errorAt(last, `is not a list of numbers: ${fix}`) : new InputError(`The spectrum is empty: ${fix}.`);
}
