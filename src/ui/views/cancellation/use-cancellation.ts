import { useMemo } from 'react';
import type { Job } from '../../../run/jobs/job.ts';
import type { cancellation } from '../../../run/jobs/cancellation.ts';
import { formatInfo, log10Digits } from '../../../numerics/formats/names.ts';
import type { FormatInfo } from '../../../numerics/formats/format.ts';
import type { BasisId } from '../../../solvers/gradient/bases.ts';
import { basisOf, sumsTraces } from '../../../run/spec.ts';
import { type Result, useResult } from '../../state/use-result.ts';
import { type Focus, useFocus } from '../../state/focus.ts';
import { useFocusResult } from '../../state/use-focus-result.ts';
import { useIteration } from '../../state/results.tsx';
import { useLab } from '../../state/store.ts';
import { heatmapJob, sumJob } from './job.ts';

/** The cancellation analysis of the curve that the panel explains, with one row for each iteration so far. */
export interface Cancellation {
  readonly focus: Focus | null;
  readonly state: Result<typeof cancellation>;
  readonly format: FormatInfo;
  /** The basis that this curve's solver uses. */
  readonly basis: BasisId;
  /** The first iteration in which some ω has a condition number of 1/u or more, and so may have no correct digit. */
  readonly digitLoss: { readonly curve: number; readonly iteration: number; readonly format: string } | null;
}

/** The analysis is computed only while it is `wanted`. */
export function useCancellation(wanted: boolean): Cancellation {
  const focus = useFocus(sumsTraces);
  const measured = useLab(({ view }) => view.heat === 'error');
  const state = useFocusResult(wanted ? focus : null, (spec) => heatmapJob(spec, measured), {
    tag: focus?.spec.settings.precision ?? 'fp64',
  });
  // The format of the rows on show, which may be a moment behind the slider.
  const format = useMemo(() => formatInfo(state.tag) as FormatInfo, [state.tag]);
  const basis = (focus && basisOf(focus.spec)) ?? 'power';
  const iteration = 1 + state.items.findIndex((row) => row[basis].factor.some((value) => value >= log10Digits(format)));
  const curve = focus?.index ?? 0;
  const digitLoss = useMemo(
    () => (iteration > 0 ? { curve, iteration, format: format.label } : null),
    [curve, iteration, format.label],
  );
  return { focus, state, format, basis, digitLoss };
}

/** One cell of the heatmap: the weight ω_{t,k} of estimate k at iteration t, in one basis. */
export interface Cell {
  readonly t: number;
  readonly k: number;
  readonly basis: BasisId;
}

/** The cell at the time line's t and the chosen k, or the nearest that exists. Null before the first row. */
export function useCell({ state, basis: own }: Cancellation): Cell | null {
  const t = useIteration(state.items.length);
  const k = useLab(({ view }) => view.k);
  const chosen = useLab(({ view }) => view.sumbasis);
  const basis = chosen === 'own' ? own : chosen;
  const oldest = t + 1 - (state.items[t - 1]?.omega.length ?? 1);
  return useMemo(() => (t > 0 ? { t, k: Math.min(t, Math.max(oldest, k)), basis } : null), [t, k, oldest, basis]);
}

/** The details of that cell's sum. */
export function useOpenSum({ focus, state }: Cancellation, cell: Cell | null): Result<typeof sumJob> {
  const row = cell && state.items[cell.t - 1];
  const rows = state.items;
  // Rows are only ever appended, so the job need change only when the cell's own row does.
  const job = useMemo((): Job<typeof sumJob> | null => {
    if (!focus || !cell || !row) return null;
    const steps = rows.slice(cell.k - 1, cell.t).map(({ innerSteps }) => innerSteps);
    const log10Factor = row[cell.basis].factor.at(cell.k - cell.t - 1) ?? 0;
    return { kind: sumJob, input: { ...focus.spec, basis: cell.basis, steps, log10Factor } };
    // eslint-disable-next-line react-hooks/exhaustive-deps
  }, [focus, cell, row]);
  return useResult(() => job);
}
