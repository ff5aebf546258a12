// Keeps the app for use without a network. Each release has a cache of its own, so a tab that is still on an older
// release goes on finding its scripts after another tab has moved on. Workbox deletes them at that moment.

/** Written by the build. The files' paths are relative to this script. */
declare const RELEASE: { readonly id: string; readonly files: readonly string[] };

interface Events {
  install: { waitUntil(work: Promise<unknown>): void };
  activate: Events['install'];
  message: Events['install'] & { readonly data: { readonly type?: string } | null };
  fetch: { readonly request: Request; respondWith(response: Promise<Response>): void };
}

/** TypeScript's own types for this scope cannot share a project with the DOM's. */
const worker = self as unknown as {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void>; matchAll(): Promise<unknown[]> };
  skipWaiting(): Promise<void>;
  addEventListener<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void): void;
};

const { registration } = worker;
const { scope } = registration;
/** Copies at other paths share the origin's caches. An address holds no space, so this matches no other copy's. */
const PREFIX = `amp-lab ${scope} `;
const CURRENT = PREFIX + RELEASE.id;
/** Where the first release kept its files. */
const WORKBOX_CACHE = `workbox-precache-v2-${scope}`;
const FILES = RELEASE.files.map((file) => new URL(file, scope).href);

/** Such a file is named after its content, so any release's copy of it will do. */
const isAsset = (address: string): boolean => address.startsWith(`${scope}assets/`);

const stored = (address: string): Promise<Response | undefined> =>
  caches.match(address, isAsset(address) ? {} : { cacheName: CURRENT });

async function store(address: string): Promise<void> {
  const response = (await stored(address)) ?? (await fetch(address, { cache: 'reload' }));
  if (!response.ok) throw new Error(`${address} answered ${response.status}.`);
  // A fresh response, since one that was redirected may not answer a navigation.
  await (await caches.open(CURRENT)).put(address, new Response(await response.blob(), { headers: response.headers }));
}

/** Called as a tab starts. If it is the only one, nothing needs the other releases. */
async function dropOtherReleases(): Promise<void> {
  const [names, tabs] = await Promise.all([caches.keys(), worker.clients.matchAll()]);
  if (tabs.length > 1 || registration.installing || registration.waiting) return;
  const others = names.filter((name) => name !== CURRENT && (name.startsWith(PREFIX) || name === WORKBOX_CACHE));
  await Promise.all(others.map((name) => caches.delete(name)));
}

worker.addEventListener('install', (event) => event.waitUntil(Promise.all(FILES.map(store))));

worker.addEventListener('activate', (event) => event.waitUntil(worker.clients.claim()));

worker.addEventListener('message', (event) => {
  // Pages of every release send this one.
  if (event.data?.type === 'SKIP_WAITING') event.waitUntil(worker.skipWaiting());
  if (event.data?.type === 'STARTED') event.waitUntil(dropOtherReleases());
});

worker.addEventListener('fetch', (event) => {
  const { request } = event;
  const address = request.url.split(/[?#]/)[0].replace(/\/$/, '/index.html');
  if (request.method !== 'GET' || !(isAsset(address) || FILES.includes(address))) return;
  const found = stored(address).catch(() => undefined);
  event.respondWith(found.then((response) => response ?? fetch(request)));
});
