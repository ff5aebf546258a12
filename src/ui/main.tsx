import '@fontsource-variable/inter/wght.css';
import './styles.css';
import { createRoot } from 'react-dom/client';
import { startWorkers } from './engine/pool.ts';
import { App } from './shell/App.tsx';
import { workOffline } from './shell/offline.ts';
import { connectAddress } from './state/address.ts';
import { acceptDrops } from './state/open-file.ts';

startWorkers();
connectAddress();
acceptDrops();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
workOffline();
