// How a curve and its settings are written, in a link and for a reader.
import { formatInfo } from '../numerics/formats/names.ts';
import { SOLVERS } from '../solvers/registry.ts';
import type { Description } from './settings/keys.ts';
import { type SettingName, SETTINGS, settingText } from './settings/settings.ts';
import type { Curve } from './spec.ts';

export function curveText({ solver, overrides }: Curve): string {
  return [
    solver,
    ...Object.entries(overrides).map(([name, value]) => `${name}=${settingText(name as SettingName, value)}`),
  ].join(':');
}

/** A setting's value for a reader: a choice by its label, and a number with its unit. */
export function valueLabel(name: SettingName, value: unknown): string {
  const { labels, unit }: Description & { labels?: Record<string, string>; unit?: string } = SETTINGS[name];
  return labels?.[value as string] ?? `${settingText(name, value)}${unit ? ` ${unit}` : ''}`;
}

function overrideLabel(name: SettingName, value: unknown): string {
  const key: Description = SETTINGS[name];
  if (name === 'precision') return formatInfo(value as string)?.label ?? '';
  if (name === 'vectors') return `${formatInfo(value as string)?.label} vectors`;
  if (name === 'sum') return `${value === 'kahan' ? 'Kahan' : value} sum`;
  if (name === 'eig') return `${value} λ`;
  if (name === 'damping' || name === 'variance') return `${value} ${name}`;
  if (name === 'onsager') return value ? 'with Onsager' : 'no Onsager';
  if ('labels' in key) return valueLabel(name, value);
  return `${key.symbol ?? name} = ${valueLabel(name, value)}`.replaceAll(' ', '\u00a0');
}

export function curveLabel({ solver, overrides }: Curve): string {
  const details = Object.entries(overrides).map(([name, value]) => overrideLabel(name as SettingName, value));
  return SOLVERS[solver].label + (details.length > 0 ? ` [${details.join(', ')}]` : '');
}
