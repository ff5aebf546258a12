import { useSyncExternalStore } from 'react';

let printing = false;
addEventListener('beforeprint', () => (printing = true));
addEventListener('afterprint', () => (printing = false));

function subscribe(onChange: () => void): () => void {
  const events = ['beforeprint', 'afterprint'];
  for (const type of events) addEventListener(type, onChange);
  return () => events.forEach((type) => removeEventListener(type, onChange));
}

export function usePrinting(): boolean {
  return useSyncExternalStore(subscribe, () => printing);
}
