// Sentences on what the runs round to a chosen format, and what stays in FP64.
import { formatInfo } from '../numerics/formats/names.ts';
import { type RunSpec, whyIgnored } from '../run/spec.ts';
import { listText } from '../run/text.ts';

const formatsText = (ids: readonly string[]): string =>
  listText([...new Set(ids)].map((id) => formatInfo(id)?.label ?? id));

/** What the setting `vectors` rounds in these runs. Null if it rounds nothing. */
export function roundedVectorsText(specs: readonly RunSpec[]): string | null {
  const ids = specs.map(({ settings }) => settings.vectors).filter((id) => id !== 'fp64');
  if (ids.length === 0) return null;
  const which = ids.length < specs.length ? 'For some curves, the' : 'The';
  return `${which} input and output of each matvec are rounded to ${formatsText(ids)}; all other vector arithmetic stays in FP64.`;
}

/** The whole account: the scalar coefficients, and then the vectors. */
export function roundingText(specs: readonly RunSpec[]): string {
  const ids = specs.filter((spec) => !whyIgnored('precision', spec)).map(({ settings }) => settings.precision);
  const scalars = ids.every((id) => id === 'fp64')
    ? 'All scalars are computed in FP64.'
    : `Every operation on the memory’s scalar coefficients is rounded to ${formatsText(ids)}.`;
  return `${scalars} ${roundedVectorsText(specs) ?? 'All vectors stay in FP64.'}`;
}
