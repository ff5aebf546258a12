import type { Annotations, Layout, LayoutAxis, Shape } from 'plotly.js';
import { useMemo, useSyncExternalStore } from 'react';
import { useLab } from '../state/store.ts';
import type { Axis } from './figure.ts';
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

export interface Look {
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

export function useLook(): Look {
  const printing = usePrinting();
  const dark = useLab(({ view }) => view.theme === 'dark') && !printing;
  const present = useLab(({ view }) => view.present);
  const scale = useSyncExternalStore(watchRootScale, () => rootScale);
  return useMemo(
    () => ({ dark, colors: dark ? DARK : LIGHT, scale, stroke: scale * (present ? 3.2 : 2.2) }),
    [dark, present, scale],
  );
}

/** Margins are fixed, so the plot area does not jump with the tick labels. */
export function baseLayout({ colors, scale }: Look): Partial<Layout> {
  return {
    font: { family: "'Inter Variable', system-ui, sans-serif", size: 12 * scale, color: colors.soft },
    paper_bgcolor: colors.card,
    plot_bgcolor: colors.card,
    margin: { l: 56 * scale, r: 16 * scale, t: 9 * scale, b: 44 * scale, autoexpand: false } as Layout['margin'],
    showlegend: false,
    hovermode: 'closest',
    hoverlabel: { bgcolor: colors.card, bordercolor: colors.line, font: { color: colors.ink, size: 12 * scale } },
    // A finger has to scroll the page.
    dragmode: matchMedia('(pointer: coarse)').matches ? false : 'zoom',
  };
}

export function axis(
  { colors, scale }: Look,
  title: string,
  extra: Partial<LayoutAxis> & Pick<Axis, 'exponents'> = {},
): Partial<LayoutAxis> {
  return {
    title: { text: title, font: { size: 12 * scale } },
    type: 'linear',
    gridcolor: colors.grid,
    linecolor: colors.line,
    showline: true,
    zeroline: false,
    // Left to itself Plotly measures every label for these two, which is a third of a redraw.
    ticklabeloverflow: 'allow',
    tickangle: 0,
    ...extra,
  } as Partial<LayoutAxis>;
}

export function rule(
  direction: 'across' | 'up',
  at: number,
  color: string,
  width = 1,
  dash: 'solid' | 'dot' | 'dash' = 'dot',
): Partial<Shape> {
  const span =
    direction === 'across'
      ? ({ xref: 'paper', x0: 0, x1: 1, y0: at, y1: at } as const)
      : ({ yref: 'paper', y0: 0, y1: 1, x0: at, x1: at } as const);
  return { type: 'line', line: { color, width, dash }, ...span };
}

/** The time line's place. Labels do not make way for it. */
export function cursor({ colors }: Look, at: number): Partial<Shape> {
  return { ...rule('up', at, colors.line, 1, 'solid'), layer: 'below' };
}

export function label(
  { colors, scale }: Look,
  text: string,
  place: Partial<Annotations>,
  color = colors.soft,
): Partial<Annotations> {
  return { text, showarrow: false, font: { color, size: 12.5 * scale }, ...place };
}

export function withAlpha(color: string, alpha: number): string {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  return `rgba(${red},${green},${blue},${alpha})`;
}
