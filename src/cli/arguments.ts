import { parseArgs } from 'node:util';
import { InputError, quote } from '../run/input-error.ts';
import { readVariance } from '../run/own/checks.ts';

export interface ServeCommand {
  readonly name: 'serve';
  readonly host?: string;
  readonly port?: number;
}

export interface OwnMatrixFlags {
  readonly matrix: string;
  readonly x?: string;
  readonly y?: string;
  readonly noise?: number;
  readonly svd?: boolean;
}

export interface RunCommand {
  readonly name: 'run';
  readonly link: string;
  readonly problem?: string;
  readonly spectrum?: string;
  readonly eigenvalues: boolean;
  readonly own?: OwnMatrixFlags;
  readonly image?: string;
  readonly estimate?: string;
  readonly format: 'json' | 'csv';
}

export interface SweepCommand extends Omit<RunCommand, 'name'> {
  readonly name: 'sweep';
  readonly threads?: number;
}

export interface SolveCommand extends OwnMatrixFlags {
  readonly name: 'solve';
  readonly estimate?: string;
  readonly format: 'text' | 'json';
}

export type Command = ServeCommand | RunCommand | SweepCommand | SolveCommand | { readonly name: 'help' | 'version' };

const OPTIONS = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  host: { type: 'string' },
  port: { type: 'string' },
  problem: { type: 'string' },
  spectrum: { type: 'string' },
  eigenvalues: { type: 'boolean' },
  matrix: { type: 'string' },
  x: { type: 'string' },
  y: { type: 'string' },
  noise: { type: 'string' },
  svd: { type: 'string' },
  image: { type: 'string' },
  estimate: { type: 'string' },
  format: { type: 'string' },
  threads: { type: 'string' },
} as const;

type Flag = keyof typeof OPTIONS;
/** A flag without a value holds the empty string. */
type Flags = ReadonlyMap<Flag, string>;

const SERVE_FLAGS: readonly Flag[] = ['host', 'port'];
const SOLVE_FLAGS: readonly Flag[] = ['matrix', 'y', 'noise', 'x', 'estimate', 'format'];
const MAX_PORT = 65535;
const MAX_THREADS = 256;

/** Node's strict mode makes the same checks, but its messages take several lines. */
function split(args: readonly string[]): { flags: Flags; words: string[] } {
  const { tokens, positionals } = parseArgs({ args: [...args], options: OPTIONS, strict: false, tokens: true });
  const flags = new Map<Flag, string>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(OPTIONS, name)) throw new InputError(`Unknown option ${quote(rawName)}. See amp-lab --help.`);
    const flag = name as Flag;
    if (flags.has(flag)) throw new InputError(`${rawName} is given twice.`);
    if (OPTIONS[flag].type === 'boolean') {
      if (value !== undefined) throw new InputError(`${rawName} takes no value.`);
    } else if (!value || (!inlineValue && value.startsWith('--'))) {
      throw new InputError(`${rawName} needs a value. See amp-lab --help.`);
    }
    flags.set(flag, value ?? '');
  }
  return { flags, words: positionals };
}

function parseServe(flags: Flags): ServeCommand {
  const stray = [...flags.keys()].find((flag) => !SERVE_FLAGS.includes(flag));
  if (stray) throw new InputError(`--${stray} belongs to amp-lab ${stray === 'threads' ? 'sweep' : 'run'}.`);
  const port = flags.get('port');
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= MAX_PORT)) {
    throw new InputError(`--port: ${quote(port)} is not a port. Allowed: a whole number from 0 to ${MAX_PORT}.`);
  }
  return { name: 'serve', host: flags.get('host'), port: port === undefined ? undefined : Number(port) };
}

function parseOwnMatrix(flags: Flags): OwnMatrixFlags | undefined {
  const needs = { x: 'matrix', y: 'matrix', svd: 'matrix', noise: 'y' } as const;
  for (const [flag, needed] of Object.entries(needs))
    if (flags.has(flag as Flag) && !flags.has(needed)) throw new InputError(`--${flag} needs --${needed} FILE.`);
  const [matrix, x, y, noise, svd] = (['matrix', 'x', 'y', 'noise', 'svd'] as const).map((flag) => flags.get(flag));
  if (!matrix) return undefined;
  const rival = (['problem', 'spectrum'] as const).find((flag) => flags.has(flag));
  if (rival) throw new InputError(`--${rival} cannot go with --matrix: a matrix has its own singular values.`);
  if (svd && svd !== 'on' && svd !== 'off')
    throw new InputError(`--svd: ${quote(svd)} is not known. Allowed: on, off.`);
  return { matrix, x, y, noise: noise ? readVariance(noise) : undefined, svd: svd ? svd === 'on' : undefined };
}

function parseRun(flags: Flags, [link = '', ...extra]: readonly string[], command = 'run'): RunCommand {
  if (command === 'run' && flags.has('threads')) throw new InputError('--threads belongs to amp-lab sweep.');
  const stray = SERVE_FLAGS.find((flag) => flags.has(flag));
  if (stray) throw new InputError(`--${stray} is for serving the app, not for amp-lab ${command}.`);
  if (extra.length > 0) {
    throw new InputError(
      `${command} takes one link, but ${quote(extra[0])} follows it. Join keys with &, inside quotes.`,
    );
  }
  const format = flags.get('format')?.toLowerCase() ?? 'json';
  if (format !== 'json' && format !== 'csv') {
    throw new InputError(`--format: ${quote(format)} is not known. Allowed: json, csv.`);
  }
  const rival = (['problem', 'x', 'y'] as const).find((flag) => flags.has(flag) && flags.has('image'));
  if (rival)
    throw new InputError(`--${rival} cannot go with --image: the picture is the signal, and y is made from it.`);
  if (flags.has('eigenvalues') && !flags.has('spectrum')) throw new InputError('--eigenvalues needs --spectrum FILE.');
  if (flags.has('problem') && flags.has('spectrum')) {
    throw new InputError('--spectrum cannot go with --problem: a problem file has its own singular values.');
  }
  return {
    name: 'run',
    link,
    problem: flags.get('problem'),
    spectrum: flags.get('spectrum'),
    eigenvalues: flags.has('eigenvalues'),
    own: parseOwnMatrix(flags),
    image: flags.get('image'),
    estimate: flags.get('estimate'),
    format,
  };
}

function parseSweep(flags: Flags, words: readonly string[]): SweepCommand {
  if (flags.has('estimate')) throw new InputError('--estimate belongs to amp-lab run.');
  const text = flags.get('threads');
  const threads = text === undefined ? undefined : Number(text);
  if (text !== undefined && !(/^[1-9]\d*$/.test(text) && Number(text) <= MAX_THREADS)) {
    throw new InputError(`--threads: ${quote(text)} is not a count. Allowed: a whole number from 1 to ${MAX_THREADS}.`);
  }
  return { ...parseRun(flags, words, 'sweep'), name: 'sweep', threads };
}

function parseSolve(flags: Flags, files: readonly string[]): SolveCommand {
  const stray = [...flags.keys()].find((flag) => !SOLVE_FLAGS.includes(flag));
  if (stray) throw new InputError(`--${stray} is not an option of amp-lab solve. See amp-lab --help.`);
  const [named, y, noise, x, estimate, format = 'text'] = SOLVE_FLAGS.map((flag) => flags.get(flag));
  const [matrix, extra] = named ? [named, ...files] : files;
  if (!matrix || extra)
    throw new InputError('solve takes one file that holds both A and y, or else --matrix FILE and --y FILE.');
  if (!/^(text|json)$/i.test(format))
    throw new InputError(`--format: ${quote(format)} is not known. Allowed: text, json.`);
  const variance = noise ? readVariance(noise) : undefined;
  return { name: 'solve', matrix, x, y, noise: variance, estimate, format: /json/i.test(format) ? 'json' : 'text' };
}

export function parseCommand(args: readonly string[]): Command {
  const { flags, words } = split(args);
  const [command, ...rest] = words;
  if (flags.has('help')) return { name: 'help' };
  if (flags.has('version')) return { name: 'version' };
  if (command === undefined) return parseServe(flags);
  if (command === 'run') return parseRun(flags, rest);
  if (command === 'solve') return parseSolve(flags, rest);
  if (command === 'sweep') return parseSweep(flags, rest);
  throw new InputError(`Unknown command ${quote(command)}. To solve a link: amp-lab run "<link>". See amp-lab --help.`);
}
