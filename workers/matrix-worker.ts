// Reads a user's files, answers their problem, and computes the SVD. It is loaded for that alone and then ended, which frees all that it held.
import { expose } from 'comlink';
import type { Role } from '../src/io/matrices/matrix-file.ts';
import { type OwnFiles, sortFiles } from '../src/io/matrices/own-files.ts';
import { tomographyScan } from '../src/model/pictures/tomography.ts';
import type { OwnData, OwnMatrix } from '../src/model/own-data.ts';
import { finish, mapYields } from '../src/numerics/generators.ts';
import { type Answer, answer } from '../src/run/own/answer/answer.ts';
import { prepareMatrix, svdCostOf, withDecomposition } from '../src/run/own/prepare-matrix.ts';
import { checkVectors, withVectors } from '../src/run/own/prepare-vectors.ts';
import type { Vectors } from '../src/run/own/user-data.ts';
import { ownWarnings } from '../src/run/own/warnings.ts';
import type { Progress } from '../src/run/progress.ts';

/** The user's matrix, and their vectors as they gave them. */
export interface Source {
  readonly matrix?: OwnMatrix;
  readonly vectors: Vectors;
  /** There is one whenever there is a y. */
  readonly answer?: Answer;
  readonly isExample?: boolean;
  /** About the lab's solvers on these data. */
  readonly warnings?: readonly string[];
  readonly names: Partial<Record<Role, string>>;
}

export interface Change {
  readonly files?: readonly { readonly blob: Blob; readonly name: string; readonly role?: Role }[];
  /** To compute the SVD that was left out. */
  readonly svd?: true;
  /** To open the built-in example. */
  readonly example?: true;
}

export interface Opened {
  readonly source: Source;
  readonly data: OwnData;
  readonly notes: readonly string[];
}

const REPORT_MS = 100;
/** An SVD that takes longer than this would hold up the answer, which does not need it. */
const PROMPT_SECONDS = 1;
const EXAMPLE_NAMES = { matrix: 'the tomography example', x: 'its picture', y: 'its projections' };

const api = {
  /** Null if the one file is a vector that is neither x nor y. */
  async open(
    before: Source,
    { files = [], svd, example }: Change,
    report: (progress: Progress) => void,
  ): Promise<Opened | null> {
    const given = files.map(async ({ blob, ...rest }) => ({
      ...rest,
      bytes: new Uint8Array(await blob.arrayBuffer()),
    }));
    const found: OwnFiles | null = example
      ? { ...tomographyScan(), names: EXAMPLE_NAMES, notes: [] }
      : sortFiles(await Promise.all(given), before.matrix?.A);
    if (!found) return null;
    const { A, names, notes, ...fresh } = found;
    // The vectors of another matrix do not go with this one.
    const kept = A ? { vectors: {}, names: {} } : before;
    const vectors = { ...kept.vectors, ...fresh };

    let reported = -Infinity;
    const followed = <Result>(work: Generator<Progress, Result>): Result =>
      finish(
        mapYields(work, (progress) => {
          if (performance.now() - reported < REPORT_MS) return;
          reported = performance.now();
          report(progress);
        }),
      );
    const open = before.matrix as OwnMatrix;
    checkVectors(A ?? open.A, vectors);
    const { x, y } = vectors;
    const putOff = A && y && svdCostOf(A).seconds > PROMPT_SECONDS;
    const matrix = A
      ? followed(prepareMatrix(A, putOff ? false : undefined))
      : svd
        ? followed(withDecomposition(open))
        : open;
    const answered = y && (svd ? before.answer : followed(answer(matrix, { ...vectors, y })));
    const data = withVectors(matrix, vectors, x ? undefined : answered);
    const source = {
      matrix,
      vectors,
      answer: answered,
      isExample: A ? example : before.isExample,
      names: { ...kept.names, ...names },
    };
    return { source: { ...source, warnings: ownWarnings(data) }, data, notes };
  },
};

export type MatrixWorkerApi = typeof api;

expose(api);
