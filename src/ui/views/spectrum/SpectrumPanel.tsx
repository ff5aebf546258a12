import { type ReactElement, useMemo } from 'react';
import type { ViewProps } from '../registry.ts';
import { spectrumJob, type SpectrumSample } from './job.ts';
import { countText, powerText } from '../../../run/text.ts';
import { useTheme } from '../../charts/theme.ts';
import { spectrumFigure } from './figure.ts';
import { CaptionedPlot, Toolbar, waitingText } from '../PanelParts.tsx';
import { useProblemJob } from '../../state/use-focus-result.ts';

function captionOf({ singularValues, count, zeros }: SpectrumSample): string {
  const [largest, smallest] = [singularValues[0], singularValues[singularValues.length - 1]].map(Math.log10);
  const rest = zeros > 0 ? ` The matrix AAᴴ also has ${countText(zeros, 'zero eigenvalue')}.` : '';
  return `A has ${countText(count, 'positive singular value')}, from ${powerText(largest)} down to ${powerText(smallest)}. Their ratio, the condition number κ, is ${powerText(largest - smallest)}.${rest}`;
}

export default function SpectrumPanel({ focus }: ViewProps): ReactElement {
  const theme = useTheme();
  const state = useProblemJob(spectrumJob, focus);
  const sample = state.value;
  const figure = useMemo(() => spectrumFigure(theme, sample), [theme, sample]);
  const caption = state.result ? captionOf(state.result) : waitingText(state);
  return (
    <>
      <Toolbar focus={focus} />
      <CaptionedPlot name="Spectrum" state={state} figure={figure} caption={caption} />
    </>
  );
}
