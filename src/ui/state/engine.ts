import { useSyncExternalStore } from 'react';
import type { Experiment } from '../../run/spec.ts';
import { browserEnvironment } from '../engine/browser.ts';
import { type Activity, createEngine } from '../engine/engine.ts';

/** The page's one engine. It starts no worker until it is asked to. */
export const engine = createEngine<Experiment>(browserEnvironment());

export function useActivity(): Activity {
  return useSyncExternalStore(engine.listen, engine.activity);
}
