import { type ReactElement, useMemo } from 'react';
import type { Denoising } from '../../../run/jobs/denoising.ts';
import { isConstellation } from '../../../run/spec.ts';
import { fixed } from '../../../run/text.ts';
import { jobFor } from '../../../teaching/evidence.ts';
import { useTheme } from '../../charts/theme.ts';
import { useFocusResult } from '../../state/use-focus-result.ts';
import { useIteration } from '../../state/results.tsx';
import { CaptionedPlot, Toolbar } from '../PanelParts.tsx';
import type { ViewProps } from '../registry.ts';
import { denoiserFigure } from './figure.ts';

function captionOf({ noise, threshold, slope, shrunkShare }: Denoising, t: number, complex: boolean): string {
  const rounded = (value: number): number => Number(value.toPrecision(2));
  const kind = threshold
    ? `is soft thresholding at θ = ${rounded(threshold)}.`
    : `is the posterior mean for noise of standard deviation ${rounded(noise)}.`;
  const shrunk =
    threshold || shrunkShare < 0.01
      ? ''
      : ` It shrinks ${Math.round(100 * shrunkShare)}% of the entries to less than half.`;
  return (
    `At t = ${t} the denoiser η ${kind}${shrunk} Its divergence, the mean slope ⟨η′⟩, is ${fixed(slope, 2)}. ` +
    `The histogram shows square roots of counts${complex ? ', and all values are real parts' : ''}.`
  );
}

export default function DenoiserPanel({ focus }: ViewProps): ReactElement {
  const theme = useTheme();
  const { spec } = focus;
  const state = useFocusResult(focus, (run) => jobFor('denoising', run));
  const t = useIteration(state.items.length);
  const frame: Denoising | undefined = state.items[t - 1];
  // A constellation has no point at zero, so a close-up there would show nothing.
  const magnify = !isConstellation(spec.settings);
  const figure = useMemo(() => frame && denoiserFigure(theme, frame, magnify), [theme, frame, magnify]);
  const caption = frame ? captionOf(frame, t, spec.settings.field === 'complex') : '';
  return (
    <>
      <Toolbar focus={focus} />
      <CaptionedPlot name="Denoiser" state={state} figure={figure} caption={caption} />
    </>
  );
}
