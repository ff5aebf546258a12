// Numbers as sentences and tables show them.
import { toDecibels } from '../numerics/decibels.ts';

export function fixed(value: number, digits: number): string {
  return value
    .toFixed(digits)
    .replace(/^-(?=[0.]*$)/, '')
    .replace('-', '−');
}

export function levelText(power: number, digits = 1): string {
  return `${fixed(toDecibels(power), digits)} dB`;
}

export function secondsText(seconds: number): string {
  if (seconds < 0.9995) return `${(1000 * seconds).toFixed(seconds < 0.01 ? 1 : 0)} ms`;
  if (seconds < 120) return `${seconds.toFixed(seconds < 10 ? 2 : 0)} s`;
  if (seconds < 7200) return `${Math.round(seconds / 60)} minutes`;
  return seconds < 172800 ? `${Math.round(seconds / 3600)} hours` : `${Math.round(seconds / 86400)} days`;
}

export function bytesText(bytes: number): string {
  if (bytes >= 1e9) return `${(bytes / 1e9).toFixed(1)} GB`;
  return bytes >= 1e6 ? `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB` : `${Math.ceil(bytes / 1e3)} kB`;
}

export function superscript(value: number): string {
  return [...String(value)].map((digit) => (digit === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)])).join('');
}

/** 10^log10Value, as in 3.2 × 10⁴⁷. */
export function powerText(log10Value: number): string {
  if (!Number.isFinite(log10Value)) return log10Value < 0 ? '0' : '∞';
  if (log10Value > -2 && log10Value < 4) return String(Number((10 ** log10Value).toPrecision(2)));
  const exponent = Math.floor(log10Value + 0.00217);
  return `${(10 ** (log10Value - exponent)).toFixed(1)} × 10${superscript(exponent)}`;
}

export function listText(items: readonly string[]): string {
  return items.length <= 1 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

export function countText(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function percentText(share: number): string {
  return `${fixed(100 * share, 0)}%`;
}
