import { type ReactElement, useMemo } from 'react';
import { PRIORS } from '../../../model/priors/registry.ts';
import { levelText } from '../../../run/text.ts';
import { solvesLasso } from '../../../solvers/registry.ts';
import { minimaText } from '../../../teaching/phase-text.ts';
import { curveStyles } from '../../charts/curve-style.ts';
import { useTheme } from '../../charts/theme.ts';
import { useIteration, useResults, useResultsPlot } from '../../state/results.tsx';
import { useLab } from '../../state/store.ts';
import { useFocusResult } from '../../state/use-focus-result.ts';
import { CaptionedPlot, Placeholder, Toolbar } from '../PanelParts.tsx';
import { MatrixCaveat } from '../phase/MatrixCaveat.tsx';
import type { ViewProps } from '../registry.ts';
import { potentialFigure } from './figure.ts';
import { potentialJob } from './job.ts';

export default function PotentialPanel({ focus }: ViewProps): ReactElement {
  const theme = useTheme();
  const state = useFocusResult(focus, ({ settings: { prior, field, mu, delta, snr } }) =>
    PRIORS[prior].learns ? null : { kind: potentialJob, input: { prior, field, mu, delta, snr } },
  );
  const mse = useResults()[focus.index]?.mse;
  const plot = useResultsPlot();
  const t = useIteration(mse?.length ?? 0);
  const curve = state.value;
  const color = useLab(({ curves }) => curveStyles(curves, theme.dark)[focus.index]?.color);
  const figure = useMemo(
    () => curve && potentialFigure(theme, curve, [1, ...(mse?.slice(0, t) ?? [])], color),
    [theme, curve, mse, t, color],
  );
  const { solver, settings } = focus.spec;
  const caption = [
    curve && minimaText(curve.stationary),
    t > 0 && `At t = ${t} this run is at ${levelText(mse[t - 1])}.`,
    (solvesLasso(solver) || !settings.onsager) && 'It is not Bayes-optimal AMP, so it need not stop in a minimum.',
  ]
    .filter(Boolean)
    .join(' ');
  return (
    <>
      <Toolbar focus={focus} />
      {PRIORS[settings.prior].learns ? (
        <Placeholder>{minimaText([])}</Placeholder>
      ) : (
        <>
          <MatrixCaveat spec={focus.spec} />
          <CaptionedPlot
            name="Potential"
            state={state}
            caption={caption}
            figure={figure}
            {...plot}
            live={plot.live || state.plot.live}
            stale={plot.stale || state.plot.stale}
            drawn={state.plot.drawn && plot.drawn}
          />
        </>
      )}
    </>
  );
}
