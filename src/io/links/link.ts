import { curveText } from '../../run/curve-text.ts';
import { nameOf } from '../../run/own/user-data.ts';
import { PRIORS } from '../../model/priors/registry.ts';
import { SOLVER_IDS } from '../../solvers/registry.ts';
import { type Curve, DEFAULT_CURVES, type Experiment } from '../../run/spec.ts';
import { quote } from '../../run/input-error.ts';
import { hintsFor, type Pair, pairsOf, splitPair } from './link-text.ts';
import type { Key } from '../../run/settings/keys.ts';
import { readings } from '../../run/settings/number-text.ts';
import { fitted, keysFor } from '../../run/settings/ranges.ts';
import { respell, SPELLINGS } from '../../run/settings/spellings.ts';
import { DEFAULT_SETTINGS, MAX_LINKED_VALUES, SETTINGS, type Settings } from '../../run/settings/settings.ts';
import { DEFAULT_VIEW, MAX_CURVES, VIEW, type View } from './view-keys.ts';

export const LINK_VERSION = 1;

/** Everything that a link holds. */
export interface LinkState extends Omit<Experiment, 'file'> {
  readonly view: View;
}

/** Something wrong with a link. The page goes on with the remedy; the command line refuses. */
export interface Fault {
  readonly problem: string;
  readonly remedy: string;
}

export interface ParsedLink extends LinkState {
  readonly faults: readonly Fault[];
  /** Foreign keys that look like slips of the hand, or like other names for a setting. */
  readonly hints: readonly string[];
}

export const DEFAULT_STATE: LinkState = { settings: DEFAULT_SETTINGS, curves: DEFAULT_CURVES, view: DEFAULT_VIEW };

type Keys = Record<string, Key<unknown>>;

function readPairs<Result extends object>(
  keys: Keys,
  pairs: readonly Pair[],
  base: Result,
  faults: Fault[],
): Partial<Result> {
  const read: Record<string, unknown> = {};
  for (const pair of pairs) {
    const name = Object.keys(keys).find((candidate) => candidate.toLowerCase() === pair.name);
    if (!name) continue;
    const key = keys[name];
    const { value, fault } = key.read(pair.text ?? '', read[name] ?? base[name as keyof Result]);
    const remedy = `Using ${key.write(value) || 'none'}.`;
    if (fault)
      faults.push({ problem: `${name}: ${quote(pair.text ?? '')} ${fault}. Allowed: ${key.allowed}.`, remedy });
    else if (name in read && key.write(read[name]) !== key.write(value)) {
      faults.push({ problem: `${name} is given twice, with different values. Allowed: one value.`, remedy });
    }
    read[name] = value;
  }
  return read as Partial<Result>;
}

/** The matrix is read first, since it may have ranges of its own. */
function readSettings(pairs: readonly Pair[], base: Settings, faults: Fault[]): Partial<Settings> {
  const { matrix = base.matrix } = readPairs({ matrix: SETTINGS.matrix }, pairs, base, []);
  return readPairs(keysFor(matrix), pairs, fitted({ ...base, matrix }), faults);
}

const OVERRIDABLE: Keys = Object.fromEntries(Object.entries(SETTINGS).filter(([name]) => name !== 'values'));

function readCurve(entry: string, settings: Settings, faults: Fault[]): Curve[] {
  const [id, ...parts] = entry.split(':').map((part) => part.trim());
  const solver = SOLVER_IDS.find((candidate) => candidate === respell(id));
  if (!solver) {
    faults.push({
      problem: `solvers: ${quote(id)} is not a solver. Allowed: ${SOLVER_IDS.join(', ')}.`,
      remedy: 'Leaving it out.',
    });
    return [];
  }
  const pairs = parts.filter(Boolean).map(splitPair);
  for (const { name } of pairs) {
    if (Object.keys(OVERRIDABLE).some((known) => known.toLowerCase() === name)) continue;
    const problem = `solvers: ${solver} cannot override ${quote(name)}. Allowed: ${Object.keys(OVERRIDABLE).join(', ')}.`;
    faults.push({ problem, remedy: 'Leaving that out.' });
  }
  const overriding = pairs.filter(({ name }) => name !== 'values');
  return [{ solver, overrides: readSettings(overriding, settings, faults) }];
}

export function readCurves(text: string, settings: Settings, faults: Fault[]): readonly Curve[] {
  // A comma before a digit is part of a number, and a space before a solver's name stands for a comma.
  const entries = text
    .replace(/\s+/g, ' ')
    .replace(/ ?([:=]) ?/g, '$1')
    .split(new RegExp(`[,;](?!\\d)| (?=(?:${[...SOLVER_IDS, ...SPELLINGS.keys()].join('|')})\\b)`, 'i'))
    .filter((entry) => entry.trim() !== '');
  if (entries.length > MAX_CURVES) {
    faults.push({
      problem: `solvers lists ${entries.length} curves. Allowed: ${MAX_CURVES}.`,
      remedy: `Using the first ${MAX_CURVES}.`,
    });
  }
  const curves = entries.slice(0, MAX_CURVES).flatMap((entry) => readCurve(entry, settings, faults));
  if (curves.length > 0) return curves;
  faults.push({
    problem: `solvers names no solver. Allowed: ${SOLVER_IDS.join(', ')}.`,
    remedy: `Using ${curvesText(DEFAULT_CURVES)}.`,
  });
  return DEFAULT_CURVES;
}

/** Settles keys that contradict each other. `given` is what the link itself said. */
function reconcile<Given extends Partial<Settings>>(given: Given, base: Settings, faults: Fault[]): Given {
  const { prior, spectrum, values } = { ...base, ...given };
  if (PRIORS[prior].needsComplex && given.field === 'real') {
    faults.push({ problem: `field: "real" cannot hold prior=${prior}. Allowed: complex.`, remedy: 'Using complex.' });
    return reconcile({ ...given, field: 'complex' }, base, faults);
  }
  if (spectrum === 'custom' && values.length === 0) {
    faults.push({
      problem: 'spectrum: "custom" needs singular values, which this link does not carry.',
      remedy: 'Using geometric.',
    });
    return { ...given, spectrum: 'geometric' };
  }
  return given;
}

const KNOWN_NAMES = [...Object.keys(SETTINGS), ...Object.keys(VIEW), 'solvers', 'v'].map((name) => name.toLowerCase());

/** Stands in a pinned run for the list of values that the link around it already holds. */
const SAME_VALUES = 'values=same';
const valuesPair = (values: readonly number[]): string => `values=${SETTINGS.values.write(values)}`;

function replacePair(query: string, from: string, to: string): string {
  return query
    .split('&')
    .map((pair) => (pair === from ? to : pair))
    .join('&');
}

/** Never throws. Keys that the link leaves out come from `base`. */
export function parseLink(link: string, base: LinkState = DEFAULT_STATE): ParsedLink {
  const faults: Fault[] = [];
  const pairs = pairsOf(link);
  for (const { name, text } of pairs) {
    if (name !== 'v' || readings(text ?? '')[0] === LINK_VERSION) continue;
    const problem = `v: ${quote(text ?? '')} is not a link version that this release knows. Allowed: ${LINK_VERSION}.`;
    faults.push({ problem, remedy: `Using ${LINK_VERSION}.` });
  }
  const given = readSettings(pairs, base.settings, faults);
  const implied = given.values?.length ? ({ spectrum: 'custom' } as const) : {};
  const settings = fitted({ ...base.settings, ...reconcile({ ...implied, ...given }, base.settings, faults) });

  const lists = [...new Set(pairs.filter(({ name }) => name === 'solvers').map(({ text }) => text ?? ''))];
  if (lists.length > 1)
    faults.push({ problem: 'solvers is given twice. Allowed: one comma-separated list.', remedy: 'Using the last.' });
  const listed = lists.length > 0 ? readCurves(lists[lists.length - 1], settings, faults) : base.curves;
  const curves = listed.map((curve) => ({ ...curve, overrides: reconcile(curve.overrides, settings, faults) }));

  const view = { ...base.view, ...readPairs(VIEW, pairs, base.view, faults) };
  view.pin = replacePair(view.pin, SAME_VALUES, valuesPair(settings.values));
  const hints = pairs.flatMap(({ name }) => hintsFor(name, KNOWN_NAMES));
  return { settings, curves, view, faults, hints };
}

function curvesText(curves: readonly Curve[]): string {
  return curves.map(curveText).join(',');
}

function changedPairs(keys: Keys, values: Record<string, unknown>): string[] {
  return Object.entries(keys)
    .filter(([name, key]) => key.write(values[name]) !== key.write(key.default))
    .map(([name, key]) => `${name}=${key.write(values[name])}`);
}

/** The query, without its question mark. It leaves out defaults, and a spectrum too long for an address. */
export function writeLink({
  settings,
  curves,
  view = DEFAULT_VIEW,
}: Omit<Experiment, 'file'> & { view?: View }): string {
  const values = settings.values.length > MAX_LINKED_VALUES ? [] : settings.values;
  const pairs = changedPairs(SETTINGS, fitted({ ...settings, values }));
  const solvers = curvesText(
    curves.map((curve) => ({ ...curve, overrides: fitted(curve.overrides, settings.matrix) })),
  );
  // A list of values implies spectrum=custom, unless the link says otherwise.
  if (values.length > 0 && settings.spectrum === DEFAULT_SETTINGS.spectrum) pairs.push(`spectrum=${settings.spectrum}`);
  // Without `solvers`, a link to a lesson, figure or deck would take its settings from there.
  if (view.lesson || view.figure || view.deck || solvers !== curvesText(DEFAULT_CURVES))
    pairs.push(`solvers=${solvers}`);
  const pin = replacePair(view.pin, valuesPair(values), SAME_VALUES);
  return [`v=${LINK_VERSION}`, ...pairs, ...changedPairs(VIEW, { ...view, pin })].join('&');
}

/** What the experiment holds that its link cannot, in words; null when the link is whole. */
export function missingFromLink({ settings, file }: Experiment): string | null {
  if (file) return nameOf(file);
  return settings.spectrum === 'custom' && settings.values.length > MAX_LINKED_VALUES
    ? `your ${settings.values.length} singular values`
    : null;
}
