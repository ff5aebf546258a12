import { curveLabel } from '../../../run/curve-text.ts';
import type { Curve } from '../../../run/spec.ts';
import { AXES, MAP_SIDE, type Plane, THRESHOLD_DB } from './grid.ts';
import { type Cell, type CellResult, competes, winnerOf } from './cells.ts';
import { levelLine, regionsOf } from './regions.ts';
import { MAP_AXES, type MapAxis, type View } from '../../../io/links/view-keys.ts';
import { levelText } from '../../../run/text.ts';
import { toDecibels } from '../../../numerics/decibels.ts';
import { referenceName } from '../../../solvers/registry.ts';
import { curveStyles } from '../../charts/curve-style.ts';
import type { Axis, Figure, Heatmap, Mark } from '../../charts/figure.ts';
import { escapeMarkup } from '../../charts/markup.ts';
import type { Theme } from '../../charts/theme.ts';
import { FINE_POSITIONS, type LiveMap } from './use-map.ts';

export interface MapInput {
  readonly theme: Theme;
  readonly map: LiveMap;
  readonly plane: Plane;
  readonly show: View['mapshow'];
  readonly curves: readonly Curve[];
  readonly curve: number;
  /** Says that the cells are estimates. It is part of the figure, so that an exported image has it too. */
  readonly title: string;
  /** The column and row at which the current settings lie. */
  readonly here: readonly [number, number];
}

/** One way in which a cell can end, with the colour of its region on the map. */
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
  theme,
}: Pick<MapInput, 'show' | 'curves' | 'curve' | 'theme'>): Category[] {
  if (show === 'mse') return [];
  const slow = { label: 'Does not converge within T iterations', color: theme.colors.line };
  if (show === 'winner') {
    const styles = curveStyles(curves, theme.dark);
    const won = (winner: ReturnType<typeof winnerOf>) => (cell: Cell) => winnerOf(cell, curves) === winner;
    return [
      ...curves.flatMap((each, i) =>
        competes(each, curves) ? { label: curveLabel(each), color: styles[i].color, holds: won(i) } : [],
      ),
      { ...slow, holds: won('slow') },
      { label: 'Every solver fails', color: theme.colors.soft, holds: won('failed') },
    ];
  }
  const own = (test: (result: CellResult) => boolean) => (cell: Cell) => test(cell[curve]);
  return [
    {
      label: `Reaches the MSE of ${referenceName(curves[curve].solver)}`,
      color: REACHED_COLOR,
      holds: own(({ matvecs }) => matvecs !== null),
    },
    { ...slow, holds: own(({ status, matvecs }) => status === 'completed' && matvecs === null) },
    ...Object.entries(FAILURE_COLORS).map(([kind, color]) => ({
      label: kind[0].toUpperCase() + kind.slice(1),
      color,
      holds: own(({ status }) => status === kind),
    })),
  ];
}

function cellTooltip({ mse, matvecs, status }: CellResult): string {
  if (status !== 'completed') return status;
  return `${levelText(mse)}, ${matvecs === null ? 'not converged within T iterations' : `converged in ${matvecs} matvecs`}`;
}

/** The cells, coloured by the index of their category in `kinds`, or else by an amount. */
function cellsHeatmap(
  { map, plane, show, curves, curve }: MapInput,
  categories: Category[],
  kinds: number[][],
): Heatmap {
  const cells = show === 'mse' ? map.own : map.cells;
  const hover = (column: number, row: number): string =>
    [
      `${MAP_AXES[plane.mapx]} = ${AXES[plane.mapx].valueAt(column)}, ${MAP_AXES[plane.mapy]} = ${AXES[plane.mapy].valueAt(row)}`,
      ...(cells[row][column] ?? []).map(
        (result, i) => `${escapeMarkup(curveLabel(curves[i]))}: ${cellTooltip(result)}`,
      ),
    ].join('<br>');
  const heatmap = { kind: 'heatmap', role: 'map', hover } as const;
  if (show === 'winner' || show === 'breaks') {
    const colors = categories.flatMap(({ color }) => [color, color]);
    const shares = categories.flatMap((_, i) => [i, i + 1].map((edge) => edge / categories.length));
    const z = kinds.map((line) => line.map((kind) => (kind < 0 ? null : kind)));
    return { ...heatmap, z, scale: { colors, shares, range: [-0.5, categories.length - 0.5] } };
  }
  const amount = ({ mse, matvecs }: CellResult): number | null =>
    show === 'mse' ? Math.max(LOWEST_DB, toDecibels(mse)) : matvecs;
  const z = cells.map((line) => line.map((cell) => (cell ? amount(cell[curve]) : null)));
  return { ...heatmap, z, scale: { colors: VIRIDIS }, colorBar: { title: show === 'mse' ? 'dB' : 'matvecs' } };
}

function mapAxis(name: MapAxis): Axis {
  const values = [0, 4, 8, 12, 16];
  const ticks = { values, labels: values.map((position) => String(AXES[name].valueAt(position))) };
  const title = MAP_AXES[name] + (name === 'snr' ? ' (dB)' : '');
  return { title, range: [-0.5, MAP_SIDE - 0.5], ticks, grid: false, zoom: false };
}

export function mapFigure(input: MapInput): Figure {
  const { theme, map, plane, show, title, here } = input;
  const { card, ink } = theme.colors;
  const categories = categoriesOf(input);
  const kinds = map.cells.map((line) =>
    line.map((cell) => (cell ? categories.findIndex(({ holds }) => holds(cell)) : -1)),
  );
  const showsAmount = show === 'mse' || show === 'matvecs';
  const marks: Mark[] = [cellsHeatmap(input, categories, kinds)];
  // A cell that has no count of matvecs shows why, in the colour of its category.
  if (show === 'matvecs')
    marks.unshift({ ...cellsHeatmap({ ...input, show: 'breaks' }, categories, kinds), role: 'kinds' });
  // Once every cell has a category, smooth regions cover the cells.
  const regions = showsAmount || kinds.flat().includes(-1) ? [] : regionsOf(kinds, categories.length);
  for (const [i, region] of regions.entries())
    marks.push({
      kind: 'area',
      role: 'region',
      ...region,
      color: categories[i].color,
      outline: { color: card, weight: 0.6 },
    });
  if (map.fixedPoints) {
    const line = {
      kind: 'line',
      role: 'threshold',
      ...levelLine(map.fixedPoints, FINE_POSITIONS[1], THRESHOLD_DB),
    } as const;
    marks.push({ ...line, color: card, weight: 1.5 }, { ...line, color: ink, weight: 0.8, dash: 'dash' });
  }
  marks.push(
    { kind: 'points', role: 'here', x: [here[0]], y: [here[1]], size: 4.5, color: card, outline: { color: ink } },
    { kind: 'text', text: title, x: { share: 0 }, y: { share: 1 }, align: 'left', verticalAlign: 'bottom' },
  );
  const axes = { x: mapAxis(plane.mapx), y: mapAxis(plane.mapy) };
  return { theme, margin: { top: 20, right: showsAmount ? 64 : 16 }, axes, marks };
}
