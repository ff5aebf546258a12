import type { Data, LayoutAxis } from 'plotly.js';
import { type Curve, curveLabel } from '../../../run/spec.ts';
import { AXES, MAP_SIDE, type Plane, THRESHOLD_DB } from './grid.ts';
import { type Cell, type CellResult, competes, winnerOf } from './cells.ts';
import { levelLine, type Outline, regionsOf } from './regions.ts';
import { MAP_AXES, type MapAxis, type View } from '../../../io/links/view-keys.ts';
import { levelText } from '../../../run/text.ts';
import { toDecibels } from '../../../numerics/decibels.ts';
import { curveStyles } from '../../charts/curve-style.ts';
import type { Figure } from '../../charts/figure.ts';
import { escapeMarkup } from '../../charts/markup.ts';
import { axis, baseLayout, type Look } from '../../charts/theme.ts';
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

/** A kind of region. */
export interface Category {
  readonly label: string;
  readonly color: string;
  holds(cell: Cell): boolean;
}

const FAILURE_COLORS = { overflow: '#d55e00', diverged: '#aa3377', breakdown: '#e6b422' };
const REACHED_COLOR = '#9cc5ea';
const LOWEST_DB = -80;
// prettier-ignore
const VIRIDIS = ['#fde725', '#aadc32', '#5ec962', '#28ae80', '#21918c', '#2c728e', '#3b528b', '#472d7b', '#440154'];

/** The kinds of region that the map may have, in the order of their codes. */
export function categoriesOf({
  show,
  curves,
  curve,
  look,
}: Pick<MapScene, 'show' | 'curves' | 'curve' | 'look'>): Category[] {
  if (show === 'mse') return [];
  const slow = { label: 'Not within T', color: look.colors.line };
  if (show === 'winner') {
    const styles = curveStyles(curves, look.dark);
    const won = (winner: ReturnType<typeof winnerOf>) => (cell: Cell) => winnerOf(cell, curves) === winner;
    return [
      ...curves.flatMap((each, i) =>
        competes(each) ? { label: curveLabel(each), color: styles[i].color, holds: won(i) } : [],
      ),
      { ...slow, holds: won('slow') },
      { label: 'All diverge or fail', color: look.colors.soft, holds: won('failed') },
    ];
  }
  const own = (test: (result: CellResult) => boolean) => (cell: Cell) => test(cell[curve]);
  return [
    { label: 'Reaches OAMP', color: REACHED_COLOR, holds: own(({ matvecs }) => matvecs !== null) },
    { ...slow, holds: own(({ status, matvecs }) => status === 'completed' && matvecs === null) },
    ...Object.entries(FAILURE_COLORS).map(([kind, color]) => ({
      label: kind[0].toUpperCase() + kind.slice(1),
      color,
      holds: own(({ status }) => status === kind),
    })),
  ];
}

function fateText({ mse, matvecs, status }: CellResult): string {
  if (status !== 'completed') return status;
  return `${levelText(mse)}, ${matvecs === null ? 'not at OAMP within T' : `${matvecs} matvecs`}`;
}

/** The cells themselves, which answer to the pointer. Kinds get smooth regions on top. */
function cellsTrace(
  { look, map, plane, show, curves, curve }: MapScene,
  categories: Category[],
  kinds: number[][],
): object {
  const describe = (cell: Cell | undefined, column: number, row: number): string =>
    [
      `${MAP_AXES[plane.mapx]} = ${AXES[plane.mapx].valueAt(column)}, ${MAP_AXES[plane.mapy]} = ${AXES[plane.mapy].valueAt(row)}`,
      ...(cell ?? []).map((result, i) => `${escapeMarkup(curveLabel(curves[i]))}: ${fateText(result)}`),
    ].join('<br>');
  const cells = show === 'mse' ? map.own : map.cells;
  const text = cells.map((line, row) => line.map((cell, column) => describe(cell, column, row)));
  const trace = { type: 'heatmap', meta: 'map', hovertemplate: '%{text}<extra></extra>', text };
  if (show === 'winner' || show === 'breaks') {
    const colorscale = categories.flatMap(({ color }, i) =>
      [i, i + 1].map((edge) => [edge / categories.length, color]),
    );
    const z = kinds.map((line) => line.map((kind) => (kind < 0 ? null : kind)));
    return { ...trace, z, colorscale, showscale: false, zmin: -0.5, zmax: categories.length - 0.5 };
  }
  const amount = ({ mse, matvecs }: CellResult): number | null =>
    show === 'mse' ? Math.max(LOWEST_DB, toDecibels(mse)) : matvecs;
  return {
    ...trace,
    z: cells.map((line) => line.map((cell) => (cell ? amount(cell[curve]) : null))),
    colorscale: VIRIDIS.map((color, i) => [i / (VIRIDIS.length - 1), color]),
    colorbar: {
      thickness: 10 * look.scale,
      outlinewidth: 0,
      xpad: 2,
      title: { text: show === 'mse' ? 'dB' : 'matvecs', font: { size: 11 * look.scale } },
    },
  };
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
  const { look, map, plane, show, here } = scene;
  const { colors, scale, stroke } = look;
  const categories = categoriesOf(scene);
  const kinds = map.cells.map((line) =>
    line.map((cell) => (cell ? categories.findIndex(({ holds }) => holds(cell)) : -1)),
  );
  const drawn = (outline: Outline, style: object): object => ({
    type: 'scatter',
    mode: 'lines',
    hoverinfo: 'skip',
    showlegend: false,
    ...outline,
    ...style,
  });
  const smooth = (show === 'winner' || show === 'breaks') && !kinds.flat().includes(-1);
  const regions = smooth
    ? regionsOf(kinds, categories.length).map((outline, i) =>
        drawn(outline, {
          meta: 'region',
          fill: 'toself',
          fillcolor: categories[i].color,
          line: { color: colors.card, width: 0.6 * stroke },
        }),
      )
    : [];
  // Where there is no amount, the kind shows through.
  const blanks =
    show === 'matvecs' ? [{ ...cellsTrace({ ...scene, show: 'breaks' }, categories, kinds), meta: 'kinds' }] : [];
  const level = map.fixedPoints && levelLine(map.fixedPoints, FINE_POSITIONS[1], THRESHOLD_DB);
  const threshold = (color: string, width: number, dash: string): object[] =>
    level ? [drawn(level, { meta: 'threshold', line: { color, width, dash } })] : [];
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
      ...blanks,
      cellsTrace(scene, categories, kinds),
      ...regions,
      ...threshold(colors.card, 1.5 * stroke, 'solid'),
      ...threshold(colors.ink, 0.8 * stroke, 'dash'),
      marker,
    ] as Data[],
    layout: {
      ...base,
      margin: { ...base.margin, r: (show === 'mse' || show === 'matvecs' ? 64 : 16) * scale },
      xaxis: mapAxis(look, plane.mapx),
      yaxis: mapAxis(look, plane.mapy),
    },
  };
}
