import type { ReactElement } from 'react';
import { SETTING_NAMES, type SettingName, settingText } from '../../run/settings/settings.ts';
import type { Panel } from '../../teaching/scene.ts';
import { type LabState, useLab } from '../state/store.ts';
import { OpenedSum } from '../views/registry.ts';
import { MseChart } from '../views/mse/MseChart.tsx';
import { ViewBody } from '../views/ViewBody.tsx';
import { ErrorBoundary } from '../widgets/ErrorBoundary.tsx';
import { RichText } from '../widgets/RichText.tsx';

/** `{{kappa}}` stands for that setting of the panel's first curve. */
function titleOf({ title, curves: [first] = [0] }: Panel, { settings, curves }: LabState): string | undefined {
  const own = { ...settings, ...curves[first]?.overrides };
  return title?.replace(/\{\{(\w+)\}\}/g, (whole, name: SettingName) =>
    SETTING_NAMES.includes(name) ? settingText(name, own[name]) : whole,
  );
}

function Body({ panel }: { panel: Panel }): ReactElement {
  const { show, curves, tools } = panel;
  const title = useLab((state) => titleOf(panel, state));
  if (show === 'mse') return <MseChart only={curves} title={title} bare={!tools} />;
  return (
    <>
      {title && (
        <h2 className="px-3 pt-2 text-center font-semibold">
          <RichText>{title}</RichText>
        </h2>
      )}
      {show === 'sum' ? <OpenedSum /> : <ViewBody id={show} only={curves} />}
    </>
  );
}

/** The charts or other views that a scene is about, as large as they fit. */
export function Subject({ panels }: { panels: readonly Panel[] }): ReactElement {
  const settings = useLab((state) => state.settings);
  return (
    <div data-subject data-charts className="subject">
      {panels.map((panel, i) => (
        <div
          key={`${i} ${panel.show}`}
          data-panel={panel.show}
          className={`card flex min-h-0 min-w-0 flex-1 flex-col overflow-hidden pt-1.5 ${panel.tools ? '' : 'bare'}`}
        >
          <ErrorBoundary name="This panel" resetKey={settings}>
            <Body panel={panel} />
          </ErrorBoundary>
        </div>
      ))}
      {panels.length === 0 && (
        <p className="card grid flex-1 place-items-center text-soft">The run is shown after you answer.</p>
      )}
    </div>
  );
}
