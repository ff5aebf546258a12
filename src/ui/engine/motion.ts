// Whether the page's last change came from a slider, by pointer or by key, and whether that slider is still moving.
import { useLab } from '../state/store.ts';

/** A slider that has been still this long is at rest, in the hand or not. */
const REST_MS = 220;

const listeners = new Set<() => void>();
let input: Event | null = null;
let slid = false;
let timer: ReturnType<typeof setTimeout> | null = null;

function rest(): void {
  if (!timer) return;
  clearTimeout(timer);
  timer = null;
  listeners.forEach((listener) => listener());
}

addEventListener('input', (event) => (input = event), true);

useLab.subscribe((state, before) => {
  if ((['settings', 'curves', 'view', 'file'] as const).every((part) => state[part] === before[part])) return;
  // An event has a current target only while it is being handled.
  slid = Boolean(input?.currentTarget) && (input?.target as HTMLInputElement).type === 'range';
  if (!slid) return rest();
  if (timer) clearTimeout(timer);
  timer = setTimeout(rest, REST_MS);
});

export const wasSlid = (): boolean => slid;
export const isMoving = (): boolean => timer !== null;

export function onRest(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
