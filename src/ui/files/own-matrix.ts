// Opens a user's matrix and vectors, in a worker of their own. Until that succeeds, nothing changes.
import { proxy, wrap } from 'comlink';
import { create } from 'zustand';
import type { Change, MatrixWorkerApi, Opened, Source } from '../../../workers/matrix-worker.ts';
import { checkFileSize } from '../../io/files/limits.ts';
import { MAX_MATRIX_FILE_BYTES } from '../../io/matrices/limits.ts';
import { Progress } from '../../run/progress.ts';
import { notify, useLab } from '../state/store.ts';

export type { Source };

const NO_SOURCE: Source = { vectors: {}, names: {} };
const sources = new WeakMap<object, Source>();

/** The work under way, if any. */
export const useOpening = create<{ progress?: Progress; cancel?(): void }>()(() => ({}));

export function sourceOf(file: object | undefined): Source {
  return (file && sources.get(file)) ?? NO_SOURCE;
}

/** Gives undefined if it is cancelled. */
function inWorker(before: Source, change: Change): Promise<Opened | null | undefined> {
  useOpening.getState().cancel?.();
  const worker = new Worker(new URL('../../../workers/matrix-worker.ts', import.meta.url), { type: 'module' });
  let cancel: () => void;
  const isCurrent = (): boolean => useOpening.getState().cancel === cancel;
  return new Promise<Opened | null | undefined>((resolve, reject) => {
    cancel = () => resolve(undefined);
    useOpening.setState({ progress: new Progress('Reading', 0), cancel });
    worker.onerror = () => reject(new Error('The reader could not be loaded. Check the connection, and try again.'));
    const report = proxy((progress: Progress) => isCurrent() && useOpening.setState({ progress }));
    wrap<MatrixWorkerApi>(worker).open(before, change, report).then(resolve, reject);
  }).finally(() => {
    worker.terminate();
    if (isCurrent()) useOpening.setState({}, true);
  });
}

/** It throws the reason for a refusal, and gives false if the one file is a vector that is neither x nor y. */
export async function changeOwnData(change: Change, before = sourceOf(useLab.getState().file)): Promise<boolean> {
  for (const { blob, name } of change.files ?? []) checkFileSize(blob.size, MAX_MATRIX_FILE_BYTES, name);
  const opened = await inWorker(before, change);
  if (!opened) return opened === undefined;
  const { source, data, notes, warnings } = opened;
  sources.set(data, source);
  useLab.setState({ file: data, fileName: source.names.matrix, gesture: null, notices: [] });
  if (notes.length > 0) notify({ tone: 'info', text: notes.join(' ') });
  for (const text of warnings) notify({ tone: 'warning', text });
  return true;
}

export const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
