import type { ErrorProfile } from '../../../run/jobs/inspection.ts';
import type { Bars, Figure, Line } from '../../charts/figure.ts';
import { type Theme, withAlpha } from '../../charts/theme.ts';

const CURVE_POINTS = 161;

/** A histogram of the errors at the denoiser's input, and the Gaussian density that the solver assumed. */
export function histogramFigure(theme: Theme, { density, extent, believed }: ErrorProfile, width: number): Figure {
  const { colors } = theme;
  const variance = believed / width;
  const xs = Array.from({ length: CURVE_POINTS }, (_, i) => extent * ((2 * i) / (CURVE_POINTS - 1) - 1));
  const bars: Bars = {
    kind: 'bars',
    name: 'Measured',
    x: [...density.keys()].map((bin) => extent * ((2 * bin + 1) / density.length - 1)),
    y: density,
    color: withAlpha(colors.accent, 0.5),
  };
  const y = xs.map((x) => Math.exp((-x * x) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance));
  const gaussian: Line = { kind: 'line', name: 'Predicted', x: xs, y, color: colors.bad };
  return {
    theme,
    axes: {
      x: { title: 'An entry of the error r<sub>t</sub> − x', range: [-extent, extent], grid: false, maxTicks: 5 },
      y: { title: 'Probability density' },
    },
    marks: [bars, gaussian],
    labels: [
      { text: '<b>assumed<br>Gaussian</b>', color: colors.bad, on: gaussian, along: 0.6 },
      { text: '<b>measured<br>r<sub>t</sub> − x</b>', color: colors.accent, on: bars, along: 0.25 },
    ],
  };
}

/** The histogram, and beside it the error's correlation with each earlier iteration's. */
export function errorFigure(theme: Theme, profile: ErrorProfile, width: number, iterations: number): Figure {
  const { colors } = theme;
  const { correlations } = profile;
  const { axes, marks, labels = [] } = histogramFigure(theme, profile, width);
  const line: Line = {
    kind: 'line',
    name: 'Correlation',
    xAxis: 'x2',
    yAxis: 'y2',
    x: Array.from(correlations, (_, i) => i + 1),
    y: correlations,
    color: colors.ink,
    marker: correlations.length < 40 ? { color: colors.ink, size: 2.6 } : undefined,
    unclipped: true,
    hover: (i) => `${correlations[i].toFixed(3)} with iteration ${i + 1}`,
  };
  const range = [0.5, Math.min(iterations, 10 * Math.ceil(correlations.length / 10)) + 0.5];
  return {
    theme,
    axes: {
      x: { ...axes.x, domain: [0, 0.56] },
      y: axes.y,
      x2: { title: 'Earlier iteration k', range, domain: [0.68, 1], format: 'integer', anchor: 'y2', grid: false },
      y2: { range: [Math.min(...correlations) < -0.2 ? -1.05 : -0.25, 1.05], anchor: 'x2' },
    },
    marks: [...marks, line],
    labels: [
      ...labels,
      { text: '<b>correlation<br>with r<sub>k</sub> − x</b>', color: colors.ink, on: line, along: 0.5 },
    ],
  };
}
