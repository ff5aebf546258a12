import type { ReactElement } from 'react';
import { VIEW } from '../../io/links/view-keys.ts';
import { curveLabel } from '../../run/curve-text.ts';
import { type SettingName, SETTINGS } from '../../run/settings/settings.ts';
import type { ControlName } from '../../teaching/scene.ts';
import { setView, useLab } from '../state/store.ts';
import { Button } from '../widgets/Button.tsx';
import { Control } from './Control.tsx';
import { CurveList } from './CurveList.tsx';
import { PhotographControl } from './PhotographControl.tsx';
import { SettingControl } from './SettingControl.tsx';
import type { Span } from './stops.ts';

function FocusControl(): ReactElement {
  const curves = useLab((state) => state.curves);
  const focus = useLab(({ view }) => view.focus);
  return (
    <div role="group" aria-label={VIEW.focus.name} className="flex flex-wrap gap-1 px-1.5 py-1">
      {curves.map((curve, i) => (
        <Button
          key={i}
          className="small outlined grow"
          aria-pressed={focus === i + 1}
          onClick={() => setView({ focus: i + 1 })}
        >
          {curveLabel(curve)}
        </Button>
      ))}
    </div>
  );
}

function ViewControl({ name }: { name: keyof typeof VIEW }): ReactElement {
  const value = useLab(({ view }) => view[name]);
  return (
    <div className="px-1.5 py-0.5">
      <Control definition={VIEW[name]} value={value} onChange={(next) => setView({ [name]: next }, name)} />
    </div>
  );
}

const isSetting = (name: ControlName): name is SettingName => name in SETTINGS;

/** A control that a scene or an embed asks for by its key. */
export function NamedControl({ name, range }: { name: ControlName; range?: Span }): ReactElement {
  if (name === 'solvers') return <CurveList />;
  if (name === 'photograph') return <PhotographControl />;
  if (name === 'focus') return <FocusControl />;
  return isSetting(name) ? <SettingControl name={name} range={range} /> : <ViewControl name={name} />;
}
