import { setView } from './store.ts';

/** Where full screen is denied, the large type remains. Where the browser allows it, Esc comes to the page instead. */
export function enterFullScreen(): void {
  const { keyboard } = navigator as { keyboard?: { lock?(keys: string[]): Promise<void> } };
  keyboard?.lock?.(['Escape']).catch(() => undefined);
  document.documentElement.requestFullscreen?.().catch(() => undefined);
}

export function setPresenting(present: boolean): void {
  setView({ present });
  if (present) enterFullScreen();
  else if (document.fullscreenElement) void document.exitFullscreen();
}
