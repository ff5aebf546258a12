// Opens a user's matrix and vectors, in a worker of their own. Until that succeeds, nothing changes.
import { proxy, wrap } from 'comlink';
import { create } from 'zustand';
import type { Change, MatrixWorkerApi, Source } from '../../../workers/matrix-worker.ts';
import { checkFileSize } from '../../io/files/limits.ts';
import { MAX_MATRIX_FILE_BYTES } from '../../io/matrices/limits.ts';
import { notify, useLab } from '../state/store.ts';
import { inWorker } from './in-worker.ts';

export type { Source };

const NO_SOURCE: Source = { vectors: {}, names: {} };
const sources = new WeakMap<object, Source>();

/** A problem's answer is shown in place of the lab, until the user asks to compare the lab's solvers on it. */
export const useOwnScreen = create<{ comparing?: Source['answer'] }>()(() => ({}));

export function sourceOf(file: object | undefined): Source {
  return (file && sources.get(file)) ?? NO_SOURCE;
}

export function warnAboutOwnData(): void {
  for (const text of sourceOf(useLab.getState().file).warnings ?? []) notify({ tone: 'warning', text });
}

/** It throws the reason for a refusal, and gives false if the one file is a vector that is neither x nor y. */
export async function changeOwnData(change: Change, before = sourceOf(useLab.getState().file)): Promise<boolean> {
  for (const { blob, name } of change.files ?? []) checkFileSize(blob.size, MAX_MATRIX_FILE_BYTES, name);
  const worker = new Worker(new URL('../../../workers/matrix-worker.ts', import.meta.url), { type: 'module' });
  const opened = await inWorker(worker, 'Reading', (report) =>
    wrap<MatrixWorkerApi>(worker).open(before, change, proxy(report)),
  );
  if (!opened) return opened === undefined;
  const { source, data, notes } = opened;
  // The worker returns a copy of an answer that it did not change.
  sources.set(data, change.svd ? { ...source, answer: before.answer } : source);
  useLab.setState({ file: data, fileName: source.names.matrix, gesture: null, notices: [] });
  if (notes.length > 0) notify({ tone: 'info', text: notes.join(' ') });
  // The warnings concern the lab's solvers, so behind an answer they wait.
  if (!source.answer || change.svd) warnAboutOwnData();
  return true;
}

export function computeSvd(): void {
  changeOwnData({ svd: true }).catch((error: unknown) => notify({ tone: 'warning', text: reasonOf(error) }));
}

export const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
