import { createContext, useContext } from 'react';
import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import type { Curve, Experiment } from '../../run/spec.ts';
import type { UserData } from '../../run/own/user-data.ts';
import { DEFAULT_STATE, type LinkState } from '../../io/links/link.ts';
import type { Settings } from '../../run/settings/settings.ts';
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
export const MAX_NOTICES = 6;

const useStore = create<LabState>()(() => ({
  ...DEFAULT_STATE,
  fileName: '',
  gesture: SILENT,
  notices: [],
  playing: false,
  predictions: {},
}));

/** Makes the components inside it read this state in place of the store's, as they do while a prediction is open. */
export const StateOverride = createContext<LinkState | null>(null);

function useShownState<Value>(select: (state: LabState) => Value): Value {
  const shown = useContext(StateOverride);
  return useStore((state) => select(shown ? { ...state, ...shown } : state));
}

const { getState, setState, subscribe } = useStore;

export const useLab = Object.assign(useShownState, { getState, setState, subscribe });

export function useExperiment(): Experiment {
  return useLab(useShallow(({ settings, curves, file }) => ({ settings, curves, file })));
}

/** Whether the two differ in anything that a link or a run depends on. */
export function hasChanged(state: LabState, before: LabState): boolean {
  return (['settings', 'curves', 'view', 'file'] as const).some((part) => state[part] !== before[part]);
}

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

export function warn(text: string, action?: Notice['action']): void {
  notify({ tone: 'warning', text, action });
}

export function dismiss(notice: Notice): void {
  setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}

/** Says that the user's file is no longer in use, and offers it back. */
export function setAside({ file, fileName }: LabState, text: string): void {
  notify({ tone: 'info', text, action: { label: 'Use it again', run: () => setState({ file, fileName }) } });
}
