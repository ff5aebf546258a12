import type { ReactElement, ReactNode } from 'react';
import { curveLabel } from '../../run/curve-text.ts';
import { progressText } from '../../run/progress.ts';
import type { Curve } from '../../run/spec.ts';
import type { Figure } from '../charts/figure.ts';
import { Plot, type PlotProps } from '../charts/Plot.tsx';
import { addCurve } from '../controls/CurveList.tsx';
import type { JobState } from '../engine/job-table.ts';
import type { Focus } from '../state/focus.ts';
import { setView, useLab } from '../state/store.ts';
import type { Result } from '../state/use-result.ts';
import { Button } from '../widgets/Button.tsx';
import { Select } from '../widgets/Select.tsx';
import { Explained } from '../widgets/Term.tsx';

interface ToolbarProps {
  readonly focus?: Focus;
  readonly children?: ReactNode;
  /** The children need most of the line, so a lone curve goes unnamed. */
  readonly crowded?: boolean;
}

/** The line above a panel's chart: which curve it explains, and its own switches. */
export function Toolbar({ focus, children, crowded }: ToolbarProps): ReactElement {
  const curves = useLab((state) => state.curves);
  const labels = Object.fromEntries(focus?.candidates.map((i) => [String(i + 1), curveLabel(curves[i])]) ?? []);
  return (
    <div data-toolbar className="@container flex flex-wrap items-center gap-x-1.5 gap-y-1 px-3 pb-1.5 text-xs">
      {focus && focus.candidates.length > 1 && (
        <Select
          name="Curve explained"
          className="w-30 max-w-max grow text-xs!"
          labels={labels}
          value={String(focus.index + 1)}
          onChange={(value) => setView({ focus: Number(value) })}
        />
      )}
      {focus?.candidates.length === 1 && !crowded && <span className="font-semibold">{focus.label}</span>}
      {children}
    </div>
  );
}

/** A sentence or two on what the chart shows, computed from the run. Its height is reserved, so that the chart does not jump. */
export function Caption({ children }: { children: string }): ReactElement {
  return (
    <div className="@container shrink-0">
      <p
        data-caption
        className="box-content min-h-[2lh] px-3 pb-2 text-xs leading-[1.35] text-soft @max-sm:min-h-[3lh] @5xl:min-h-lh @3xl:text-center @3xl:text-balance @3xl:text-[0.9375rem]"
      >
        <Explained>{children}</Explained>
      </p>
    </div>
  );
}

export function Placeholder({ children }: { children: ReactNode }): ReactElement {
  return (
    <div className="flex flex-1 flex-col items-center justify-center gap-3 p-6 text-center text-soft wide:in-data-subject:text-lg">
      {children}
    </div>
  );
}

export function NeedsCurve({ text, curve }: { text: string; curve: Curve }): ReactElement {
  return (
    <Placeholder>
      <p className="max-w-sm">{text}</p>
      <Button className="primary" onClick={() => addCurve(curve)}>
        Add {curveLabel(curve)}
      </Button>
    </Placeholder>
  );
}

/** The reason why a job was refused, was stopped or failed. It is null for any other job. */
export function troubleOf({ status, message }: JobState): string | null {
  if (status === 'refused') return `This view was not computed: ${message}.`;
  return status === 'stopped' ? 'Stopped.' : (message ?? null);
}

export function waitingText(state: JobState): string {
  const { progress, status } = state;
  if (status === 'done') return 'The solver failed before it finished an iteration.';
  return troubleOf(state) ?? (progress ? progressText(progress) : 'Computing…');
}

export function Waiting({ state }: { state: JobState }): ReactElement {
  return (
    <Placeholder>
      <p aria-busy={state.status === 'running'}>{waitingText(state)}</p>
    </Placeholder>
  );
}

interface CaptionedPlotProps extends Omit<PlotProps, 'figure' | 'summary'> {
  /** The job whose result is drawn. Its progress is shown for as long as there is no figure. */
  readonly state: Result;
  readonly figure: Figure | undefined;
  readonly caption: string;
}

export function CaptionedPlot({ state, figure, caption, ...props }: CaptionedPlotProps): ReactElement {
  if (!figure) return <Waiting state={state} />;
  return (
    <>
      <Plot summary={caption} figure={figure} {...state.plot} {...props} />
      <Caption>{caption}</Caption>
    </>
  );
}
