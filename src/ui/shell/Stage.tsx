import type { ReactElement } from 'react';
import { lessonOf } from '../../teaching/presets.ts';
import type { View } from '../../io/links/view-keys.ts';
import { MseChart } from '../views/mse/MseChart.tsx';
import { Guide, Question } from '../guide/Guide.tsx';
import { presetOf } from '../guide/navigation.ts';
import { OpenedSum } from '../views/cancellation/OpenedSum.tsx';
import { ViewPanel } from './ViewPanel.tsx';
import { awaitsPrediction, useLab } from '../state/store.ts';
import { Boundary } from '../widgets/Boundary.tsx';
import { Pointable, usePointedAt } from '../widgets/Pointable.tsx';
import { Notices } from './Notices.tsx';
import { ResultsTable } from './ResultsTable.tsx';
import { Story } from './Story.tsx';
import { Timeline } from './Timeline.tsx';

const CHART_CARD = 'card flex min-w-0 flex-col overflow-hidden';

/** Everything to the right of the controls. */
export function Stage(): ReactElement {
  const settings = useLab((state) => state.settings);
  const panels = useLab(({ view }) => (view.embed ? view.panels : null));
  const preset = useLab(({ view }) => presetOf(view));
  const present = useLab(({ view }) => view.present);
  const sumOpen = useLab(({ view }) => view.tab === 'cancellation' && view.k > 0);
  const prediction = useLab((state) => (awaitsPrediction(state) ? lessonOf(state.view)?.step.prediction : undefined));
  const pointedAt = usePointedAt();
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
      <Notices />
      <Boundary name="This text" resetKey={`${preset} ${JSON.stringify({ ...settings, values: 0 })}`}>
        <Guide />
      </Boundary>
      {prediction ? (
        <Question prediction={prediction} />
      ) : (
        <>
          {shows('story') && <Story quiet={preset !== null} />}
          {(shows('mse') || shows('view')) && (
            <div data-charts className={`flex shrink-0 flex-col gap-2 ${row}`}>
              {shows('mse') && (
                <Pointable target="mse" className={card}>
                  <Boundary name="The MSE chart" resetKey={settings}>
                    <MseChart />
                  </Boundary>
                </Pointable>
              )}
              {shows('view') && (
                <Pointable target="view" className={card}>
                  <ViewPanel />
                </Pointable>
              )}
            </div>
          )}
          {shows('view') && sumOpen && (
            <Boundary name="The sum" resetKey={settings}>
              <OpenedSum />
            </Boundary>
          )}
          {shows('timeline') && <Timeline />}
          {shows('table') && (pointedAt === 'table' || !(present || sumOpen)) && <ResultsTable />}
        </>
      )}
    </>
  );
}
