import { type ReactElement, useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { Part } from '../../../solvers/parts.ts';
import type { Size } from '../../charts/figure.ts';
import { useLab } from '../../state/store.ts';
import { Tex } from '../../widgets/Tex.tsx';
import { type Content, contentsOf } from './contents.tsx';
import type { Givens, Turn } from './job.ts';
import { type Box, type Layout, layoutOf, wireBetween } from './layout.ts';
import type { Trouble } from './trouble.ts';
import { Wires } from './Wires.tsx';
import { nameOf } from './words.ts';

interface StationProps {
  readonly part: Part;
  readonly name: string;
  readonly box: Box;
  readonly content: Content;
  readonly pinned: boolean;
  /** What went wrong here. */
  readonly headline?: string;
}

function Station({
  part,
  name,
  box,
  content: { symbol, body, reading, form },
  pinned,
  headline,
}: StationProps): ReactElement {
  return (
    <button
      type="button"
      data-part={part}
      data-form={form}
      data-failed={headline}
      aria-pressed={pinned}
      className={`station ${symbol ? 'vector' : 'operation'}`}
      style={box}
    >
      <span className="name">
        {name} {symbol && <Tex>{symbol}</Tex>}
      </span>
      <span className="body">{body}</span>
      <span className="reading">{headline ? `✕ ${(form === 'off' && reading) || headline}` : reading}</span>
    </button>
  );
}

/** It sits on the wire whose vectors it blends. */
function Damper({
  layout: { boxes },
  givens: { loop },
  pinned,
}: {
  layout: Layout;
  givens: Givens;
  pinned: boolean;
}): ReactElement {
  const [[x0, y], [x1]] =
    loop.damps === 'input' ? wireBetween(boxes.linear, boxes.input) : wireBetween(boxes.correction, boxes.memory);
  return (
    <button
      type="button"
      data-part="damping"
      aria-label={nameOf('damping', loop)}
      aria-pressed={pinned}
      className="damper"
      style={{ left: (x0 + x1) / 2, top: y }}
    >
      <span translate="no">ζ</span>
    </button>
  );
}

interface CircuitProps {
  readonly givens: Givens;
  readonly turn: Turn | undefined;
  readonly t: number;
  readonly trouble: Trouble | null;
}

/** The loop, as large as its room. A part is drawn anew only when its form changes. */
export function Circuit({ givens, turn, t, trouble }: CircuitProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState<Size | null>(null);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(
      ([
        {
          contentRect: { width, height },
        },
      ]) => setRoom(width && height ? { width, height } : null),
    );
    observer.observe(frame.current as HTMLElement);
    return () => observer.disconnect();
  }, []);
  const layout = useMemo(() => room && layoutOf(room), [room]);
  const wires = useLab(({ view }) => view.wires);
  const pinned = useLab(({ view }) => view.part);
  const flowing = useLab(({ playing }) => playing) && !trouble;
  const contents = Object.entries(contentsOf(givens, turn, t, wires)) as [keyof Layout['boxes'], Content | null][];
  return (
    <div
      ref={frame}
      role="group"
      aria-label="The loop"
      className={`loop ${flowing ? 'flowing' : ''}`}
      style={{ fontSize: layout?.em }}
    >
      {layout && (
        <>
          <Wires layout={layout} loop={givens.loop} />
          {contents.map(
            ([part, content]) =>
              content && (
                <Station
                  key={`${part} ${content.form}`}
                  {...{ part, content }}
                  name={content.name ?? nameOf(part, givens.loop)}
                  box={layout.boxes[part]}
                  pinned={pinned === part}
                  headline={trouble?.part === part ? trouble.headline : undefined}
                />
              ),
          )}
          {givens.loop.damps && <Damper layout={layout} givens={givens} pinned={pinned === 'damping'} />}
        </>
      )}
    </div>
  );
}
