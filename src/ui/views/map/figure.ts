import { SOLVERS } from '../../../solvers/registry.ts';
import type { Data, LayoutAxis } from 'plotly.js';
import { type Curve, curveLabel } from '../../../run/spec.ts';
import { AXES, type CellResult, MAP_SIDE, type Plane, THRESHOLD_DB, winnerOf } from './grid.ts';
import { MAP_AXES, type MapAxis, type View } from '../../../io/links/view-keys.ts';
import { levelText } from '../../../run/text.ts';
import { toDecibels } from '../../../numerics/decibels.ts';
import { curveStyles } from '../../charts/curve-style.ts';
import type { Figure } from '../../charts/Plot.tsx';
import { axis, baseLayout, escapeMarkup, type Look } from '../../charts/theme.ts';
import { FINE_POSITIONS, type LiveMap } from './use-map.ts';

export interface MapScene {
  readonly look: Look;
  readonly map: LiveMap;
  readonly plane: Plane;
  readonly show: View['mapshow'];
  readonly curves: readonly Curve[];
  readonly curve: number;
  /** Where the current settings lie. */
  readonly here: readonly [number, number];
}

export interface Category {
  readonly label: string;
  readonly color: string;
}

const STATUSES = ['completed', 'overflow', 'diverged', 'breakdown'] as const;
const STATUS_COLORS = ['#9cc5ea', '#d55e00', '#aa3377', '#e6b422'];
const LOWEST_DB = -80;

export function competitors(curves: readonly Curve[]): boolean[] {
  return curves.map(({ solver }) => SOLVERS[solver].needs !== 'svd');
}

/** The colours of a map of kinds, in the order of their codes; null for a map of amounts. */
export function categoriesOf({ show, curves, look }: Pick<MapScene, 'show' | 'curves' | 'look'>): Category[] | null {
  if (show === 'breaks') return STATUSES.map((label, i) => ({ label, color: STATUS_COLORS[i] }));
  if (show !== 'winner') return null;
  const styles = curveStyles(curves, look.dark);
  return [
    { label: 'None converges', color: look.colors.line },
    ...curves.map((curve, i) => ({ label: curveLabel(curve), color: styles[i].color })),
  ];
}

function valueOf(cell: readonly CellResult[], { show, curve, curves }: MapScene): number | null {
  const { mse, matvecs, status } = cell[curve];
  if (show === 'mse') return Math.max(LOWEST_DB, toDecibels(mse));
  if (show === 'matvecs') return matvecs;
  return show === 'winner' ? winnerOf(cell, competitors(curves)) + 1 : STATUSES.findIndex((each) => each === status);
}

function mapAxis(look: Look, name: MapAxis): Partial<LayoutAxis> {
  const tickvals = [0, 4, 8, 12, 16];
  const ticktext = tickvals.map((position) => String(AXES[name].valueAt(position)));
  return axis(look, MAP_AXES[name] + (name === 'snr' ? ' (dB)' : ''), {
    range: [-0.5, MAP_SIDE - 0.5],
    tickvals,
    ticktext,
    showgrid: false,
    fixedrange: true,
  });
}

export function mapFigure(scene: MapScene): Figure {
  const { look, map, plane, show, curves, here } = scene;
  const { colors, scale, stroke } = look;
  const categories = categoriesOf(scene);
  const colouring = categories
    ? {
        showscale: false,
        zmin: -0.5,
        zmax: categories.length - 0.5,
        colorscale: categories.flatMap(({ color }, i) => [i, i + 1].map((edge) => [edge / categories.length, color])),
      }
    : {
        colorscale: 'Viridis',
        reversescale: true,
        colorbar: {
          thickness: 10 * scale,
          outlinewidth: 0,
          xpad: 2,
          title: { text: show === 'mse' ? 'dB' : 'matvecs', font: { size: 11 * scale } },
        },
      };
  const describe = (cell: readonly CellResult[] | undefined, column: number, row: number): string =>
    [
      `${MAP_AXES[plane.mapx]} = ${AXES[plane.mapx].valueAt(column)}, ${MAP_AXES[plane.mapy]} = ${AXES[plane.mapy].valueAt(row)}`,
      ...(cell ?? []).map(
        ({ mse, matvecs, status }, i) =>
          `${escapeMarkup(curveLabel(curves[i]))}: ${status === 'completed' ? levelText(mse) : status}${matvecs ? `, ${matvecs} matvecs` : ''}`,
      ),
    ].join('<br>');
  const heatmap = {
    ...{ type: 'heatmap', meta: 'map', hovertemplate: '%{text}<extra></extra>', ...colouring },
    z: map.cells.map((cells) => cells.map((cell) => (cell ? valueOf(cell, scene) : null))),
    text: map.cells.map((cells, row) => cells.map((cell, column) => describe(cell, column, row))),
  };
  const threshold = (color: string, width: number, dash: string): object => ({
    ...{
      type: 'contour',
      meta: 'threshold',
      x: FINE_POSITIONS,
      y: FINE_POSITIONS,
      z: map.fixedPoints,
      showscale: false,
      showlegend: false,
      hoverinfo: 'skip',
    },
    ...{
      autocontour: false,
      contours: { coloring: 'none', start: THRESHOLD_DB, end: THRESHOLD_DB, size: 1 },
      line: { color, width, dash, smoothing: 1.3 },
    },
  });
  const marker = {
    ...{
      type: 'scatter',
      mode: 'markers',
      meta: 'here',
      x: [here[0]],
      y: [here[1]],
      hoverinfo: 'skip',
      showlegend: false,
    },
    marker: { size: 10 * scale, color: colors.card, line: { color: colors.ink, width: 2.5 * scale } },
  };
  const base = baseLayout(look);
  return {
    data: [
      heatmap,
      ...(map.fixedPoints
        ? [threshold(colors.card, 1.9 * stroke, 'solid'), threshold(colors.ink, 0.8 * stroke, 'dash')]
        : []),
      marker,
    ] as Data[],
    layout: {
      ...base,
      margin: { ...base.margin, r: (categories ? 16 : 64) * scale },
      xaxis: mapAxis(look, plane.mapx),
      yaxis: mapAxis(look, plane.mapy),
    },
  };
}
