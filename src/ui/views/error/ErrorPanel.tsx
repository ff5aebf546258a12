import { type ReactElement, useMemo } from 'react';
import { fixed, levelText } from '../../../run/text.ts';
import { widthOf } from '../../../numerics/linalg/vectors.ts';
import { SOLVERS, solvesLasso } from '../../../solvers/registry.ts';
import { useTheme } from '../../charts/theme.ts';
import type { ViewProps } from '../registry.ts';
import { errorFigure, histogramFigure } from './figure.ts';
import { CaptionedPlot, Toolbar } from '../PanelParts.tsx';
import { useInspection } from '../../state/use-focus-result.ts';

export default function ErrorPanel({ focus, only }: ViewProps): ReactElement {
  const theme = useTheme();
  const { state, t, frame } = useInspection(focus);
  const { field, T } = focus.spec.settings;
  // A scene that names its curve shows only the histogram, without the correlations.
  const figure = useMemo(
    () => frame && (only ? histogramFigure : errorFigure)(theme, frame.error, widthOf(field), T),
    [theme, frame, field, T, only],
  );
  const { solver } = focus.spec;
  const assumesNone = solvesLasso(solver) && !SOLVERS[solver].transfer;
  const claim = assumesNone ? 'the solver assumes none, so the Gaussian has its estimated MSE,' : 'the solver assumed';
  const caption = frame
    ? `At t = ${t} the error r_t − x of the denoiser’s input has the variance ${levelText(frame.error.variance)}, and ${claim} ${levelText(frame.error.believed)}. ` +
      `Its kurtosis is ${fixed(frame.error.kurtosis, 2)} (a Gaussian’s is 3), and its correlation with x is ${fixed(frame.error.correlationWithSignal, 2)}.`
    : '';
  return (
    <>
      <Toolbar focus={focus} />
      <CaptionedPlot name="Error at the denoiser" state={state} figure={figure} caption={caption} />
    </>
  );
}
