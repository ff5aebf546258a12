import type { Data } from 'plotly.js';
import type { ErrorProfile } from '../../../run/jobs/inspection.ts';
import type { Figure } from '../../charts/figure.ts';
import { axis, baseLayout, type Look, withAlpha } from '../../charts/theme.ts';

const CURVE_POINTS = 161;

/** A histogram of the errors at the denoiser's input, and the Gaussian density that the solver assumed. */
export function histogramFigure(look: Look, { density, extent, believed }: ErrorProfile, width: number): Figure {
  const { colors, stroke } = look;
  const variance = believed / width;
  const xs = Array.from({ length: CURVE_POINTS }, (_, i) => extent * ((2 * i) / (CURVE_POINTS - 1) - 1));
  const bars = {
    type: 'bar',
    name: 'Measured',
    x: [...density.keys()].map((bin) => extent * ((2 * bin + 1) / density.length - 1)),
    y: [...density],
    marker: { color: withAlpha(colors.accent, 0.5) },
    hoverinfo: 'skip',
  } as Data;
  const gaussian = {
    type: 'scatter',
    mode: 'lines',
    name: 'Predicted',
    x: xs,
    y: xs.map((x) => Math.exp((-x * x) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance)),
    line: { color: colors.bad, width: stroke },
    hoverinfo: 'skip',
  } as Data;
  return {
    data: [bars, gaussian],
    layout: {
      ...baseLayout(look),
      bargap: 0.08,
      xaxis: axis(look, 'An entry of the error r<sub>t</sub> − x', {
        range: [-extent, extent],
        showgrid: false,
        nticks: 5,
      }),
      yaxis: axis(look, 'Probability density', { rangemode: 'tozero' }),
    },
    labels: [
      {
        text: '<b>assumed<br>Gaussian</b>',
        legend: '<b>assumed Gaussian</b>',
        color: colors.bad,
        on: gaussian,
        along: 0.6,
      },
      {
        text: '<b>measured<br>r<sub>t</sub> − x</b>',
        legend: '<b>measured r<sub>t</sub> − x</b>',
        color: colors.accent,
        on: bars,
        along: 0.25,
      },
    ],
  };
}

/** The histogram, and beside it the error's correlation with each earlier iteration's. */
export function errorFigure(look: Look, profile: ErrorProfile, width: number, iterations: number): Figure {
  const { colors, stroke } = look;
  const { correlations } = profile;
  const { data, layout, labels = [] } = histogramFigure(look, profile, width);
  const line = {
    type: 'scatter',
    mode: correlations.length < 40 ? 'lines+markers' : 'lines',
    name: 'Correlation',
    xaxis: 'x2',
    yaxis: 'y2',
    x0: 1,
    dx: 1,
    y: [...correlations],
    line: { color: colors.ink, width: stroke },
    marker: { color: colors.ink, size: 2.6 * stroke },
    cliponaxis: false,
    hovertemplate: '%{y:.3f} with iteration %{x}<extra></extra>',
  } as Data;
  return {
    data: [...data, line],
    layout: {
      ...layout,
      xaxis: { ...layout.xaxis, domain: [0, 0.56] },
      xaxis2: axis(look, 'Earlier iteration k', {
        range: [0.5, Math.min(iterations, 10 * Math.ceil(correlations.length / 10)) + 0.5],
        domain: [0.68, 1],
        tickformat: 'd',
        anchor: 'y2',
        showgrid: false,
      }),
      yaxis2: axis(look, '', { range: [Math.min(...correlations) < -0.2 ? -1.05 : -0.25, 1.05], anchor: 'x2' }),
    },
    labels: [
      ...labels,
      {
        text: '<b>correlation<br>with r<sub>k</sub> − x</b>',
        legend: '<b>correlation with r<sub>k</sub> − x</b>',
        color: colors.ink,
        on: line,
        along: 0.5,
      },
    ],
  };
}
