// A user's matrix may take hundreds of megabytes, so a worker is sent it once, and then jobs only point to it.

/** Files are sought this deep in a job's input, which reaches a list of specs and a sweep's experiment. */
const DEPTH = 4;

/** A job's input, with every `file` in it replaced. */
export function replaceFiles(input: unknown, replace: (file: unknown) => unknown, depth = DEPTH): unknown {
  if (depth === 0 || !input) return input;
  if (Array.isArray(input))
    return typeof input[0] === 'object' ? input.map((part) => replaceFiles(part, replace, depth - 1)) : input;
  if (Object.getPrototypeOf(input) !== Object.prototype) return input;
  return Object.fromEntries(
    Object.entries(input).map(([name, part]) => [
      name,
      name === 'file' && part ? replace(part) : replaceFiles(part, replace, depth - 1),
    ]),
  );
}

/** Stands for the file that the worker keeps. */
export const KEPT = 'kept';
