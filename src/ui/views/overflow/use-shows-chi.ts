import { SOLVERS } from '../../../solvers/registry.ts';
import { useLab } from '../../state/store.ts';

/** χ is shown beside w, unless a scene chose curves that do not store it, since a later step may introduce it. */
export function useShowsChi(only: readonly number[] | undefined): boolean {
  return useLab(({ curves }) => only?.some((i) => curves[i] && SOLVERS[curves[i].solver].traces === 'χ') ?? true);
}
