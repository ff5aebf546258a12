import { create } from 'zustand';
import type { Curve } from '../../run/spec.ts';
import { ownDataOf, type UserData } from '../../run/own/user-data.ts';
import { DEFAULT_STATE, type LinkState } from '../../io/links/link.ts';
import { builtInAt, openLink } from '../../teaching/presets.ts';
import { MAX_LINKED_VALUES, type Settings } from '../../run/settings/settings.ts';
import type { View } from '../../io/links/view-keys.ts';
import { PRIORS } from '../../model/priors/registry.ts';
import { withPicture } from './suggestions.ts';

export interface Notice {
  readonly text: string;
  readonly tone: 'warning' | 'info';
  readonly action?: { readonly label: string; run(): void };
}

export interface LabState extends LinkState {
  readonly file?: UserData;
  readonly fileName: string;
  /** Changes that follow one another under one gesture share one entry of the browser's history. */
  readonly gesture: string | null;
  readonly notices: readonly Notice[];
  readonly playing: boolean;
  /** The option chosen for each scene's prediction; −1 when it was skipped. */
  readonly predictions: Readonly<Record<string, number>>;
}

/** A gesture that never adds to the history. */
export const SILENT = 'silent';
const MAX_NOTICES = 6;

export const useLab = create<LabState>()(() => ({
  ...DEFAULT_STATE,
  fileName: '',
  gesture: SILENT,
  notices: [],
  playing: false,
  predictions: {},
}));

const { getState, setState } = useLab;

export function setSettings(changes: Partial<Settings>, gesture: string | null = null): void {
  const settings = { ...getState().settings, ...changes };
  if (PRIORS[settings.prior].needsComplex) settings.field = 'complex';
  setState({ settings, gesture, ...(changes.signal === 'phantom' && withPicture({ ...getState(), settings })) });
}

export function setCurves(curves: readonly Curve[], gesture: string | null = null): void {
  const { view, curves: before } = getState();
  setState({ curves, gesture, view: curves.length < before.length ? { ...view, focus: 0 } : view });
}

export function setView(changes: Partial<View>, gesture: string | null = null): void {
  setState({ view: { ...getState().view, ...changes }, gesture });
}

export function notify(notice: Notice): void {
  setState(({ notices }) => ({
    notices: [...notices.filter(({ text }) => text !== notice.text), notice].slice(-MAX_NOTICES),
  }));
}

export function dismiss(notice: Notice): void {
  setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}

/** Says that the user's file is no longer in use, and offers it back. */
export function setAside({ file, fileName }: LabState, text: string): void {
  notify({ tone: 'info', text, action: { label: 'Use it again', run: () => setState({ file, fileName }) } });
}

/** Takes the state from an address. A spectrum too long for one stays in the page. */
export function loadLink(link: string): void {
  const { values } = getState().settings;
  const base = {
    ...DEFAULT_STATE,
    settings: { ...DEFAULT_STATE.settings, values: values.length > MAX_LINKED_VALUES ? values : [] },
  };
  const { settings, curves, view, faults, hints } = openLink(link, base);
  const texts = [...new Set([...faults.map(({ problem, remedy }) => `${problem} ${remedy}`), ...hints])];
  if (texts.length > MAX_NOTICES)
    texts.splice(MAX_NOTICES - 1, Infinity, `The link has ${texts.length - MAX_NOTICES + 1} more faults.`);
  setState({
    settings,
    curves,
    view,
    gesture: SILENT,
    playing: false,
    notices: texts.map((text) => ({ text, tone: 'warning' })),
  });
}

/** Opens a lesson's step, a figure or a deck's scene, and keeps the way that the page is being shown. */
export function openPreset(query: string, gesture: string | null = null): void {
  const { settings, curves, view } = openLink(query);
  const last = getState();
  const { view: before, file, fileName, settings: own } = last;
  const { theme, present, embed, panels, sliders } = before;
  // The user's own data is set aside, not lost. A photograph stays for a scene that asks for one.
  const stays = ownDataOf(file).photograph && builtInAt(view)?.controls.includes('photograph');
  const kept = { ...settings, values: own.values.length > MAX_LINKED_VALUES ? own.values : [] };
  setState({
    settings: kept,
    curves,
    view: { ...view, theme, present, embed, panels, sliders },
    file: stays ? file : undefined,
    gesture,
    playing: false,
  });
  if (file && !stays) setAside(last, `This preset draws its own problem, so ${fileName} was set aside.`);
}
