import { type ReactElement, useMemo, useRef } from 'react';
import type { Loop, Part } from '../../../solvers/parts.ts';
import { useLab } from '../../state/store.ts';
import { useContentSize } from '../../widgets/resize.ts';
import { Tex } from '../../widgets/Tex.tsx';
import { type Content, contentsOf } from './contents.tsx';
import type { Constants, Iteration } from './job.ts';
import { type Box, type Layout, layoutOf, wireBetween } from './layout.ts';
import type { Diagnosis } from './diagnosis.ts';
import { Wires } from './Wires.tsx';
import { nameOf } from './words.ts';

interface BlockProps {
  readonly part: Part;
  readonly name: string;
  readonly box: Box;
  readonly content: Content;
  readonly pinned: boolean;
  /** The name of the failure, if it is blamed on this part. */
  readonly headline?: string;
}

function Block({ part, name, box, content, pinned, headline }: BlockProps): ReactElement {
  const { symbol, body, reading, form } = content;
  return (
    <button
      type="button"
      data-part={part}
      data-form={form}
      data-failed={headline}
      aria-pressed={pinned}
      className={`block ${symbol ? 'vector' : 'operation'}`}
      style={box}
    >
      <span className="name">
        {name} {symbol && <Tex>{symbol}</Tex>}
      </span>
      <span className="body">{body}</span>
      <span className="reading">{headline ? `✕ ${headline}` : reading}</span>
    </button>
  );
}

/** The badge for damping, which sits on the wire whose vectors are averaged. */
function Damper({ layout: { boxes }, loop, pinned }: { layout: Layout; loop: Loop; pinned: boolean }): ReactElement {
  const [[x0, y], [x1]] =
    loop.damps === 'input' ? wireBetween(boxes.linear, boxes.input) : wireBetween(boxes.correction, boxes.memory);
  return (
    <button
      type="button"
      data-part="damping"
      aria-label={nameOf('damping', loop)}
      aria-pressed={pinned}
      className="damper"
      data-below={loop.damps === 'output' || undefined}
      style={{ left: (x0 + x1) / 2, top: y }}
    >
      <span translate="no">ζ</span>
    </button>
  );
}

interface CircuitProps {
  readonly constants: Constants;
  readonly iteration: Iteration | undefined;
  readonly t: number;
  readonly diagnosis: Diagnosis | null;
}

/** The loop, as large as its room. A part is drawn anew only when its form changes. */
export function Circuit({ constants, iteration, t, diagnosis }: CircuitProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const room = useContentSize(frame);
  const layout = useMemo(() => room && layoutOf(room), [room]);
  const wires = useLab(({ view }) => view.wires);
  const pinned = useLab(({ view }) => view.part);
  const flowing = useLab(({ playing }) => playing) && !diagnosis;
  const contents = Object.entries(contentsOf(constants, iteration, t, wires)) as [
    keyof Layout['boxes'],
    Content | null,
  ][];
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
          <Wires layout={layout} loop={constants.loop} />
          {contents.map(
            ([part, content]) =>
              content && (
                <Block
                  key={`${part} ${content.form}`}
                  part={part}
                  content={content}
                  name={content.name ?? nameOf(part, constants.loop)}
                  box={layout.boxes[part]}
                  pinned={pinned === part}
                  headline={diagnosis?.part === part ? diagnosis.headline : undefined}
                />
              ),
          )}
          {constants.loop.damps && <Damper layout={layout} loop={constants.loop} pinned={pinned === 'damping'} />}
        </>
      )}
    </div>
  );
}
