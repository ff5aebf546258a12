import { type ReactElement, useMemo } from 'react';
import { PRIORS } from '../../../model/priors/registry.ts';
import { trialsOf } from '../../../run/spec.ts';
import { curveStyles } from '../../charts/curve-style.ts';
import { Plot } from '../../charts/Plot.tsx';
import { useLook } from '../../charts/theme.ts';
import { useFocusResult } from '../../state/use-focus-result.ts';
import type { Focus } from '../../state/focus.ts';
import { useIteration } from '../../state/results.tsx';
import { setSettings, useLab } from '../../state/store.ts';
import { Caption, Placeholder, Toolbar, Waiting } from '../PanelParts.tsx';
import { NEGLIGIBLE, tailOf } from './distribution.ts';
import { percentText, priorFigure } from './figure.ts';
import { type Belief, beliefs, type Group } from './job.ts';

/** Of the last group, which has the most entries. */
function captionOf(t: number, groups: readonly Group[], { weights }: Belief): string {
  const { name, width, truth } = groups[groups.length - 1];
  const learned = percentText(1 - tailOf(weights[groups.length - 1], width, NEGLIGIBLE));
  const actual = truth ? `; in truth ${percentText(truth.negligible)} are` : '';
  const belief = `After iteration ${t} the denoiser believes that ${learned} of the ${name ? 'finest coefficients' : 'entries'} are below ${NEGLIGIBLE}${actual}.`;
  return `${belief} It learns from its noisy input alone${name ? ', each band on its own' : ''}.`;
}

function Learned({ focus }: { focus: Focus }): ReactElement {
  const look = useLook();
  const color = useLab(({ curves }) => curveStyles(curves, look.dark)[focus.index].color);
  const state = useFocusResult(focus, (spec) => ({ kind: beliefs, input: trialsOf(spec)[0] }));
  const t = useIteration(state.items.length);
  const [groups, belief] = [state.items[0]?.groups, state.items[t - 1]];
  const figure = useMemo(() => groups && priorFigure(look, color, groups, belief), [look, color, groups, belief]);
  if (!groups || !figure) return <Waiting state={state} />;
  const caption = captionOf(t, groups, belief);
  return (
    <>
      <Plot name="Learned prior" summary={caption} figure={figure} {...state.plot} />
      <Caption>{caption}</Caption>
    </>
  );
}

export default function PriorPanel({ focus }: { focus: Focus }): ReactElement {
  const { learns, label } = PRIORS[focus.spec.settings.prior];
  const offered = useLab(({ curves }) => !curves[focus.index].overrides.prior);
  return (
    <>
      <Toolbar focus={focus} />
      {learns ? (
        <Learned focus={focus} />
      ) : (
        <Placeholder>
          <p className="max-w-sm">
            {focus.label} is given its prior, {label}, so it has nothing to learn.
          </p>
          {offered && (
            <button type="button" className="button primary" onClick={() => setSettings({ prior: 'learned' })}>
              Learn the prior instead
            </button>
          )}
        </Placeholder>
      )}
    </>
  );
}
