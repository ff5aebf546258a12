import { useMemo } from 'react';
import { largeControlOf, smallSizeText } from '../../teaching/small-size.ts';
import { useCurves } from './use-curves.ts';
import { useStable } from './use-latest.ts';
import { useResults, useResultsPlot } from './results.tsx';

/** Runs the curves that fell short again at a large N, and says so if that mends them. Null while they run. */
export function useSmallSizeText(wanted: boolean): string | null {
  const results = useResults();
  const { live } = useResultsPlot();
  const control = useStable(useMemo(() => (wanted && !live ? largeControlOf(results) : null), [wanted, live, results]));
  const { full } = useCurves(control, 'median');
  return full.every(({ settled }) => settled) ? smallSizeText(results, full) : null;
}
