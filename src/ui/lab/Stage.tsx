import { Maximize2, Minimize2 } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { View } from '../../io/links/view-keys.ts';
import { ControlStrip } from '../controls/Controls.tsx';
import { setView, useLab } from '../state/store.ts';
import { OpenedSum, PANELS } from '../views/registry.ts';
import { MseChart } from '../views/mse/MseChart.tsx';
import { Button } from '../widgets/Button.tsx';
import { ErrorBoundary } from '../widgets/ErrorBoundary.tsx';
import { Caveats } from '../status/Caveats.tsx';
import { Notices } from '../status/Notices.tsx';
import { ProblemLine } from './ProblemLine.tsx';
import { ResultsTable, ToResultsTable } from './ResultsTable.tsx';
import { StopButton } from '../status/StopButton.tsx';
import { RunSummary } from '../status/RunSummary.tsx';
import { Timeline } from '../controls/Timeline.tsx';
import { ViewPanel } from './ViewPanel.tsx';

type Part = View['panels'][number];

const ALL: readonly Part[] = ['story', 'mse', 'view', 'timeline', 'table'];
/** A view has a caption of its own, so it needs no summary of the runs. A link calls that summary `story`. */
const WHEN_LARGE: Readonly<Record<View['large'], readonly Part[]>> = {
  none: ALL,
  mse: ['story', 'mse', 'timeline'],
  view: ['view', 'timeline'],
};

function Card({ id, name, children }: { id: 'mse' | 'view'; name: string; children: ReactNode }): ReactElement {
  const large = useLab(({ view }) => view.large === id);
  const label = `${large ? 'Shrink' : 'Enlarge'} ${name}`;
  return (
    <div data-panel={id} data-subject={large ? '' : undefined} className="card panel">
      {children}
      <Button
        icon={large ? Minimize2 : Maximize2}
        className="small absolute top-2 right-1 text-soft print:hidden"
        label={label}
        onClick={() => setView({ large: large ? 'none' : id })}
      />
    </div>
  );
}

/** An error boundary that retries when the settings change. It subscribes itself, so a drag does not render the stage. */
function RetryOnNewSettings({ name, children }: { name: string; children: ReactNode }): ReactElement {
  return (
    <ErrorBoundary name={name} resetKey={useLab((state) => state.settings)}>
      {children}
    </ErrorBoundary>
  );
}

/** The lab without its controls. stage.css lays it out. */
export function Stage(): ReactElement {
  const offered = useLab(({ view }) => (view.embed ? view.panels : ALL));
  const large = useLab(({ view }) => (view.large !== 'none' && offered.includes(view.large) ? view.large : 'none'));
  const embed = useLab(({ view }) => view.embed);
  const present = useLab(({ view }) => view.present);
  const sumOpen = useLab(({ view }) => view.tab === 'cancellation' && view.k > 0);
  const timeless = useLab(({ view }) => large === 'view' && Boolean(PANELS[view.tab].timeless));
  const shows = (part: Part): boolean => offered.includes(part) && WHEN_LARGE[large].includes(part);
  const hasTable = shows('table') && !present && !sumOpen;
  return (
    <>
      <div
        className={`lab-stage ${embed ? 'embedded' : ''} ${large === 'none' ? '' : 'large'} ${hasTable ? 'above-table' : ''}`}
      >
        <Notices />
        {!embed && large === 'none' && <ProblemLine />}
        {shows('story') && <RunSummary quiet={false} />}
        {shows('story') && <Caveats />}
        {(shows('mse') || shows('view')) && (
          <div data-charts className="panels">
            {shows('mse') && (
              <Card id="mse" name="the MSE chart">
                <RetryOnNewSettings name="The MSE chart">
                  <MseChart />
                </RetryOnNewSettings>
              </Card>
            )}
            {shows('view') && (
              <Card id="view" name="this view">
                <ViewPanel />
              </Card>
            )}
          </div>
        )}
        {shows('view') && sumOpen && (
          <RetryOnNewSettings name="The sum">
            <OpenedSum />
          </RetryOnNewSettings>
        )}
        {embed || large === 'none' ? (
          shows('timeline') && <Timeline>{hasTable && !embed && <ToResultsTable />}</Timeline>
        ) : timeless ? (
          <div>
            <ControlStrip>
              <StopButton compact />
            </ControlStrip>
          </div>
        ) : (
          <div className="flex gap-1.5 max-wide:flex-col wide:[&>:first-child]:flex-[1_0_18rem]">
            <Timeline plain>
              <StopButton compact />
            </Timeline>
            <ControlStrip />
          </div>
        )}
      </div>
      {hasTable && <ResultsTable />}
    </>
  );
}
