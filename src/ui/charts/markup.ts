// The markup of a chart's text, which is Plotly's: <b>, <i>, <sub>, <sup>, <br> and numeric character references.
import type { Font } from './drawing.ts';
import type { Size } from './figure.ts';

/** A stretch of Plotly's markup in one style. */
export interface Span {
  readonly text: string;
  readonly bold: boolean;
  readonly italic: boolean;
  /** How far it stands below the baseline, in its own ems. */
  readonly drop: number;
}

/** Plotly's size of a sub- or superscript, and its distance between lines. */
export const SCRIPT_SIZE = 0.7;
export const LINE_HEIGHT = 1.3;

/** Makes text show as it is written. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>%]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function linesOf(markup: string): Span[][] {
  const open = new Set<string>();
  return markup.split('<br>').map((line) =>
    line.split(/(<\/?(?:b|i|sub|sup)>)/).flatMap((part, i) => {
      if (i % 2 === 1) {
        open[part[1] === '/' ? 'delete' : 'add'](part.replace(/\W/g, ''));
        return [];
      }
      const text = part.replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)));
      const drop = open.has('sub') ? 0.3 : open.has('sup') ? -0.6 : 0;
      return text ? { text, bold: open.has('b'), italic: open.has('i'), drop } : [];
    }),
  );
}

const MAX_REMEMBERED = 2000;
const widths = new Map<string, number>();
let ruler: CanvasRenderingContext2D | undefined;

function widthOf({ text, bold, drop }: Span, family: string): number {
  // One size serves all, since setting a canvas's font is the slow part.
  const font = `${bold ? 'bold ' : ''}100px ${family}`;
  if (!widths.has(font + text)) {
    if (widths.size > MAX_REMEMBERED) widths.clear();
    ruler ??= document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
    ruler.font = font;
    widths.set(font + text, ruler.measureText(text).width / 100);
  }
  return (widths.get(font + text) as number) * (drop === 0 ? 1 : SCRIPT_SIZE);
}

export function measure(markup: string, { size, family }: Font): Size {
  const lines = linesOf(markup);
  const ems = lines.map((spans) => spans.reduce((sum, span) => sum + widthOf(span, family), 0));
  return { width: size * Math.max(...ems), height: size * (1.2 + LINE_HEIGHT * (lines.length - 1)) };
}

/** Calls back whenever a font has arrived, after forgetting the widths that were measured without it. */
export function watchFonts(onChange: () => void): () => void {
  const forget = (): void => {
    widths.clear();
    onChange();
  };
  document.fonts.addEventListener('loadingdone', forget);
  return () => document.fonts.removeEventListener('loadingdone', forget);
}
