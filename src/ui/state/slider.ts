// The one place that knows what the user is doing with a slider: pointing at it, holding it, or moving it.
import { useSyncExternalStore } from 'react';
import { create } from 'zustand';
import type { SettingName } from '../../run/settings/settings.ts';
import type { Experiment } from '../../run/spec.ts';
import { engine } from './engine.ts';
import { hasChanged, useLab } from './store.ts';

/** The values at which a setting's slider stops, and where among them a value lies. */
export interface SliderStops {
  readonly setting: SettingName;
  readonly values: readonly unknown[];
  positionOf(value: unknown): number;
}

const useHeld = create(() => false);
const expected = new Set<SliderStops>();
let isSliding = false;
let isOnScreen = true;

/** Makes a change of the store count as a slider's, so that views answer it with previews. */
export function slide(change: () => void): void {
  isSliding = true;
  try {
    change();
  } finally {
    isSliding = false;
  }
}

/** Call it when a pointer presses a slider. Charts hold their axes still until the pointer lets go. */
export function holdUntilRelease(): void {
  // The change waits for a task of its own, because a press on a slider's track also changes its value and redraws.
  const hold = (isHeld: boolean): void => void setTimeout(() => useHeld.setState(isHeld));
  const listening = new AbortController();
  listening.signal.onabort = () => hold(false);
  for (const type of ['pointerup', 'pointercancel', 'blur'])
    addEventListener(type, () => listening.abort(), { signal: listening.signal });
  hold(true);
}

export function useSliding(): boolean {
  return useSyncExternalStore(engine.listen, () => engine.motion() === 'moving');
}

/** Whether a slider moves or is held, or the time line plays. */
export function useMoving(): boolean {
  const [playing, sliding, held] = [useLab((state) => state.playing), useSliding(), useHeld()];
  return playing || sliding || held;
}

/** The current experiment, and then the experiment at each stop of these sliders, the nearest stops first. */
export function experimentsNear({ settings, curves, file }: Experiment, sliders: Iterable<SliderStops>): Experiment[] {
  const stops = [...sliders].flatMap(({ setting, values, positionOf }) => {
    const position = positionOf(settings[setting]);
    return values.map((value, i) => ({ distance: Math.abs(i - position), change: { [setting]: value } }));
  });
  return [{ change: {} }, ...stops.sort((a, b) => a.distance - b.distance)].map(({ change }) => ({
    settings: { ...settings, ...change },
    curves,
    file,
  }));
}

function restartPrefetching(): void {
  engine.prefetch(() => (isOnScreen && !document.hidden ? experimentsNear(useLab.getState(), expected) : []));
}

/** Has idle workers compute a slider's stops, until the function returned is called. */
export function expectSlider(stops: SliderStops): () => void {
  expected.add(stops);
  restartPrefetching();
  return () => {
    expected.delete(stops);
    restartPrefetching();
  };
}

/** Tells the engine of every change, and stops prefetching in a hidden tab and in an embed that is off screen. */
export function connectSliders(): void {
  useLab.subscribe((state, before) => hasChanged(state, before) && engine.noteChange(isSliding));
  document.addEventListener('visibilitychange', restartPrefetching);
  new IntersectionObserver((entries) => {
    isOnScreen = entries[entries.length - 1].isIntersecting;
    restartPrefetching();
  }).observe(document.documentElement);
}
