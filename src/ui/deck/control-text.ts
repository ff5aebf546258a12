// A scene's controls in words.
import { VIEW } from '../../io/links/view-keys.ts';
import type { Description } from '../../run/settings/keys.ts';
import { type SettingName, SETTINGS, settingText } from '../../run/settings/settings.ts';
import type { ControlName } from '../../teaching/scene.ts';
import type { LabState } from '../state/store.ts';

const DESCRIPTIONS: Readonly<Record<ControlName, Pick<Description, 'name' | 'symbol'>>> = {
  ...VIEW,
  ...SETTINGS,
  solvers: { name: 'Solvers' },
  photograph: { name: 'Your photograph' },
};

export function controlLabel(control: ControlName): string {
  const { symbol = '', name } = DESCRIPTIONS[control];
  return `${symbol} ${name}`.trim();
}

/** `κ = 100`. Null for a control that is not a setting, whose choice the subject itself shows. */
export function controlText(control: ControlName, state: LabState): string | null {
  if (!(control in SETTINGS)) return null;
  const setting = control as SettingName;
  const { symbol, name, labels, unit }: Description & { labels?: Record<string, string>; unit?: string } =
    SETTINGS[setting];
  const text = settingText(setting, state.settings[setting]);
  return `${symbol ?? name} = ${labels?.[text] ?? text}${unit ? ` ${unit}` : ''}`;
}
