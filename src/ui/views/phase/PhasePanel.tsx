import { type ReactElement, useMemo } from 'react';
import { VIEW } from '../../../io/links/view-keys.ts';
import { SETTINGS } from '../../../run/settings/settings.ts';
import { thresholdsOf, thresholdsText } from '../../../teaching/phase-text.ts';
import { Legend } from '../../charts/Legend.tsx';
import { useTheme } from '../../charts/theme.ts';
import { ViewToggle } from '../../controls/ViewOptions.tsx';
import { setSettings, useLab } from '../../state/store.ts';
import { useFocusResult } from '../../state/use-focus-result.ts';
import { Button } from '../../widgets/Button.tsx';
import { CaptionedPlot, Placeholder, Toolbar } from '../PanelParts.tsx';
import type { ViewProps } from '../registry.ts';
import { phaseFigure } from './figure.ts';
import { boundariesJob } from './job.ts';
import { MatrixCaveat } from './MatrixCaveat.tsx';
import { useRuns } from './use-runs.ts';

function nearestStop(name: 'delta' | 'mu', value: number): number {
  const { min, max, step = 1 } = SETTINGS[name];
  return Math.min(max, Math.max(min, Number((step * Math.round(value / step)).toFixed(3))));
}

/** Sets δ and μ. Where the curve has a value of its own, that one changes too. */
function movePoint(index: number, x: number, y: number): void {
  const changes = { delta: nearestStop('delta', x), mu: nearestStop('mu', y) };
  useLab.setState(({ settings, curves }) => {
    const { solver, overrides } = curves[index];
    const own = Object.entries(changes).filter(([name]) => name in overrides);
    return {
      settings: { ...settings, ...changes },
      curves:
        own.length > 0
          ? curves.with(index, { solver, overrides: { ...overrides, ...Object.fromEntries(own) } })
          : curves,
      gesture: 'phase',
    };
  });
}

function PhaseDiagram({ focus }: ViewProps): ReactElement {
  const theme = useTheme();
  const { index, spec } = focus;
  const state = useFocusResult(focus, ({ settings: { field, snr } }) => ({
    kind: boundariesJob,
    input: { field, snr },
  }));
  const showsRuns = useLab(({ view }) => view.runs);
  const runs = useRuns(spec, showsRuns);
  const { delta, mu } = spec.settings;
  const rows = state.value;
  const figure = useMemo(
    () =>
      rows &&
      phaseFigure(theme, rows, showsRuns ? runs : null, { x: delta, y: mu, onMove: (x, y) => movePoint(index, x, y) }),
    [theme, rows, showsRuns, runs, delta, mu, index],
  );
  const caption = runs.trouble ?? thresholdsText(spec.settings, thresholdsOf(spec.settings));
  return (
    <>
      <Toolbar focus={focus}>
        <ViewToggle name="runs" className="ml-auto h-6!" title={VIEW.runs.hint} />
      </Toolbar>
      <MatrixCaveat spec={spec} />
      <Legend entries={[{ label: 'Hard phase', stroke: { color: theme.colors.bad, opacity: 0.2, dash: 'block' } }]} />
      <CaptionedPlot
        name="Phase diagram"
        state={state}
        figure={figure}
        caption={caption}
        live={state.plot.live || runs.running}
        drawn={runs.running ? undefined : state.plot.drawn}
      />
    </>
  );
}

export default function PhasePanel({ focus }: ViewProps): ReactElement {
  const { settings, file } = focus.spec;
  if (file)
    return <Placeholder>Your file fixes the problem, so δ and μ cannot be varied. Close the file first.</Placeholder>;
  if (settings.prior === 'bg') return <PhaseDiagram focus={focus} />;
  return (
    <Placeholder>
      <p className="max-w-sm">
        The phase diagram is for a Bernoulli-Gaussian signal whose prior the denoiser knows, and this run has another
        prior.
      </p>
      <Button className="primary" onClick={() => setSettings({ prior: 'bg', signal: 'random' })}>
        Use the Bernoulli-Gaussian prior
      </Button>
    </Placeholder>
  );
}
