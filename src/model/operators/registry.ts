import { blur } from './blur.ts';
import { gaussian, haar } from './haar.ts';
import type { MatrixKind } from './matrix-kind.ts';
import { mimo } from './mimo.ts';
import { transform } from './transform.ts';

export const MATRICES = { transform, haar, gaussian, mimo, blur } satisfies Record<string, MatrixKind>;

export type MatrixId = keyof typeof MATRICES;
