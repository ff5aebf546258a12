import { create } from 'zustand';
import { useLab } from '../state/store.ts';

/** A slider moved by the keys has stopped when it has been still this long. */
const STILL_MS = 300;

const useHand = create(() => ({ holding: false, nudging: false }));
const onSlider = ({ target }: Event): boolean => target instanceof HTMLInputElement && target.type === 'range';
let timer: ReturnType<typeof setTimeout> | undefined;

// In a task of its own, since a press on a slider's track also changes its value, which is work enough for one.
const hold = (holding: boolean): void => void setTimeout(() => useHand.setState({ holding }));
addEventListener('pointerdown', (event) => hold(onSlider(event)), true);
for (const type of ['pointerup', 'pointercancel', 'blur']) addEventListener(type, () => hold(false));
// It bubbles up after React's own listener, which must be the first to render.
addEventListener('input', (event) => {
  if (!onSlider(event)) return;
  useHand.setState({ nudging: true });
  clearTimeout(timer);
  timer = setTimeout(() => useHand.setState({ nudging: false }), STILL_MS);
});

/** Whether a slider is in the user's hand, or the time line plays. */
export function useMoving(): boolean {
  const playing = useLab((state) => state.playing);
  return useHand(({ holding, nudging }) => holding || nudging) || playing;
}
