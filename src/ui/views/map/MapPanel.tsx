import { type ReactElement, useMemo } from 'react';
import { ViewSelect } from '../../controls/ViewOptions.tsx';
import type { ViewProps } from '../registry.ts';
import { AXES, axisValue, experimentAt, MAP_SIDE, type Plane, THRESHOLD_DB, usableAxes } from './grid.ts';
import { findingOf, methodOf, titleOf } from './caption.ts';
import { writeLink } from '../../../io/links/link.ts';
import { type MapAxis, VIEW } from '../../../io/links/view-keys.ts';
import { fixed } from '../../../run/text.ts';
import { Legend } from '../../charts/Legend.tsx';
import { Plot } from '../../charts/Plot.tsx';
import { useTheme } from '../../charts/theme.ts';
import { numberStops } from '../../controls/stops.ts';
import type { Focus } from '../../state/focus.ts';
import { setView, useExperiment, useLab } from '../../state/store.ts';
import { Select } from '../../widgets/Select.tsx';
import { GridKeys } from '../../widgets/GridKeys.tsx';
import { categoriesOf, mapFigure } from './figure.ts';
import { Caption, Placeholder, Toolbar, troubleOf } from '../PanelParts.tsx';
import { hasThreshold, useMap } from './use-map.ts';

const SIZES = {
  0: 'Previews',
  ...Object.fromEntries(numberStops(VIEW.mapn).values.map((n) => [n, `N = ${n}`])),
} as Record<string, string>;

/** `notice` says why an axis is not the one that the link names. */
function LiveMapView({ focus, plane, notice }: { focus: Focus; plane: Plane; notice: string }): ReactElement {
  const theme = useTheme();
  const experiment = useExperiment();
  const show = useLab(({ view }) => view.mapshow);
  const { curves, settings } = experiment;
  const curve = focus.index;
  const map = useMap(experiment, plane, curve);
  const [column, row] = [plane.mapx, plane.mapy].map((name) => AXES[name].positionOf(axisValue(name, settings)));
  const options = { mapn: plane.mapn, mapshow: show };
  const title = titleOf(options, map.n);
  const figure = useMemo(
    () => mapFigure({ theme, map, plane, show, curves, curve, title, here: [column, row] }),
    [theme, map, plane, show, curves, curve, title, column, row],
  );

  function open(across: number, up: number): void {
    const within = (position: number): number => Math.max(0, Math.min(MAP_SIDE - 1, Math.round(position)));
    const opened = experimentAt(experiment, plane, within(across), within(up));
    useLab.setState({ settings: opened.settings, curves: opened.curves, gesture: 'map' });
  }

  const categories = categoriesOf({ show, curves, curve, theme }).filter(
    ({ holds }, i) => map.done.some(holds) && !(show === 'matvecs' && i === 0),
  );
  const query = useLab(writeLink);
  const threshold = {
    label: `State evolution predicts ${fixed(THRESHOLD_DB, 0)} dB`,
    stroke: { color: theme.colors.ink, dash: 'dash', weight: 0.8 },
  } as const;
  const caption = [
    notice,
    map.done.length > 0 && findingOf(map.done, options, curves, curve),
    (map.trouble && troubleOf(map.trouble)) ?? methodOf(options),
    !hasThreshold(experiment, curve) && 'There is no state evolution for this solver and prior.',
  ]
    .filter(Boolean)
    .join(' ');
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
          onPick={({ x, y }) => open(x, y)}
        />
      </GridKeys>
      <Caption>{caption}</Caption>
    </>
  );
}

export default function MapPanel({ focus }: ViewProps): ReactElement {
  const view = useLab((state) => state.view);
  const { mapn, mapshow } = view;
  const { mapx, mapy, offered, notice } = usableAxes(useExperiment(), view);
  const plane = useMemo(() => ({ mapx, mapy, mapn }), [mapx, mapy, mapn]);
  if (focus.spec.file)
    return <Placeholder>Your file fixes the problem, so there is nothing to map. Close the file first.</Placeholder>;
  // Choosing the other axis's parameter swaps the two.
  const chooseAcross = (name: MapAxis): void => setView({ mapx: name, mapy: name === mapy ? mapx : mapy });
  const chooseUp = (name: MapAxis): void => setView({ mapy: name, mapx: name === mapx ? mapy : mapx });
  const axisMenu = { className: 'sm:w-14 text-xs!', labels: offered };
  return (
    <>
      <Toolbar crowded focus={mapshow === 'winner' ? undefined : focus}>
        <ViewSelect name="mapshow" className="sm:max-w-24 text-xs!" />
        <span className="flex items-center gap-1">
          <Select {...axisMenu} name={VIEW.mapx.name} value={mapx} onChange={chooseAcross} />
          ×
          <Select {...axisMenu} name={VIEW.mapy.name} value={mapy} onChange={chooseUp} />
        </span>
        <Select
          name={VIEW.mapn.name}
          className="sm:w-22 text-xs!"
          labels={SIZES}
          value={String(mapn)}
          onChange={(value) => setView({ mapn: Number(value) })}
        />
      </Toolbar>
      {mapx === mapy ? (
        <Placeholder>Choose two different parameters.</Placeholder>
      ) : (
        <LiveMapView focus={focus} plane={plane} notice={notice} />
      )}
    </>
  );
}
