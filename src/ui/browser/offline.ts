import { notify } from '../state/store.ts';

/** Reloads this tab alone. Another may already have let the new release in. */
function reload({ waiting }: ServiceWorkerRegistration): void {
  if (!waiting) return location.reload();
  waiting.addEventListener('statechange', () => waiting.state !== 'activating' && location.reload());
  waiting.postMessage({ type: 'SKIP_WAITING' });
}

/** Stores the whole release after the first visit. A new one waits until the user reloads. */
export async function workOffline(): Promise<void> {
  let registration: ServiceWorkerRegistration;
  try {
    registration = await navigator.serviceWorker.register('./sw.js');
    registration.active?.postMessage({ type: 'STARTED' });
  } catch {
    // Where storage is denied, the page simply needs the network.
    return;
  }
  function offerUpdate(): void {
    if (!registration.waiting || !registration.active) return;
    const action = { label: 'Reload', run: () => reload(registration) };
    notify({ tone: 'info', text: 'A new release is ready.', action });
  }
  const watch = (): void => registration.installing?.addEventListener('statechange', offerUpdate);
  registration.addEventListener('updatefound', watch);
  watch();
  offerUpdate();
}
