import '@fontsource-variable/inter/wght.css';
import { warn } from './state/store.ts';
import './styles.css';
import { createRoot } from 'react-dom/client';
import { acceptFiles } from './files/accept-files.ts';
import { App } from './shell/App.tsx';
import { workOffline } from './browser/offline.ts';
import { allowTranslation } from './browser/translation.ts';
import { connectAddress } from './state/address.ts';
import { engine } from './state/engine.ts';
import { whenOpened } from './state/navigation.ts';
import { connectSliders } from './state/slider.ts';

engine.start();
connectSliders();
connectAddress();
acceptFiles();
allowTranslation();
// A browser a little too old gets this far, and may then draw things wrongly.
const tooOld = document.querySelector<HTMLElement>('#too-old:not([hidden])');
if (tooOld) warn(tooOld.innerText);
void whenOpened().then(() => createRoot(document.getElementById('root') as HTMLElement).render(<App />));
// Neither the development server nor the single file has a service worker.
if (import.meta.env.MODE === 'production') void workOffline();
