// A scene's controls in words.
import { VIEW } from '../../io/links/view-keys.ts';
import { valueLabel } from '../../run/curve-text.ts';
import type { Description } from '../../run/settings/keys.ts';
import { type SettingName, SETTINGS } from '../../run/settings/settings.ts';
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
export function controlText(control: ControlName, { settings }: LabState): string | null {
  if (!(control in SETTINGS)) return null;
  const { symbol, name } = DESCRIPTIONS[control];
  return `${symbol ?? name} = ${valueLabel(control as SettingName, settings[control as SettingName])}`;
}
