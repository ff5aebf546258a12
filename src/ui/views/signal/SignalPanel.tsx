import type { Data } from 'plotly.js';
import { type ReactElement, useMemo } from 'react';
import type { Frame, Portrait } from '../../../run/jobs/inspection.ts';
import { SETTINGS } from '../../../run/settings/settings.ts';
import { levelText } from '../../../run/text.ts';
import { type Figure, Plot } from '../../charts/Plot.tsx';
import { axis, baseLayout, type Look, useLook } from '../../charts/theme.ts';
import type { Focus } from '../../state/focus.ts';
import { setSettings } from '../../state/store.ts';
import { Segmented } from '../../widgets/Segmented.tsx';
import { Caption, Toolbar, Waiting, type Panel } from '../PanelParts.tsx';
import { Picture } from './Picture.tsx';
import { useFrame } from '../../engine/use-panel-job.ts';

function stemsFigure(look: Look, truth: Portrait, estimate: Portrait): Figure {
  const { colors, scale } = look;
  const extent = 1.15 * Math.max(1, ...truth.stems.map(Math.abs));
  const entries = [...truth.stems];
  const active = [...entries.keys()].filter((i) => entries[i] !== 0);
  const data = [
    {
      type: 'scatter',
      mode: 'lines',
      hoverinfo: 'skip',
      showlegend: false,
      x: active.flatMap((i) => [i, i, null]),
      y: active.flatMap((i) => [0, entries[i], null]),
      line: { color: colors.faint, width: 1.2 * scale },
    },
    {
      type: 'scatter',
      mode: 'markers',
      name: 'Truth',
      x: active,
      y: active.map((i) => entries[i]),
      marker: { symbol: 'circle-open', size: 9 * scale, color: colors.soft },
    },
    {
      type: 'scatter',
      mode: 'markers',
      name: 'Estimate',
      y: [...estimate.stems],
      marker: { size: 4.5 * scale, color: colors.accent },
    },
  ] as Data[];
  const xaxis = axis(look, `${entries.length} of the entries: truth ○, estimate ●`, {
    range: [-1, entries.length],
    showgrid: false,
  });
  return { data, layout: { ...baseLayout(look), xaxis, yaxis: axis(look, 'Real part', { range: [-extent, extent] }) } };
}

function constellationFigure(look: Look, { received, re, im }: NonNullable<Frame['constellation']>): Figure {
  const { colors, scale } = look;
  const part = (offset: number): number[] => [...received].filter((_, i) => i % 2 === offset);
  const range = [-2, 2];
  const data = [
    {
      type: 'scatter',
      mode: 'markers',
      name: 'Denoiser’s input',
      x: part(0).slice(0, 500),
      y: part(1).slice(0, 500),
      hoverinfo: 'skip',
      marker: { size: 3.5 * scale, color: colors.accent, opacity: 0.55 },
    },
    {
      type: 'scatter',
      mode: 'markers',
      name: 'Symbols',
      x: re.flatMap((x) => im.map(() => x)),
      y: re.flatMap(() => im),
      marker: { symbol: 'cross-thin', size: 9 * scale, line: { color: colors.bad, width: 2 * scale } },
    },
  ] as Data[];
  const xaxis = axis(look, 'Real part', { range, constrain: 'domain' });
  return {
    data,
    layout: {
      ...baseLayout(look),
      xaxis,
      yaxis: axis(look, 'Imaginary part', { range, scaleanchor: 'x', constrain: 'domain' }),
    },
  };
}

function SignalPanel({ focus }: { focus: Focus }): ReactElement {
  const look = useLook();
  const { state, t, frame } = useFrame(focus);
  const truth = state.items[0]?.truth;
  const figure = useMemo(() => {
    if (!frame || !truth) return null;
    return frame.constellation
      ? constellationFigure(look, frame.constellation)
      : stemsFigure(look, truth, frame.estimate);
  }, [look, truth, frame]);
  const { signal } = focus.spec.settings;
  const symbols = frame?.constellation
    ? `, and the symbol error rate is ${Number(frame.constellation.errorRate.toPrecision(3))}`
    : '';
  const caption = frame
    ? `After iteration ${t} the MSE is ${levelText(frame.mse)}${symbols}. Play the time line to watch it form.`
    : '';
  return (
    <>
      <Toolbar focus={focus}>
        {!focus.spec.file && (
          <Segmented
            name={SETTINGS.signal.name}
            labels={SETTINGS.signal.labels}
            value={signal}
            onChange={(value) => setSettings({ signal: value })}
          />
        )}
      </Toolbar>
      {frame && truth && figure ? (
        <>
          {(signal === 'picture' || !frame.constellation) && (
            <div className={`flex min-h-20 gap-2 px-3 ${signal === 'picture' ? 'flex-[1.6]' : 'flex-1'}`}>
              <Picture portrait={truth} title="True x" />
              <Picture portrait={frame.estimate} title={`Estimate at t = ${t}`} />
            </div>
          )}
          <Plot
            name={frame.constellation ? 'Constellation' : 'Signal'}
            summary={caption}
            figure={figure}
            {...state.plot}
          />
          <Caption>{caption}</Caption>
        </>
      ) : (
        <Waiting state={state} />
      )}
    </>
  );
}

export default { Content: SignalPanel, detail: 'The truth beside the estimate' } satisfies Panel;
