// Reads a user's files, and computes the SVD. It is loaded for that alone and then ended, which frees all that it held.
import { expose } from 'comlink';
import type { Role } from '../src/io/matrices/matrix-file.ts';
import { sortFiles } from '../src/io/matrices/own-files.ts';
import type { OwnData, OwnMatrix } from '../src/model/own-data.ts';
import { finish, mapYields } from '../src/numerics/generators.ts';
import { prepareMatrix, withDecomposition } from '../src/run/own/prepare-matrix.ts';
import { checkVectors, type Vectors, withVectors } from '../src/run/own/prepare-vectors.ts';
import { ownWarnings } from '../src/run/own/warnings.ts';
import type { Progress } from '../src/run/progress.ts';

/** The user's matrix, and their vectors as they gave them. */
export interface Source {
  readonly matrix?: OwnMatrix;
  readonly vectors: Vectors;
  readonly names: Partial<Record<Role, string>>;
}

export interface Change {
  readonly files?: readonly { readonly blob: Blob; readonly name: string; readonly role?: Role }[];
  /** To compute the SVD that was left out. */
  readonly svd?: true;
}

export interface Opened {
  readonly source: Required<Source>;
  readonly data: OwnData;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

const REPORT_MS = 100;

const api = {
  /** Null if the one file is a vector that is neither x nor y. */
  async open(
    before: Source,
    { files = [], svd }: Change,
    report: (progress: Progress) => void,
  ): Promise<Opened | null> {
    const given = files.map(async ({ blob, ...rest }) => ({
      ...rest,
      bytes: new Uint8Array(await blob.arrayBuffer()),
    }));
    const found = sortFiles(await Promise.all(given), before.matrix?.A);
    if (!found) return null;
    const { A, names, notes, ...fresh } = found;
    // The vectors of another matrix do not go with this one.
    const kept = A ? { vectors: {}, names: {} } : before;
    const vectors = { ...kept.vectors, ...fresh };

    let reported = -Infinity;
    const followed = (work: Generator<Progress, OwnMatrix>): OwnMatrix =>
      finish(
        mapYields(work, (progress) => {
          if (performance.now() - reported < REPORT_MS) return;
          reported = performance.now();
          report(progress);
        }),
      );
    if (A) checkVectors(A, vectors);
    const open = before.matrix as OwnMatrix;
    const matrix = A ? followed(prepareMatrix(A)) : svd ? followed(withDecomposition(open)) : open;

    // A file's y must not keep its matrix out for want of a noise variance, which can then be typed in.
    const waits = vectors.y && !vectors.x && vectors.noiseVariance === undefined && !matrix.svd;
    const data = withVectors(matrix, waits ? {} : vectors);
    if (waits) checkVectors(matrix.A, vectors);
    const waiting = waits
      ? ['y is not in use yet: give its noise variance, or compute the SVD so that it can be learned.']
      : [];
    const source = { matrix, vectors, names: { ...kept.names, ...names } };
    return { source, data, notes, warnings: [...waiting, ...ownWarnings(data)] };
  },
};

export type MatrixWorkerApi = typeof api;

expose(api);
