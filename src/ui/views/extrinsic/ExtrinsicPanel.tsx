import { type ReactElement, useMemo } from 'react';
import { EXACT_MSE } from '../../../run/results.ts';
import { fixed } from '../../../run/text.ts';
import { useTheme } from '../../charts/theme.ts';
import { useInspection } from '../../state/use-focus-result.ts';
import { CaptionedPlot, Placeholder, Toolbar, Waiting } from '../PanelParts.tsx';
import type { ViewProps } from '../registry.ts';
import { extrinsicFigure } from './figure.ts';

export default function ExtrinsicPanel({ focus }: ViewProps): ReactElement {
  const theme = useTheme();
  const { state, t, frame } = useInspection(focus);
  const figure = useMemo(() => frame && extrinsicFigure(theme, frame), [theme, frame]);
  if (!frame || !figure) return <Waiting state={state} />;
  if (frame.mse <= EXACT_MSE)
    return (
      <Placeholder>
        At t = {t} the estimate is exact, so its error has no direction. Move the time line back.
      </Placeholder>
    );
  const caption = `At t = ${t}, the error of the denoiser’s input makes an angle of ${fixed(frame.posterior.degrees, 0)}° with the error of its output, and of ${fixed(frame.extrinsic.degrees, 0)}° after the extrinsic step and before any damping.`;
  return (
    <>
      <Toolbar focus={focus} />
      <CaptionedPlot name="Extrinsic step" state={state} figure={figure} caption={caption} />
    </>
  );
}
