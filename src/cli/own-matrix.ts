// Reads --matrix, --x and --y.
import { existsSync } from 'node:fs';
import { MAX_MATRIX_FILE_BYTES } from '../io/matrices/limits.ts';
import { readMatrix, type ReadOptions, readVector } from '../io/matrices/matrix-file.ts';
import type { FieldVector, OwnData, OwnMatrix } from '../model/own-data.ts';
import { finish, mapYields } from '../numerics/generators.ts';
import { excessOf } from '../run/limits.ts';
import { checkVectors, withVectors } from '../run/own/prepare-vectors.ts';
import { prepareMatrix, svdCostOf } from '../run/own/prepare-matrix.ts';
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
  const [, path = argument, name] = existsSync(argument) ? [] : (/^(..+):(\w+)$/.exec(argument) ?? []);
  const own: string[] = [];
  const content = await readInputFile(path, (bytes) => read(bytes, { name, notes: own }), MAX_MATRIX_FILE_BYTES);
  notes.push(...own.map((note) => `${path}: ${note}`));
  return content;
}

function* withProgress<Result>(work: Generator<Progress, Result>): Generator<void, Result> {
  const start = performance.now();
  let show: ReturnType<typeof progressMeter> | undefined;
  const result = yield* mapYields(work, ({ activity, fraction }) => {
    if (!show && performance.now() - start > QUIET_MS) {
      tell(`${activity}.`);
      show = progressMeter(1, `${activity}: `, start);
    }
    show?.(fraction);
  });
  show?.(1);
  return result;
}

export async function readOwnData(flags: OwnMatrixFlags, notes: string[]): Promise<OwnData> {
  const vector = (role: 'x' | 'y', path?: string): Promise<FieldVector> | undefined =>
    path ? readArray(path, notes, (bytes, options) => readVector(bytes, role, options)) : undefined;
  const A = await readArray(flags.matrix, notes, readMatrix);
  const vectors = { x: await vector('x', flags.x), y: await vector('y', flags.y), noiseVariance: flags.noise };
  checkVectors(A, vectors);
  const matrix = finish(withProgress(prepareMatrix(A, flags.svd)));
  const own = withVectors(matrix, vectors);
  if (!matrix.svd && flags.svd === undefined)
    notes.push(`The SVD was left out, so the solvers estimate the eigenvalues. ${svdOffer(matrix)}`);
  return own;
}

/** For a message about a matrix without its SVD. */
export function svdOffer({ A }: OwnMatrix): string {
  const excess = excessOf(svdCostOf(A));
  return excess
    ? `It cannot be had: ${excess}.`
    : `--svd on computes it, in about ${secondsText(svdCostOf(A).seconds)}.`;
}
