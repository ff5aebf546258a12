import type { Data } from 'plotly.js';
import { type ReactElement, useMemo } from 'react';
import type { ErrorProfile } from '../../../run/jobs/inspection.ts';
import { fixed, levelText } from '../../../run/text.ts';
import { widthOf } from '../../../numerics/linalg/vectors.ts';
import { Legend } from '../../charts/Legend.tsx';
import { type Figure, Plot } from '../../charts/Plot.tsx';
import { axis, baseLayout, type Look, useLook, withAlpha } from '../../charts/theme.ts';
import type { Focus } from '../../state/focus.ts';
import { Caption, Toolbar, Waiting, type Panel } from '../PanelParts.tsx';
import { useFrame } from '../../engine/use-panel-job.ts';

const CURVE_POINTS = 161;

function errorFigure(
  look: Look,
  { density, extent, believed, correlations }: ErrorProfile,
  width: number,
  iterations: number,
): Figure {
  const { colors, stroke } = look;
  const variance = believed / width;
  const xs = Array.from({ length: CURVE_POINTS }, (_, i) => extent * ((2 * i) / (CURVE_POINTS - 1) - 1));
  const data = [
    {
      type: 'bar',
      name: 'Measured',
      x: [...density.keys()].map((bin) => extent * ((2 * bin + 1) / density.length - 1)),
      y: [...density],
      marker: { color: withAlpha(colors.accent, 0.5) },
      hoverinfo: 'skip',
    },
    {
      type: 'scatter',
      mode: 'lines',
      name: 'Predicted',
      x: xs,
      y: xs.map((x) => Math.exp((-x * x) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance)),
      line: { color: colors.bad, width: stroke },
      hoverinfo: 'skip',
    },
    {
      type: 'scatter',
      mode: correlations.length < 40 ? 'lines+markers' : 'lines',
      name: 'Correlation',
      xaxis: 'x2',
      yaxis: 'y2',
      x0: 1,
      dx: 1,
      y: [...correlations],
      line: { color: colors.accent, width: stroke },
      cliponaxis: false,
      hovertemplate: '%{y:.3f} with iteration %{x}<extra></extra>',
    },
  ] as Data[];
  return {
    data,
    layout: {
      ...baseLayout(look),
      bargap: 0.08,
      xaxis: axis(look, 'Error of an entry', {
        range: [-extent, extent],
        domain: [0, 0.48],
        showgrid: false,
        nticks: 5,
      }),
      yaxis: axis(look, 'Density', { rangemode: 'tozero' }),
      xaxis2: axis(look, 'Correlation with iteration k', {
        range: [0.5, Math.min(iterations, 10 * Math.ceil(correlations.length / 10)) + 0.5],
        domain: [0.6, 1],
        anchor: 'y2',
        showgrid: false,
      }),
      yaxis2: axis(look, '', { range: [-1.05, 1.05], anchor: 'x2' }),
    },
  };
}

function ErrorPanel({ focus }: { focus: Focus }): ReactElement {
  const look = useLook();
  const { state, t, frame } = useFrame(focus);
  const { field, T } = focus.spec.settings;
  const figure = useMemo(() => frame && errorFigure(look, frame.error, widthOf(field), T), [look, frame, field, T]);
  const caption = frame
    ? `At t = ${t} the error of the denoiser’s input has variance ${levelText(frame.error.variance)}, and the solver assumed ${levelText(frame.error.believed)}. ` +
      `Its kurtosis is ${fixed(frame.error.kurtosis, 2)} (a Gaussian’s is 3), and its correlation with x is ${fixed(frame.error.correlationWithSignal, 2)}.`
    : '';
  return (
    <>
      <Toolbar focus={focus} />
      {figure ? (
        <>
          <Legend
            entries={[
              { label: 'Measured r_t − x', stroke: { color: look.colors.accent, dash: 'block', opacity: 0.5 } },
              { label: 'Predicted Gaussian', stroke: { color: look.colors.bad } },
            ]}
          />
          <Plot name="Error at the denoiser" summary={caption} figure={figure} />
          <Caption>{caption}</Caption>
        </>
      ) : (
        <Waiting state={state} />
      )}
    </>
  );
}

export default { Content: ErrorPanel, detail: 'Is the denoiser’s input error Gaussian?' } satisfies Panel;
