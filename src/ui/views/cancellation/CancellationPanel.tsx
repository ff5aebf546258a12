import { type ReactElement, useMemo } from 'react';
import { VIEW, type View } from '../../../io/links/view-keys.ts';
import type { BasisId } from '../../../solvers/gradient/bases.ts';
import { Plot } from '../../charts/Plot.tsx';
import { useTheme } from '../../charts/theme.ts';
import { ViewSegmented } from '../../controls/ViewOptions.tsx';
import type { Focus } from '../../state/focus.ts';
import { setView, useLab } from '../../state/store.ts';
import { GridKeys } from '../../widgets/GridKeys.tsx';
import { Select } from '../../widgets/Select.tsx';
import type { ViewProps } from '../registry.ts';
import { comparisonOf } from './caption.ts';
import { heatmapFigure } from './figure.ts';
import { Caption, Toolbar, troubleOf, waitingText } from '../PanelParts.tsx';
import { type Cancellation, useCancellation, useCell } from './use-cancellation.ts';

function captionOf(analysis: Cancellation, bases: readonly BasisId[], measure: View['heat'], { spec }: Focus): string {
  const { state } = analysis;
  if (state.items.length === 0) return waitingText(state);
  const aside =
    troubleOf(state) ??
    (spec.settings.eig === 'estimated'
      ? 'This uses the true moments, not the estimated ones.'
      : 'Choose a cell to open its sum.');
  return `${comparisonOf(analysis, bases, measure)} ${aside}`;
}

/** A heatmap of the cancellation in every weight ω_{t,k} of a run. Choosing a cell opens its sum. */
export default function CancellationPanel({ focus }: ViewProps): ReactElement {
  const theme = useTheme();
  const analysis = useCancellation(true);
  const { state, format, basis } = analysis;
  const measure = useLab(({ view }) => view.heat);
  const compare = useLab(({ view }) => view.compare);
  const opened = useLab(({ view }) => view.k > 0);
  const present = useLab(({ view }) => view.present);
  const cell = useCell(analysis);
  const pair = useLab(({ view }) => view.bases);
  const bases = useMemo(() => (compare ? (pair.split('-') as BasisId[]) : [basis]), [compare, pair, basis]);
  const { T } = focus.spec.settings;
  const rows = state.items;
  // Most runs in the power basis stop early, so the axes grow in steps.
  const extent = state.status === 'running' ? Math.min(T, 60 * Math.ceil((rows.length + 1) / 60)) : rows.length;

  const figure = useMemo(
    () => heatmapFigure({ theme, rows, extent, bases, measure, format, cell: opened ? cell : null }),
    [theme, rows, extent, bases, measure, format, opened, cell],
  );

  function open(t: number, k: number, of: BasisId): void {
    const at = Math.max(1, Math.min(rows.length, t));
    useLab.setState({ playing: false });
    setView({ at, k: Math.max(1, Math.min(at, k)), sumbasis: of === basis ? 'own' : of }, 'cell');
  }

  const caption = captionOf(analysis, bases, measure, focus);
  return (
    <>
      <Toolbar crowded={present} focus={focus}>
        <ViewSegmented name="heat" />
        <Select
          name={VIEW.bases.name}
          className="text-xs!"
          labels={{ own: 'The solver’s basis', ...VIEW.bases.labels }}
          value={compare ? pair : 'own'}
          onChange={(value) =>
            setView({ compare: value !== 'own', bases: value === 'own' ? VIEW.bases.default : value, sumbasis: 'own' })
          }
        />
      </Toolbar>
      <div className="flex flex-1 max-wide:min-h-48">
        <GridKeys
          name="Cancellation heatmap"
          onMove={(across, up) => cell && open(cell.t + across, cell.k + up, cell.basis)}
        >
          <Plot
            name="Cancellation"
            summary={caption}
            figure={figure}
            {...state.plot}
            onPick={({ x, y, index }) => open(x, y, bases[index])}
          />
        </GridKeys>
      </div>
      {/* In large type there is no room for both the caption and the opened sum. */}
      {!(present && opened) && <Caption>{caption}</Caption>}
    </>
  );
}
