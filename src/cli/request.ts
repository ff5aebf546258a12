// Turns the arguments of `amp-lab run` into an experiment.
import { curveText, type Experiment, specOf } from '../run/spec.ts';
import { InputError } from '../run/input-error.ts';
import { looksLikeProblem, readProblem } from '../io/files/problem-file.ts';
import { readSpectrum } from '../io/files/spectrum-file.ts';
import type { LinkState } from '../io/links/link.ts';
import { fromEigenvalues } from '../run/own-spectrum.ts';
import { warningsOf } from '../run/warnings.ts';
import type { RunCommand } from './arguments.ts';
import { readInputFile } from './input-file.ts';
import { readLinkArgument } from './link-argument.ts';

export interface Request extends Experiment, LinkState {
  /** For standard error. */
  readonly notes: readonly string[];
}

async function withSpectrum(path: string, command: RunCommand): Promise<Request> {
  const spectrum = await readInputFile(path, (bytes) => {
    if (looksLikeProblem(bytes)) throw new InputError('This looks like a problem file, which goes after --problem.');
    return readSpectrum(bytes, { kind: command.eigenvalues ? 'eigen' : undefined });
  });
  const values = Array.from(spectrum.singularValues);
  const { settings: linked, curves, view, hints } = readLinkArgument(command.link, values);
  const own = command.eigenvalues ? fromEigenvalues(values, linked) : { values, notes: [] };
  const settings = { ...linked, spectrum: 'custom', values: own.values } as const;

  const unused = curves.filter((curve) => specOf({ settings }, curve).settings.spectrum !== 'custom');
  if (unused.length === curves.length) {
    throw new InputError(`No curve would use ${path}: each has matrix=gaussian, or overrides spectrum.`);
  }
  const replaces = linked.values !== values || !['geometric', 'custom'].includes(linked.spectrum);
  const notes = [
    ...hints,
    ...[...spectrum.notes, ...own.notes].map((note) => `${path}: ${note}`),
    ...(replaces ? [`${path} replaces the link’s spectrum.`] : []),
    ...unused.map((curve) => `${curveText(curve)} does not use ${path}.`),
  ];
  return { settings, curves, view, notes };
}

async function withProblem(path: string, command: RunCommand): Promise<Request> {
  // The file has the singular values, so a link that says spectrum=custom need not.
  const standIn = [1];
  const { settings, curves, view, hints } = readLinkArgument(command.link, standIn);
  const values = settings.values === standIn ? [] : settings.values;
  const file = await readInputFile(path, readProblem);
  return { settings: { ...settings, values }, curves, view, file, notes: hints };
}

function fromLink(command: RunCommand): Request {
  const { settings, curves, view, hints } = readLinkArgument(command.link, []);
  return { settings, curves, view, notes: hints };
}

export async function readRequest(command: RunCommand): Promise<Request> {
  const request = command.problem
    ? await withProblem(command.problem, command)
    : command.spectrum
      ? await withSpectrum(command.spectrum, command)
      : fromLink(command);
  return { ...request, notes: [...request.notes, ...warningsOf(request)] };
}
