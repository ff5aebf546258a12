// Reads --matrix, --x and --y.
import { existsSync } from 'node:fs';
import { MAX_MATRIX_FILE_BYTES } from '../io/matrices/limits.ts';
import {
  chooseVariable,
  type ReadOptions,
  readVector,
  usualVariable,
  variablesOf,
  vectorOf,
} from '../io/matrices/matrix-file.ts';
import type { FieldVector, OwnData, OwnMatrix } from '../model/own-data.ts';
import type { PriorId } from '../model/priors/registry.ts';
import { finish, mapYields } from '../numerics/generators.ts';
import type { Matrix } from '../numerics/linalg/matrix.ts';
import { excessOf } from '../run/limits.ts';
import { checkVectors, prepareVectors } from '../run/own/prepare-vectors.ts';
import { prepareMatrix, svdCostOf } from '../run/own/prepare-matrix.ts';
import type { Vectors } from '../run/own/user-data.ts';
import type { Progress } from '../run/progress.ts';
import { secondsText } from '../run/text.ts';
import type { OwnMatrixFlags } from './arguments.ts';
import { readInputFile } from './input-file.ts';
import { tell } from './output.ts';
import { progressMeter } from './progress-meter.ts';

/** Work that ends sooner shows no progress. */
const QUIET_MS = 3000;

/** FILE:NAME picks one array of several, unless a file has that very name. */
async function readArray<Content>(
  argument: string,
  notes: string[],
  read: (bytes: Uint8Array, options: ReadOptions) => Content,
): Promise<Content> {
  const [, path = argument, name] = existsSync(argument) ? [] : (/^(..+):([^:\\]+)$/.exec(argument) ?? []);
  const own: string[] = [];
  const content = await readInputFile(path, (bytes) => read(bytes, { name, notes: own }), MAX_MATRIX_FILE_BYTES);
  notes.push(...own.map((note) => `${path}: ${note}`));
  return content;
}

/** Long work names each activity, and shows a meter for one that is long itself. */
export function* withProgress<Result>(work: Generator<Progress, Result>): Generator<void, Result> {
  const start = performance.now();
  let current: { activity: string; since: number; named?: true; show?: ReturnType<typeof progressMeter> } | undefined;
  const result = yield* mapYields(work, ({ activity, fraction }) => {
    if (current?.activity !== activity) {
      current?.show?.(1);
      current = { activity, since: performance.now() };
    }
    if (!current.named && performance.now() - start > QUIET_MS) {
      tell(`${activity}.`);
      current.named = true;
    }
    if (current.named && performance.now() - current.since > QUIET_MS)
      current.show ??= progressMeter(1, `${activity}: `, current.since);
    current.show?.(fraction);
  });
  current?.show?.(1);
  return result;
}

/** Unless --y names another, a y in the matrix's own file is used if `takesY`, and is mentioned otherwise. */
export async function readArrays(
  flags: OwnMatrixFlags,
  notes: string[],
  takesY = false,
): Promise<{ A: Matrix; vectors: Vectors }> {
  const vector = (role: 'x' | 'y', path?: string): Promise<FieldVector> | undefined =>
    path ? readArray(path, notes, (bytes, options) => readVector(bytes, role, options)) : undefined;
  const { A, y } = await readArray(flags.matrix, notes, (bytes, options) => {
    const [variables, own] = [variablesOf(bytes), options.notes ?? []];
    const matrix = chooseVariable(variables, 'matrix', options);
    const others = flags.y ? [] : variables.filter(({ name }) => name !== matrix.name);
    const unused = !takesY && usualVariable(others, 'y');
    if (unused)
      own.push(
        `Its ${unused.name} was not used, so y is made from ${flags.x ? 'x' : 'a drawn signal'}. To use it, name this file after --y too, or give it to amp-lab solve.`,
      );
    const measured = takesY && others.length > 0 ? chooseVariable(others, 'y', { notes: own }) : undefined;
    return { A: matrix.read(own), y: measured && vectorOf(measured.read(own)) };
  });
  const vectors = { x: await vector('x', flags.x), y: y ?? (await vector('y', flags.y)), noiseVariance: flags.noise };
  try {
    checkVectors(A, vectors);
  } catch (error) {
    // A length may be wrong because a line was taken for a header, which only the notes on the files would say.
    if (error instanceof Error) error.message = [error.message, ...notes].join(' ');
    throw error;
  }
  return { A, vectors };
}

export async function readOwnData(
  flags: OwnMatrixFlags,
  priors: readonly PriorId[],
  notes: string[],
): Promise<OwnData> {
  const { A, vectors } = await readArrays(flags, notes);
  const matrix = finish(withProgress(prepareMatrix(A, flags.svd)));
  if (!matrix.svd && flags.svd === undefined)
    notes.push(`The SVD was left out, so the solvers estimate the eigenvalues. ${svdOffer(matrix)}`);
  return finish(withProgress(prepareVectors(matrix, vectors, priors)));
}

/** For a message about a matrix without its SVD. */
export function svdOffer({ A }: OwnMatrix): string {
  const excess = excessOf(svdCostOf(A));
  return excess
    ? `It cannot be had: ${excess}.`
    : `--svd on computes it, in about ${secondsText(svdCostOf(A).seconds)}.`;
}
