import { type ReactElement, type ReactNode, type RefObject, useEffect, useMemo, useRef, useState } from 'react';
import { Button } from '../widgets/Button.tsx';
import type { Ranges } from './axes.ts';
import { type Composed, compose } from './compose.ts';
import type { Figure, Size } from './figure.ts';
import { offerImage } from './export-image.ts';
import { DragHandle } from './Handle.tsx';
import { watchFonts } from './markup.ts';
import { SvgChart } from './svg/SvgChart.tsx';
import { useMoving } from '../state/slider.ts';
import { type Handlers, usePlotly } from './use-plotly.ts';
import { usePrinting } from './use-printing.ts';
import { useSteadyRanges } from './use-steady-ranges.ts';
import { useZoom } from './use-zoom.ts';

export interface PlotProps {
  /** Names the chart in the Export menu, and its file. */
  readonly name: string;
  /** What the chart shows, for those who cannot see it. */
  readonly summary: string;
  /** The caller must memoise the figure, because every new object is drawn again. */
  readonly figure: Figure;
  /** The key under which the link keeps this chart's zoom. It is `name` unless given. */
  readonly zoomKey?: string;
  /** More results are about to arrive. */
  readonly live?: boolean;
  /** The query whose whole curves the figure shows. */
  readonly drawn?: string;
  /** The figure comes from a preview, not from the full run. */
  readonly preview?: boolean;
  /** The figure belongs to earlier settings. */
  readonly stale?: boolean;
  /** These are laid over the chart, whose bottom right corner is free for them. */
  readonly children?: ReactNode;
  readonly onPick?: Handlers['pick'];
}

const LEAST_SIDE = 90;

/** The size is undefined until it is measured, and null while hidden. A new font renews it, to measure labels again. */
function useSize(frame: RefObject<HTMLElement | null>): Size | null | undefined {
  const [size, setSize] = useState<Size | null>();
  useEffect(() => {
    const element = frame.current as HTMLElement;
    const read = (): void => {
      const { clientWidth: width, clientHeight: height } = element;
      setSize(Math.min(width, height) >= LEAST_SIDE ? { width, height } : null);
    };
    const observer = new ResizeObserver(read);
    observer.observe(element);
    const stopWatching = watchFonts(read);
    return () => {
      observer.disconnect();
      stopWatching();
    };
  }, [frame]);
  return size;
}

/** While the figure is `changing`, its labels keep their places, and it is composed only when it has changed. */
function useDrawing(figure: Figure, size: Size | null | undefined, ranges: Ranges, changing: boolean): Composed | null {
  const last = useRef<{ inputs: readonly object[]; drawing: Composed }>(undefined);
  return useMemo(() => {
    if (!size) return null;
    const [before, inputs] = [last.current, [figure, size, ranges]];
    if (changing && before?.inputs.every((input, i) => input === inputs[i])) return before.drawing;
    last.current = { inputs, drawing: compose(figure, size, ranges, { before: before?.drawing, steady: changing }) };
    return last.current.drawing;
  }, [figure, size, ranges, changing]);
}

/** Every new figure is drawn at once as SVG. Plotly takes over at rest, for hover and zoom. */
export function Plot(props: PlotProps): ReactElement {
  const { name, summary, figure, zoomKey = name, live, drawn, preview, stale, children, onPick } = props;
  const frame = useRef<HTMLDivElement>(null);
  const host = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const moving = useMoving();
  // A drag holds the axes and labels still, and they stay held until the runs that it started have ended.
  const [steady, setSteady] = useState(false);
  if (moving && !steady) setSteady(true);
  if (!moving && !live && steady) setSteady(false);
  const { ranges: fitted, animating } = useSteadyRanges(figure, steady);
  const zoom = useZoom(zoomKey);
  const ranges = useMemo(() => ({ ...fitted, ...zoom.ranges }), [fitted, zoom.ranges]);

  const drawing = useDrawing(figure, size, ranges, moving || Boolean(live));
  const shown = usePlotly(host, drawing, moving || animating ? 'moving' : live ? 'live' : 'rest', {
    pick: onPick,
    zoom: (event) => zoom.follow(event, ranges),
    reset: zoom.reset,
  });
  useEffect(() => offerImage({ name, figure, ranges, preview }), [name, figure, ranges, preview]);

  // A printed page is laid out too late for Plotly to redraw, so it gets the SVG, which scales.
  const printing = usePrinting();
  const behind = drawing !== null && (drawing !== shown || printing);
  return (
    <div ref={frame} className="@container relative min-h-32 min-w-0 flex-1">
      <div
        role="img"
        aria-label={`${name}. ${summary}`}
        className={`absolute inset-0 overflow-hidden [container-type:size] ${stale ? 'opacity-40 transition-opacity delay-300' : ''}`}
      >
        {behind && <SvgChart drawing={drawing} />}
        <div className={behind ? 'opacity-0' : undefined}>
          <div
            ref={host}
            data-chart={size === null ? undefined : name}
            data-drawn={drawn}
            data-waiting={behind ? '' : undefined}
            style={size ?? undefined}
          />
        </div>
      </div>
      {drawing &&
        figure.marks
          .filter((mark) => mark.kind === 'handle')
          .map((handle, i) => <DragHandle key={i} frame={drawing} handle={handle} />)}
      {preview ? (
        <span
          data-preview
          title="A quick stand-in. The full run replaces it when the slider rests."
          className="absolute bottom-1 left-2 rounded-full bg-well px-2 text-xs leading-5 text-soft"
        >
          Preview
        </span>
      ) : (
        Object.keys(zoom.ranges).length > 0 && (
          <Button
            className="small absolute bottom-0 left-1.5 h-6! px-1.5! text-accent print:hidden"
            onClick={zoom.reset}
          >
            Reset zoom
          </Button>
        )
      )}
      {children}
    </div>
  );
}
