// Reads a user's file in a worker of its own, with progress on the page and a way to cancel.
import { create } from 'zustand';
import { Progress } from '../../run/progress.ts';

/** The work under way, if any. */
export const useOpening = create<{ progress?: Progress; cancel?(): void }>()(() => ({}));

/** It cancels any earlier work, and ends the worker afterwards. It gives undefined if it is cancelled in turn. */
export function inWorker<Result>(
  worker: Worker,
  activity: string,
  work: (report: (progress: Progress) => void) => Promise<Result>,
): Promise<Result | undefined> {
  useOpening.getState().cancel?.();
  let cancel: () => void;
  const isCurrent = (): boolean => useOpening.getState().cancel === cancel;
  return new Promise<Result | undefined>((resolve, reject) => {
    cancel = () => resolve(undefined);
    useOpening.setState({ progress: new Progress(activity, 0), cancel });
    worker.onerror = () => reject(new Error('The reader could not be loaded. Check the connection, and try again.'));
    work((progress) => isCurrent() && useOpening.setState({ progress })).then(resolve, reject);
  }).finally(() => {
    worker.terminate();
    if (isCurrent()) useOpening.setState({}, true);
  });
}
