import { type ReactElement, useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { type Curve, curveLabel } from '../../../run/spec.ts';
import { AXES, axisValue, experimentAt, MAP_SIDE, THRESHOLD_DB } from './grid.ts';
import { winnerOf } from './cells.ts';
import { writeLink } from '../../../io/links/link.ts';
import { type MapAxis, VIEW, type View } from '../../../io/links/view-keys.ts';
import { fixed } from '../../../run/text.ts';
import { toDecibels } from '../../../numerics/decibels.ts';
import { Legend } from '../../charts/Legend.tsx';
import { Plot } from '../../charts/Plot.tsx';
import { useLook } from '../../charts/theme.ts';
import { numberStops } from '../../controls/stops.ts';
import type { Focus } from '../../state/focus.ts';
import { setView, useExperiment, useLab } from '../../state/store.ts';
import { Select } from '../../widgets/Select.tsx';
import { GridKeys } from '../../widgets/GridKeys.tsx';
import { categoriesOf, mapFigure } from './figure.ts';
import { Caption, Placeholder, Toolbar, troubleOf } from '../PanelParts.tsx';
import { hasThreshold, type LiveMap, useMap } from './use-map.ts';

const SIZES = {
  0: 'Lab’s N',
  ...Object.fromEntries(numberStops(VIEW.mapn).values.map((n) => [n, `N = ${n}`])),
} as Record<string, string>;

function captionOf(
  { done, trouble, n }: LiveMap,
  show: View['mapshow'],
  curves: readonly Curve[],
  curve: number,
): string {
  const hint = (trouble && troubleOf(trouble)) ?? `This is the behaviour at N = ${n}. Choose a cell to open its run.`;
  if (done.length === 0) return trouble ? hint : 'Computing…';
  const among = done.length < MAP_SIDE ** 2 ? `the ${done.length} cells done so far` : `${done.length} cells`;
  if (show === 'winner') {
    const winners = done.map((cell) => winnerOf(cell, curves));
    const wins = curves.map((_, i) => winners.filter((winner) => winner === i).length);
    const best = wins.indexOf(Math.max(...wins));
    const lead =
      wins[best] > 0
        ? `${curveLabel(curves[best])} gets to OAMP in the fewest matvecs in ${wins[best]}`
        : 'No other solver gets to OAMP in any';
    return `${lead} of ${among}; a tie goes to the first listed. ${hint}`;
  }
  const own = done.map((cell) => cell[curve]);
  const [verb, count] = {
    mse: [`ends below ${fixed(THRESHOLD_DB, 0)} dB`, own.filter(({ mse }) => toDecibels(mse) < THRESHOLD_DB).length],
    matvecs: ['gets to OAMP', own.filter(({ matvecs }) => matvecs !== null).length],
    breaks: ['fails', own.filter(({ status }) => status !== 'completed').length],
  }[show];
  return `${curveLabel(curves[curve])} ${verb} in ${count} of ${among}. ${hint}`;
}

function LiveMapView({ focus }: { focus: Focus }): ReactElement {
  const look = useLook();
  const experiment = useExperiment();
  const plane = useLab(useShallow(({ view: { mapx, mapy, mapn } }) => ({ mapx, mapy, mapn })));
  const show = useLab(({ view }) => view.mapshow);
  const { curves, settings } = experiment;
  const curve = focus.index;
  const map = useMap(experiment, plane, curve);
  const [column, row] = [plane.mapx, plane.mapy].map((name) => AXES[name].positionOf(axisValue(name, settings)));
  const figure = useMemo(
    () => mapFigure({ look, map, plane, show, curves, curve, here: [column, row] }),
    [look, map, plane, show, curves, curve, column, row],
  );

  function open(across: number, up: number): void {
    const within = (position: number): number => Math.max(0, Math.min(MAP_SIDE - 1, Math.round(position)));
    const opened = experimentAt(experiment, plane, within(across), within(up));
    useLab.setState({ settings: opened.settings, curves: opened.curves, gesture: 'map' });
  }

  const categories = categoriesOf({ show, curves, curve, look }).filter(
    ({ holds }, i) => map.done.some(holds) && !(show === 'matvecs' && i === 0),
  );
  const query = useLab(writeLink);
  const threshold = {
    label: `State evolution’s ${fixed(THRESHOLD_DB, 0)} dB`,
    stroke: { color: look.colors.ink, dash: 'dash', weight: 0.8 },
  } as const;
  const caption =
    captionOf(map, show, curves, curve) +
    (hasThreshold(experiment, curve) ? '' : ' A learned prior has no state evolution.');
  return (
    <>
      <Legend
        entries={[
          ...categories.map(({ label, color }) => ({ label, stroke: { color, dash: 'block' as const } })),
          ...(hasThreshold(experiment, curve) ? [threshold] : []),
        ]}
      />
      <GridKeys name="Parameter map" onMove={(across, up) => open(column + across, row + up)}>
        <Plot
          name="Map"
          summary={caption}
          figure={figure}
          live={map.running}
          stale={map.stale}
          drawn={map.running || map.stale || map.trouble ? undefined : query}
          onPick={({ x, y }) => open(Number(x), Number(y))}
        />
      </GridKeys>
      <Caption>{caption}</Caption>
    </>
  );
}

export default function MapPanel({ focus }: { focus: Focus }): ReactElement {
  const { mapx, mapy, mapn, mapshow } = useLab(({ view }) => view);
  if (focus.spec.file)
    return <Placeholder>Your file fixes the problem, so there is nothing to map. Close the file first.</Placeholder>;
  // Choosing the other axis's parameter swaps the two.
  const chooseAcross = (name: MapAxis): void => setView({ mapx: name, mapy: name === mapy ? mapx : mapy });
  const chooseUp = (name: MapAxis): void => setView({ mapy: name, mapx: name === mapx ? mapy : mapx });
  return (
    <>
      <Toolbar crowded focus={mapshow === 'winner' ? undefined : focus}>
        <Select
          name={VIEW.mapshow.name}
          className="sm:max-w-24 text-xs!"
          labels={VIEW.mapshow.labels}
          value={mapshow}
          onChange={(value) => setView({ mapshow: value })}
        />
        <span className="flex items-center gap-1">
          <Select
            name={VIEW.mapx.name}
            className="sm:w-14 text-xs!"
            labels={VIEW.mapx.labels}
            value={mapx}
            onChange={chooseAcross}
          />
          ×
          <Select
            name={VIEW.mapy.name}
            className="sm:w-14 text-xs!"
            labels={VIEW.mapy.labels}
            value={mapy}
            onChange={chooseUp}
          />
        </span>
        <Select
          name={VIEW.mapn.name}
          className="sm:w-22 text-xs!"
          labels={SIZES}
          value={String(mapn)}
          onChange={(value) => setView({ mapn: Number(value) })}
        />
      </Toolbar>
      {mapx === mapy ? <Placeholder>Choose two different parameters.</Placeholder> : <LiveMapView focus={focus} />}
    </>
  );
}
