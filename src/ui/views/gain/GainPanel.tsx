import { type ReactElement, useMemo } from 'react';
import { levelText } from '../../../run/text.ts';
import { SOLVERS } from '../../../solvers/registry.ts';
import { jobFor } from '../../../teaching/evidence.ts';
import { useTheme } from '../../charts/theme.ts';
import { useFocusResult } from '../../state/use-focus-result.ts';
import { useIteration } from '../../state/results.tsx';
import { CaptionedPlot, Toolbar, Waiting } from '../PanelParts.tsx';
import type { ViewProps } from '../registry.ts';
import { gainFigure } from './figure.ts';

export default function GainPanel({ focus }: ViewProps): ReactElement {
  const theme = useTheme();
  const state = useFocusResult(focus, (spec) => jobFor('gains', spec));
  const t = useIteration(state.items.length);
  const name = SOLVERS[focus.spec.solver].family === 'oamp' ? null : focus.label;
  const figure = useMemo(
    () => (t > 0 ? gainFigure(theme, state.items, t, name) : undefined),
    [theme, state.items, t, name],
  );
  if (!figure) return <Waiting state={state} />;
  const { lmmse, matched } = state.items[t - 1];
  const caption = `At t = ${t}, the LMMSE filter would give the denoiser an error of ${levelText(lmmse.inputVariance)}, and the matched filter ${levelText(matched.inputVariance)}. Each gain has the mean 1 over all N eigenvalues.`;
  return (
    <>
      <Toolbar focus={focus} />
      <CaptionedPlot name="Gain of the linear stage" state={state} figure={figure} caption={caption} />
    </>
  );
}
