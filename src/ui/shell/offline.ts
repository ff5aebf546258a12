import { registerSW } from 'virtual:pwa-register';
import { notify } from '../state/store.ts';

/** Stores the whole release after the first visit. Where storage is denied, the page simply needs the network. */
export function workOffline(): void {
  try {
    const update = registerSW({
      onNeedRefresh: () =>
        notify({
          tone: 'info',
          text: 'A new release is ready.',
          action: { label: 'Reload', run: () => void update() },
        }),
    });
  } catch {
    // A sandboxed frame throws on the mere mention of service workers.
  }
}
