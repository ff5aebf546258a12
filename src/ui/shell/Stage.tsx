import type { ReactElement } from 'react';
import type { View } from '../../io/links/view-keys.ts';
import { MseChart } from '../views/mse/MseChart.tsx';
import { OpenedSum } from '../views/cancellation/OpenedSum.tsx';
import { ViewPanel } from './ViewPanel.tsx';
import { useLab } from '../state/store.ts';
import { Boundary } from '../widgets/Boundary.tsx';
import { ResultsTable } from './ResultsTable.tsx';
import { Story } from './Story.tsx';
import { Timeline } from './Timeline.tsx';

const CHART_CARD = 'card flex min-w-0 flex-col overflow-hidden';

/** Everything to the right of the controls. */
export function Stage(): ReactElement {
  const settings = useLab((state) => state.settings);
  const panels = useLab(({ view }) => (view.embed ? view.panels : null));
  const present = useLab(({ view }) => view.present);
  const sumOpen = useLab(({ view }) => view.tab === 'cancellation' && view.k > 0);
  // An iframe is small, so embedded charts stand side by side sooner.
  const [row, card] = panels
    ? ['sm:min-h-[17rem] sm:grow sm:flex-row', `${CHART_CARD} max-sm:min-h-[24rem] sm:flex-1`]
    : [
        `wide:grow wide:flex-row ${sumOpen ? '' : 'wide:min-h-[min(22rem,50dvh)]'}`,
        `${CHART_CARD} max-wide:min-h-[26rem] wide:flex-1`,
      ];
  const shows = (panel: View['panels'][number]): boolean => panels?.includes(panel) ?? true;
  return (
    <>
      {shows('story') && <Story quiet={false} />}
      {(shows('mse') || shows('view')) && (
        <div data-charts className={`flex shrink-0 flex-col gap-2 ${row}`}>
          {shows('mse') && (
            <div data-panel="mse" className={card}>
              <Boundary name="The MSE chart" resetKey={settings}>
                <MseChart />
              </Boundary>
            </div>
          )}
          {shows('view') && (
            <div data-panel="view" className={card}>
              <ViewPanel />
            </div>
          )}
        </div>
      )}
      {shows('view') && sumOpen && (
        <Boundary name="The sum" resetKey={settings}>
          <OpenedSum />
        </Boundary>
      )}
      {shows('timeline') && <Timeline />}
      {shows('table') && !(present || sumOpen) && <ResultsTable />}
    </>
  );
}
