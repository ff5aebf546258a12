import { type ReactElement, useMemo } from 'react';
import { newestHolding } from '../../../run/jobs/inspection.ts';
import { countText, fixed } from '../../../run/text.ts';
import { SOLVERS } from '../../../solvers/registry.ts';
import { useTheme } from '../../charts/theme.ts';
import type { ViewProps } from '../registry.ts';
import { memoryFigure } from './figure.ts';
import { CaptionedPlot, Toolbar } from '../PanelParts.tsx';
import { useInspection } from '../../state/use-focus-result.ts';

const SHARE = 0.99;

function captionOf(weights: Float32Array, t: number): string {
  const needed = newestHolding(weights, SHARE);
  return `The memory sum of iteration ${t} has ${countText(weights.length, 'term')}. The newest estimate has the weight ${fixed(weights[weights.length - 1], 2)}, and ${100 * SHARE}% of the total absolute weight is on the newest ${needed}.`;
}

export default function MemoryPanel({ focus }: ViewProps): ReactElement {
  const theme = useTheme();
  const { state, t, frame } = useInspection(focus);
  const weights = frame?.memoryWeights;
  const { solver, settings } = focus.spec;
  const symbol = SOLVERS[solver].polynomials ? 'ω' : 'p';
  const figure = useMemo(
    () => weights && memoryFigure({ theme, weights, t, T: settings.T, symbol }),
    [theme, weights, t, settings.T, symbol],
  );
  const caption = weights ? captionOf(weights, t) : '';
  return (
    <>
      <Toolbar focus={focus} />
      <CaptionedPlot name="Memory weights" state={state} figure={figure} caption={caption} />
    </>
  );
}
