import { sizesOf } from '../../model/recipe.ts';
import { singularValuesAmong, withoutStructuralZeros } from '../../model/spectra/structural-zeros.ts';
import type { Settings } from '../settings/settings.ts';
import { countText } from '../text.ts';

function structuralZerosNote(count: number): string {
  return `Left out ${countText(count, 'structural zero')}, which the larger of AAᴴ and AᴴA has whatever A is.`;
}

/** The roots of a file's eigenvalues, which may be those of either product of a matrix of any size with this δ. */
export function fromEigenvalues(
  roots: readonly number[],
  settings: Settings,
): { values: readonly number[]; notes: string[] } {
  const values = withoutStructuralZeros(roots, sizesOf(settings));
  return { values, notes: values === roots ? [] : [structuralZerosNote(roots.length - values.length)] };
}

/** How the user's own values become the min(M, N) singular values of A. */
export function spectrumNotes(settings: Settings): string[] {
  if (settings.spectrum !== 'custom') return [];
  const sizes = sizesOf(settings);
  const [used, needed] = [singularValuesAmong(settings.values, sizes), Math.min(sizes.m, sizes.n)];
  const dropped = settings.values.length - used.length;
  if (dropped > 0) return [structuralZerosNote(dropped)];
  if (used.length === needed) return [];
  const resampled = `The spectrum has ${countText(used.length, 'value')}, resampled by quantile to min(M, N) = ${needed}.`;
  const zeros =
    'Its zeros are kept, and lower the rank of A. If they are structural, set N and δ to those of your matrix.';
  return used.at(-1) === 0 ? [resampled, zeros] : [resampled];
}
