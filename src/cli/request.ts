// Turns the arguments of `amp-lab run` into an experiment.
import { curveText } from '../run/curve-text.ts';
import { type Experiment, specOf } from '../run/spec.ts';
import { InputError } from '../run/input-error.ts';
import { looksLikeProblem, readProblem } from '../io/files/problem-file.ts';
import { readSpectrum } from '../io/files/spectrum-file.ts';
import type { LinkState } from '../io/links/link.ts';
import { fromEigenvalues } from '../run/own/spectrum.ts';
import { warningsOf } from '../run/own/experiment-warnings.ts';
import type { OwnMatrix } from '../model/own-data.ts';
import { SOLVERS } from '../solvers/registry.ts';
import type { OwnMatrixFlags, RunCommand } from './arguments.ts';
import { withImage } from './image.ts';
import { readInputFile } from './input-file.ts';
import { readLinkArgument } from './link-argument.ts';
import { readOwnData, svdOffer } from './own-matrix.ts';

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

async function withMatrix(flags: OwnMatrixFlags, command: RunCommand): Promise<Request> {
  const { settings, curves, view, hints } = readLinkArgument(command.link, []);
  const notes = [...hints];
  const file = await readOwnData(
    flags,
    curves.map(({ overrides }) => overrides.prior ?? settings.prior),
    notes,
  );
  if (file.y && [settings, ...curves.map(({ overrides }) => overrides)].some(({ mix }) => mix))
    notes.push('mix=on is ignored: y was measured without it.');
  // A link names OAMP by default. Where it cannot run, the other curves still do.
  const possible = curves.filter(({ solver }) => file.matrix?.svd || !SOLVERS[solver].needs);
  if (possible.length === 0)
    throw new InputError(
      `${curveText(curves[0])} was not run: it needs the SVD of A. ${svdOffer(file.matrix as OwnMatrix)}`,
    );
  for (const curve of curves)
    if (!possible.includes(curve)) notes.push(`${curveText(curve)} was not run: it needs the SVD of A.`);
  return { settings, curves: possible, view, file, notes };
}

function fromLink(command: RunCommand): Request {
  const { settings, curves, view, hints } = readLinkArgument(command.link, []);
  return { settings, curves, view, notes: hints };
}

function requestOf(command: RunCommand): Promise<Request> | Request {
  if (command.own) return withMatrix(command.own, command);
  if (command.problem) return withProblem(command.problem, command);
  return command.spectrum ? withSpectrum(command.spectrum, command) : fromLink(command);
}

export async function readRequest(command: RunCommand): Promise<Request> {
  const linked = await requestOf(command);
  const request = command.image ? await withImage(command.image, linked) : linked;
  return { ...request, notes: [...request.notes, ...warningsOf(request)] };
}
