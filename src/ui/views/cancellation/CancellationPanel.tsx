import { type ReactElement, useMemo } from 'react';
import { VIEW } from '../../../io/links/view-keys.ts';
import { powerText } from '../../../run/text.ts';
import { log10Digits } from '../../../numerics/formats/names.ts';
import type { BasisId } from '../../../solvers/gradient/bases.ts';
import { Plot } from '../../charts/Plot.tsx';
import { useLook } from '../../charts/theme.ts';
import type { Focus } from '../../state/focus.ts';
import { setView, useLab } from '../../state/store.ts';
import { Segmented } from '../../widgets/Segmented.tsx';
import { GridKeys } from '../../widgets/GridKeys.tsx';
import { heatmapFigure } from './figure.ts';
import { Caption, Toolbar, troubleOf, waitingText, type Panel } from '../PanelParts.tsx';
import { type Cancellation, sumsMoments, useCancellation, useCell } from './use-cancellation.ts';

const BOTH: readonly BasisId[] = ['power', 'chebyshev'];

function captionOf({ state, format, digitLoss }: Cancellation, { spec }: Focus): string {
  if (state.items.length === 0) return waitingText(state);
  const { basis, eig } = spec.settings;
  const worst = (id: BasisId): string =>
    powerText(state.items.reduce((most, row) => Math.max(most, ...row[id].factor), 0));
  const [own, other] =
    basis === 'power'
      ? [worst('power'), `${worst('chebyshev')} in the Chebyshev`]
      : [worst('chebyshev'), `${worst('power')} in the power`];
  const fate = digitLoss
    ? `has no digit left from t = ${digitLoss.iteration}`
    : `could bear ${powerText(log10Digits(format))}`;
  const aside =
    troubleOf(state) ??
    (eig === 'estimated' ? 'This uses the true moments, not the probe’s.' : 'Choose a cell to open its sum.');
  return `The terms of ω_{t,k} are up to ${own} times their sum (${other} basis), and ${format.label} ${fate}. ${aside}`;
}

function CancellationPanel({ focus }: { focus: Focus }): ReactElement {
  const look = useLook();
  const analysis = useCancellation(true);
  const { state, format } = analysis;
  const measure = useLab(({ view }) => view.heat);
  const compare = useLab(({ view }) => view.compare);
  const opened = useLab(({ view }) => view.k > 0);
  const present = useLab(({ view }) => view.present);
  const cell = useCell(analysis);
  const { basis, T } = focus.spec.settings;
  const rows = state.items;
  // Most runs in the power basis stop early, so the axes grow in steps.
  const extent = state.status === 'running' ? Math.min(T, 60 * Math.ceil((rows.length + 1) / 60)) : rows.length;

  const figure = useMemo(
    () =>
      heatmapFigure({
        look,
        rows,
        extent,
        bases: compare ? BOTH : [basis],
        measure,
        format,
        cell: opened ? cell : null,
      }),
    [look, rows, extent, compare, basis, measure, format, opened, cell],
  );

  function open(t: number, k: number, of: BasisId): void {
    const at = Math.max(1, Math.min(rows.length, t));
    useLab.setState({ playing: false });
    setView({ at, k: Math.max(1, Math.min(at, k)), sumbasis: of === basis ? 'own' : of }, 'cell');
  }

  const caption = captionOf(analysis, focus);
  return (
    <>
      <Toolbar crowded={present} focus={focus}>
        <Segmented
          name={VIEW.heat.name}
          labels={VIEW.heat.labels}
          value={measure}
          onChange={(heat) => setView({ heat })}
        />
        <button
          type="button"
          className="button small outlined"
          aria-pressed={compare}
          onClick={() => setView({ compare: !compare, sumbasis: 'own' })}
        >
          Both bases
        </button>
      </Toolbar>
      <GridKeys
        name="Cancellation heatmap"
        onMove={(across, up) => cell && open(cell.t + across, cell.k + up, cell.basis)}
      >
        <Plot
          name="Cancellation"
          summary={caption}
          figure={figure}
          onPick={({ x, y, curveNumber }) => open(Number(x), Number(y), compare ? BOTH[curveNumber] : basis)}
        />
      </GridKeys>
      <Caption>{caption}</Caption>
    </>
  );
}

export default {
  Content: CancellationPanel,
  detail: 'How many digits each ω loses',
  needs: {
    suits: sumsMoments,
    text: 'Cancellation strikes the solvers that sum spectral moments, and none of them is chosen.',
    curve: { solver: 'wscg-r', overrides: {} },
  },
} satisfies Panel;
