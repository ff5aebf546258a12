import { bitsOf, precisionWithBits } from '../../../numerics/formats/names.ts';
import { SMALL_PROBLEM_N } from '../../../model/small-problem.ts';
import { hasSmallProblem } from '../../../run/preview/plan.ts';
import { type Experiment, type RunSpec, specOf, withoutOverrides } from '../../../run/spec.ts';
import type { SettingName, Settings } from '../../../run/settings/settings.ts';
import { whyNotAnAxis } from '../../../run/sweep/axis.ts';
import { MAP_AXES, type MapAxis, type View } from '../../../io/links/view-keys.ts';

/** Cells along each side: 2⁴ + 1, so that each halving of the stride keeps the cells already done. */
export const MAP_SIDE = 17;
/** State evolution's threshold is drawn where its fixed point crosses this MSE. */
export const THRESHOLD_DB = -15;

interface Axis {
  /** The value at a position from 0 to MAP_SIDE − 1, which need not be whole. */
  valueAt(position: number): number;
  positionOf(value: number): number;
}

const LAST = MAP_SIDE - 1;

const linear = (from: number, to: number): Axis => ({
  valueAt: (position) => Number((from + ((to - from) * position) / LAST).toFixed(4)),
  positionOf: (value) => (LAST * (value - from)) / (to - from),
});

const geometric = (from: number, to: number, round: (value: number) => number): Axis => ({
  valueAt: (position) => round(from * (to / from) ** (position / LAST)),
  positionOf: (value) => (LAST * Math.log(value / from)) / Math.log(to / from),
});

/** No format lies between FP64 and 64 bits. */
const BITS = [8, 11, 14, 18, 24, 30, 36, 44, 53, 64, 80, 96, 128, 160, 192, 224, 256];

export const AXES: Record<MapAxis, Axis> = {
  kappa: geometric(1, 1e4, (value) => Number(value.toPrecision(3))),
  snr: linear(0, 64),
  delta: linear(0.1, 0.9),
  mu: linear(0.02, 0.5),
  bits: {
    valueAt: (position) => BITS[Math.round(position)],
    positionOf: (value) => BITS.findLastIndex((bits) => bits <= value),
  },
};

export function axisValue(axis: MapAxis, settings: Settings): number {
  return axis === 'bits' ? bitsOf(settings.precision) : settings[axis];
}

export type Plane = Pick<View, 'mapx' | 'mapy' | 'mapn'>;

/** The setting that an axis changes, and its value at a position. */
function settingAt(axis: MapAxis, position: number): [SettingName, string | number] {
  const value = AXES[axis].valueAt(position);
  return axis === 'bits' ? ['precision', precisionWithBits(value)] : [axis, value];
}

interface UsableAxes extends Pick<Plane, 'mapx' | 'mapy'> {
  /** The labels of the axes that some run reads. */
  readonly offered: Partial<Record<MapAxis, string>>;
  /** Why a wanted axis was replaced; empty if neither was. */
  readonly notice: string;
}

/** The wanted axes, with any that no run reads replaced by one that a run does. */
export function usableAxes(experiment: Experiment, { mapx, mapy }: Pick<Plane, 'mapx' | 'mapy'>): UsableAxes {
  const refusalOf = (axis: MapAxis): string | null => {
    const [[name, first], [, last]] = [settingAt(axis, 0), settingAt(axis, LAST)];
    return whyNotAnAxis(name, experiment, [first, last]);
  };
  const usable = (Object.keys(MAP_AXES) as MapAxis[]).filter((axis) => !refusalOf(axis));
  const spare = usable.filter((axis) => axis !== mapx && axis !== mapy);
  const notices: string[] = [];
  const [across, up] = [mapx, mapy].map((axis) => {
    const replacement = usable.includes(axis) ? undefined : spare.shift();
    if (replacement) notices.push(`${refusalOf(axis)} The map shows ${MAP_AXES[replacement]} instead.`);
    return replacement ?? axis;
  });
  const offered = Object.fromEntries(usable.map((axis) => [axis, MAP_AXES[axis]]));
  return { mapx: across, mapy: up, offered, notice: notices.join(' ') };
}

/** The experiment at a position on the map. The map's two parameters replace a curve's own. */
export function experimentAt(
  { settings, curves }: Experiment,
  { mapx, mapy, mapn }: Plane,
  column: number,
  row: number,
): Experiment {
  const placed = Object.fromEntries([settingAt(mapx, column), settingAt(mapy, row)]);
  const changes = { ...placed, ...(mapn ? { n: mapn } : {}), trials: 1 };
  return {
    settings: { ...settings, ...changes },
    curves: curves.map((curve) => withoutOverrides(curve, (name) => name in changes)),
  };
}

/** A cell's runs. Unless the map has an N of its own they are previews, and N is capped where no smaller problem can stand in. */
export function cellSpecs(experiment: Experiment, plane: Plane, column: number, row: number): RunSpec[] {
  const here = experimentAt(experiment, plane, column, row);
  return here.curves.map((curve) => {
    const spec = specOf(here, curve);
    if (plane.mapn) return spec;
    const n = hasSmallProblem(spec) ? spec.settings.n : Math.min(spec.settings.n, SMALL_PROBLEM_N);
    return { ...spec, settings: { ...spec.settings, n }, preview: true };
  });
}

/** Every cell once, from the coarsest grid to the finest. */
export function cellsCoarseToFine(): [column: number, row: number][] {
  const level = (index: number): number => (index === 0 ? LAST : index & -index);
  return Array.from({ length: MAP_SIDE ** 2 }, (_, i): [number, number] => [
    i % MAP_SIDE,
    Math.floor(i / MAP_SIDE),
  ]).sort((a, b) => Math.min(...b.map(level)) - Math.min(...a.map(level)));
}
