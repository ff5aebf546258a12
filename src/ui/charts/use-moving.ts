import { useSyncExternalStore } from 'react';
import { create } from 'zustand';
import { isMoving, onRest } from '../engine/motion.ts';
import { useLab } from '../state/store.ts';

const useHolding = create(() => false);
const onSlider = ({ target }: Event): boolean => target instanceof HTMLInputElement && target.type === 'range';

// In a task of its own, since a press on a slider's track also changes its value, which is work enough for one.
const hold = (holding: boolean): void => void setTimeout(() => useHolding.setState(holding));
addEventListener('pointerdown', (event) => hold(onSlider(event)), true);
for (const type of ['pointerup', 'pointercancel', 'blur']) addEventListener(type, () => hold(false));

/** Whether a slider moves or is in the user's hand, or the time line plays. */
export function useMoving(): boolean {
  const playing = useLab((state) => state.playing);
  const sliding = useSyncExternalStore(onRest, isMoving);
  return useHolding() || sliding || playing;
}
