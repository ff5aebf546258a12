import { type ReactElement, useMemo } from 'react';
import { PRIORS } from '../../../model/priors/registry.ts';
import { trialsOf } from '../../../run/spec.ts';
import { percentText } from '../../../run/text.ts';
import { curveStyles } from '../../charts/curve-style.ts';
import { useTheme } from '../../charts/theme.ts';
import { useFocusResult } from '../../state/use-focus-result.ts';
import { useIteration } from '../../state/results.tsx';
import { setSettings, useLab } from '../../state/store.ts';
import { Button } from '../../widgets/Button.tsx';
import { CaptionedPlot, Placeholder, Toolbar, Waiting } from '../PanelParts.tsx';
import type { ViewProps } from '../registry.ts';
import { NEGLIGIBLE, tailOf } from './distribution.ts';
import { priorFigure } from './figure.ts';
import { type LearnedPrior, learnedPriors, type Group } from './job.ts';

/** The caption describes the last group, which has the most entries. */
function captionOf(t: number, groups: readonly Group[], { weights }: LearnedPrior): string {
  const { name, width, truth } = groups[groups.length - 1];
  const learned = percentText(1 - tailOf(weights[groups.length - 1], width, NEGLIGIBLE));
  const actual = truth ? `; the true fraction is ${percentText(truth.negligible)}` : '';
  const summary = `After iteration ${t} the learned prior puts ${learned} of the ${name ? 'finest wavelet coefficients' : 'entries'} below ${NEGLIGIBLE}${actual}.`;
  return `${summary} It is fitted to the denoiser’s input by expectation maximisation${name ? ', for each subband separately' : ''}.`;
}

function Learned({ focus }: ViewProps): ReactElement {
  const theme = useTheme();
  const color = useLab(({ curves }) => curveStyles(curves, theme.dark)[focus.index].color);
  const state = useFocusResult(focus, (spec) => ({ kind: learnedPriors, input: trialsOf(spec)[0] }));
  const t = useIteration(state.items.length);
  const [groups, prior] = [state.items[0]?.groups, state.items[t - 1]];
  const figure = useMemo(() => groups && priorFigure(theme, color, groups, prior), [theme, color, groups, prior]);
  if (!groups || !figure) return <Waiting state={state} />;
  const caption = captionOf(t, groups, prior);
  return <CaptionedPlot name="Learned prior" state={state} figure={figure} caption={caption} />;
}

export default function PriorPanel({ focus }: ViewProps): ReactElement {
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
            <Button className="primary" onClick={() => setSettings({ prior: 'learned' })}>
              Learn the prior instead
            </Button>
          )}
        </Placeholder>
      )}
    </>
  );
}
