import { type JSONPath, visit } from 'jsonc-parser';
import { InputError, quote } from '../../run/input-error.ts';

/** JSON.parse, with an error that names the line: engines word theirs differently, and some give no position. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw syntaxError(text, firstBadOffset(text));
  }
}

/** The line on which that field's value starts, as in `y.re[1]`. Of two with one name the last counts, as in JSON.parse. */
export function lineOfField(text: string, field: string): number | undefined {
  const wanted = field.split(/[.[\]]+/).filter(Boolean);
  let found: number | undefined;
  /** Gives whether the field may lie inside this value. */
  const onBegin = (
    _offset: number,
    _length: number,
    line: number,
    _column: number,
    pathOf: () => JSONPath,
  ): boolean => {
    const path = pathOf();
    const leadsThere = path.every((step, i) => String(step) === wanted[i]);
    if (leadsThere) found = path.length === wanted.length ? line + 1 : undefined;
    return leadsThere;
  };
  // The parser comes back from a skipped value only if it has someone to tell of its end.
  const onEnd = (): void => undefined;
  try {
    visit(text, {
      onObjectBegin: onBegin,
      onArrayBegin: onBegin,
      onLiteralValue: (_, ...place) => onBegin(...place),
      onObjectEnd: onEnd,
      onArrayEnd: onEnd,
    });
  } catch {
    // Nesting too deep for the stack ends the walk.
  }
  return found;
}

function syntaxError(text: string, offset: number): InputError {
  const before = offset < text.length ? text.slice(0, offset) : text.trimEnd();
  let line = 1;
  for (let end = before.indexOf('\n'); end >= 0; end = before.indexOf('\n', end + 1)) line++;
  if (offset >= text.length) {
    return new InputError(`The JSON ends too early, at line ${line}: the file is cut short. Save or copy it again.`);
  }
  const column = offset - before.lastIndexOf('\n');
  const found = /^(?:[\w.+-]+|[^])/.exec(text.slice(offset, offset + 80))![0];
  const hint = /^-?(nan|inf)/i.test(found) ? '; every number must be finite' : '';
  return new InputError(`Broken JSON at line ${line}, column ${column}: unexpected ${quote(found)}${hint}.`);
}

function firstBadOffset(text: string): number {
  let start = text.length;
  const stop = (_: unknown, offset: number): never => {
    start = offset;
    throw new SyntaxError();
  };
  try {
    visit(text, { onError: stop }, { disallowComments: true });
  } catch {
    // The first error ends the walk, as does nesting too deep for the stack.
  }
  // The parser points at the start of a token, which may be cut short, or a string with a fault inside.
  const sound = /^(?:[\w.+-]+$|"(?:[^"\\\n]|\\["\\/bfnrtu]){0,999}(?=$|\\[^"\\/bfnrtu]))/.exec(text.slice(start));
  return start + (sound?.[0].length ?? 0);
}
