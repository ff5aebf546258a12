/** A fault in what the user supplied. The message is one line, fit to show as it is. */
export class InputError extends Error {
  override name = 'InputError';
}

const MAX_QUOTED_LENGTH = 40;

/** The user's text as it appears in a message: short, and on one line. */
export function quote(text: string): string {
  const shown = text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
  return `"${shown.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ')}"`;
}
