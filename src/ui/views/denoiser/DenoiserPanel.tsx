import { type ReactElement, useMemo } from 'react';
import { PRIORS } from '../../../model/priors/registry.ts';
import type { Denoising } from '../../../run/jobs/denoising.ts';
import { fixed } from '../../../run/text.ts';
import { jobFor } from '../../../teaching/evidence.ts';
import { Plot } from '../../charts/Plot.tsx';
import { useLook } from '../../charts/theme.ts';
import { useFocusResult } from '../../state/use-focus-result.ts';
import type { Focus } from '../../state/focus.ts';
import { useIteration } from '../../state/results.tsx';
import { Caption, Toolbar, Waiting } from '../PanelParts.tsx';
import { denoiserFigure } from './figure.ts';

function captionOf({ noise, slope, silenced }: Denoising, t: number, complex: boolean): string {
  return (
    `At t = ${t} the denoiser expects noise of size ${Number(noise.toPrecision(2))}. ` +
    `${silenced >= 0.01 ? `It cuts ${Math.round(100 * silenced)}% of the entries to less than half. ` : ''}Its mean slope is ${fixed(slope, 2)}. ` +
    `Bars are square roots of counts${complex ? ', and all values are real parts' : ''}.`
  );
}

export default function DenoiserPanel({ focus }: { focus: Focus }): ReactElement {
  const look = useLook();
  const { spec } = focus;
  const state = useFocusResult(focus, (run) => jobFor('denoising', run));
  const t = useIteration(state.items.length);
  const frame: Denoising | undefined = state.items[t - 1];
  const { prior, field, mu } = spec.settings;
  // Nothing of a constellation is near zero.
  const magnify = !PRIORS[prior].create(field, mu).levels;
  const figure = useMemo(() => frame && denoiserFigure(look, frame, magnify), [look, frame, magnify]);
  const caption = frame ? captionOf(frame, t, field === 'complex') : '';
  return (
    <>
      <Toolbar focus={focus} />
      {figure ? (
        <>
          <Plot name="Denoiser" summary={caption} figure={figure} {...state.plot} />
          <Caption>{caption}</Caption>
        </>
      ) : (
        <Waiting state={state} />
      )}
    </>
  );
}
