import { choiceKey, type Key, numberKey, subsetKey, type Values } from '../settings/keys.ts';
import { menuLabel, SETTING_NAMES, type SettingName } from '../settings/settings.ts';

export const MAX_SWEEP_VALUES = 64;
const MAX_TEXT_LENGTH = 1000;

const UNSWEPT = ['values', 'seed', 'trials'] as const;

export type Parameter = Exclude<SettingName, (typeof UNSWEPT)[number]>;

export const PARAMETERS = SETTING_NAMES.filter((name) => !UNSWEPT.some((other) => other === name)) as Parameter[];

export const MEASURES = {
  mse: 'Final MSE',
  ser: 'Symbol error rate',
  ber: 'Bit error rate',
  matvecs: 'Matvecs to reach',
} as const;

export type Measure = keyof typeof MEASURES;

const parameterLabels = Object.fromEntries(PARAMETERS.map((name) => [name, menuLabel(name)])) as Record<
  Parameter,
  string
>;

/** What the text means depends on the parameter, so `valuesOf` judges it. */
const sweepat: Key<string> = {
  name: 'Swept values',
  hint: 'Left empty, they span the parameter’s usual range',
  default: '',
  allowed: `up to ${MAX_SWEEP_VALUES}, as from:step:to or a comma-separated list`,
  read: (text, fallback) =>
    text.length <= MAX_TEXT_LENGTH ? { value: text.trim() } : { value: fallback, fault: 'is too long' },
  write: (value) => encodeURIComponent(value).replace(/%2C|%3A/g, decodeURIComponent),
};

// prettier-ignore
export const SWEEP_KEYS = {
  sweep: choiceKey({ name: 'Swept parameter', hint: 'The sweep’s horizontal axis', labels: parameterLabels, default: 'snr' }),
  sweepat,
  sweepshow: choiceKey({ name: 'Sweep of', hint: 'Automatic is the bit error rate of a constellation, else the MSE', labels: { auto: 'Automatic', ...MEASURES }, default: 'auto' }),
  sweeptrials: numberKey({ name: 'Trials at each value', hint: '0 takes Trials if that is above 1, else about half a minute’s worth', min: 0, max: 10000, default: 0, kind: 'whole' }),
  sweepwith: subsetKey({ name: 'Beside the sweep', hint: 'State evolution, and the linear MMSE detector', options: ['se', 'lmmse'], default: ['se', 'lmmse'] }),
};

export type SweepOptions = Values<typeof SWEEP_KEYS>;
