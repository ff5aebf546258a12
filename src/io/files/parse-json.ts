import { InputError, quote } from '../../run/input-error.ts';

type Expectation = 'value' | 'key' | 'colon' | 'separator';

/** JSON.parse, with an error that names the line: engines word theirs differently, and some give no position. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw syntaxError(text, firstBadOffset(text));
  }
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
  const literal = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.+-])/y;
  const unfinishedLiteral = /[\w.+-]+$/y;
  const closers: string[] = [];
  let expected: Expectation = 'value';
  let previous = '';
  let offset = 0;
  while (offset < text.length) {
    const character = text[offset];
    const closer = closers.at(-1);
    let next = offset + 1;
    if (' \t\n'.includes(character)) {
      offset = next;
      continue;
    }
    if (character === closer && (expected === 'separator' || previous === '[' || previous === '{')) {
      closers.pop();
      expected = 'separator';
    } else if (character === ',' && expected === 'separator' && closer) {
      expected = closer === '}' ? 'key' : 'value';
    } else if (character === ':' && expected === 'colon') {
      expected = 'value';
    } else if (character === '"' && (expected === 'key' || expected === 'value')) {
      next = stringContentEnd(text, next);
      if (text[next] !== '"') return next;
      next++;
      expected = expected === 'key' ? 'colon' : 'separator';
    } else if (expected !== 'value') {
      return offset;
    } else if (character === '[' || character === '{') {
      closers.push(character === '[' ? ']' : '}');
      expected = character === '[' ? 'value' : 'key';
    } else {
      literal.lastIndex = unfinishedLiteral.lastIndex = offset;
      if (!literal.test(text)) return closer && unfinishedLiteral.test(text) ? text.length : offset;
      next = literal.lastIndex;
      expected = 'separator';
    }
    previous = character;
    offset = next;
  }
  return text.length;
}

function stringContentEnd(text: string, start: number): number {
  let offset = start;
  while (offset < text.length && text[offset] !== '"' && text[offset] >= ' ') {
    if (text[offset] !== '\\') offset++;
    else if (/^(?:["\\/bfnrt]|u[\da-fA-F]{4})/.test(text.slice(offset + 1, offset + 6))) offset += 2;
    else break;
  }
  return offset;
}
