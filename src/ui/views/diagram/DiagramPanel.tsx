import { ViewSegmented, ViewToggle } from '../../controls/ViewOptions.tsx';
import type { ViewProps } from '../registry.ts';
import './diagram.css';
import type { ReactElement } from 'react';
import { countText } from '../../../run/text.ts';
import { hasPart, type Part } from '../../../solvers/parts.ts';
import { useLab } from '../../state/store.ts';
import { RichText } from '../../widgets/RichText.tsx';
import { Toolbar, Waiting } from '../PanelParts.tsx';
import { Algebra } from './Algebra.tsx';
import { Circuit } from './Circuit.tsx';
import { type LoopState, useLoop } from './use-loop.ts';
import { usePointing } from './use-pointing.ts';
import { meaningOf, nameOf } from './words.ts';

/** A cause of more characters gets more lines. They stay while a part is pointed at, so that the part does not move. */
const LONG_CAUSE = 140;

/** The line under the diagram. It explains the selected part, or else the failure, or else gives the run's progress. */
function Remark({ loopState, lit, preview }: { loopState: LoopState; lit?: Part; preview: boolean }): ReactElement {
  const { focus, constants, iteration, t, diagnosis } = loopState;
  const failure = diagnosis && (!lit || lit === diagnosis.part) ? diagnosis : null;
  const [lead, text] = failure
    ? [`${failure.headline}.`, failure.cause]
    : lit
      ? [`${nameOf(lit, constants.loop)}.`, meaningOf(lit, constants.loop, iteration)]
      : [
          focus.label,
          `at t = ${t}, after ${countText(iteration?.matvecs ?? 0, 'matvec')}${preview ? ' (preview)' : ''}`,
        ];
  return (
    <p
      data-remark
      data-long={diagnosis && diagnosis.cause.length > LONG_CAUSE ? '' : undefined}
      className={`remark ${failure ? 'text-bad' : ''}`}
    >
      <span>
        <b style={lit && !failure ? { color: `var(--part-${lit})` } : undefined}>{lead}</b> <RichText>{text}</RichText>
        {!lit && !failure && <span className="text-soft print:hidden">. Select any part to see what it does.</span>}
      </span>
    </p>
  );
}

export default function DiagramPanel({ focus }: ViewProps): ReactElement {
  const { state, loopState } = useLoop(focus);
  const algebra = useLab(({ view }) => view.algebra);
  const { lit, ref } = usePointing((part) => loopState !== undefined && hasPart(loopState.constants.loop, part));
  return (
    <>
      <Toolbar focus={focus}>
        <ViewSegmented name="wires" />
        <ViewToggle name="algebra" />
      </Toolbar>
      {loopState ? (
        <div
          data-diagram={loopState.focus.label}
          data-forgets={loopState.constants.loop.forgets || undefined}
          aria-busy={state.status === 'running'}
          className="diagram"
          ref={ref}
        >
          <div className={`sheet ${state.plot.stale ? 'opacity-40 transition-opacity delay-300' : ''}`}>
            <Circuit {...loopState} />
            <Remark loopState={loopState} lit={lit} preview={state.plot.preview} />
            {algebra && <Algebra solver={loopState.focus.spec.solver} />}
          </div>
        </div>
      ) : (
        <Waiting state={state} />
      )}
    </>
  );
}
