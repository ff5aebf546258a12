import { useMemo, useSyncExternalStore } from 'react';
import { useLab } from '../state/store.ts';
import { channelsOf } from './curve-style.ts';
import type { Rule } from './figure.ts';
import { usePrinting } from './use-printing.ts';

const LIGHT = {
  card: '#ffffff',
  ink: '#161d29',
  soft: '#525d6e',
  grid: '#e9ecf1',
  line: '#b9c1cd',
  accent: '#0b5fb0',
  bad: '#c94a00',
  faint: '#98a2b3',
};
const DARK = {
  card: '#171e29',
  ink: '#edf1f7',
  soft: '#a6b1c2',
  grid: '#252f3e',
  line: '#4a566a',
  accent: '#6fb6f9',
  bad: '#ff9559',
  faint: '#6c788b',
};

/** The colours and sizes of every chart, which follow the theme and presenter mode. */
export interface Theme {
  readonly dark: boolean;
  readonly colors: typeof LIGHT;
  /** The root font size over 16 px. */
  readonly scale: number;
  /** The width of an ordinary curve. */
  readonly stroke: number;
}

let rootScale = 1;

/** An element one rem wide tells when the root font size changes. */
function watchRootScale(onChange: () => void): () => void {
  const ruler = document.body.appendChild(document.createElement('div'));
  ruler.style.cssText = 'position:fixed;width:1rem;height:0';
  const observer = new ResizeObserver(([{ contentRect }]) => {
    rootScale = contentRect.width / 16 || 1;
    onChange();
  });
  observer.observe(ruler);
  return () => {
    observer.disconnect();
    ruler.remove();
  };
}

export function useTheme(): Theme {
  const printing = usePrinting();
  const dark = useLab(({ view }) => view.theme === 'dark') && !printing;
  const present = useLab(({ view }) => view.present);
  const scale = useSyncExternalStore(watchRootScale, () => rootScale);
  return useMemo(
    () => ({ dark, colors: dark ? DARK : LIGHT, scale, stroke: scale * (present ? 3.2 : 2.2) }),
    [dark, present, scale],
  );
}

/** The line that marks the time line's iteration. */
export function cursor({ colors }: Theme, x: number): Rule {
  return { kind: 'rule', x, color: colors.line, weight: 0.45, behind: true };
}

export function withAlpha(color: string, alpha: number): string {
  return `rgba(${channelsOf(color).join()},${alpha})`;
}
