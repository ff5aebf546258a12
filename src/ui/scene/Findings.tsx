import { CircleCheck, RotateCcw, Target } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import type { Finding } from '../../teaching/evidence.ts';
import { sentenceAt } from '../../teaching/scene-sentence.ts';
import { type BuiltInScene, isBuiltIn } from '../../teaching/scene.ts';
import { StopButton } from '../status/StopButton.tsx';
import { RunSummary } from '../status/RunSummary.tsx';
import { currentIteration } from '../state/time.ts';
import { useResultsPlot } from '../state/results.tsx';
import { useLab } from '../state/store.ts';
import { useLatest } from '../state/use-latest.ts';
import { Button } from '../widgets/Button.tsx';
import { ErrorBoundary } from '../widgets/ErrorBoundary.tsx';
import { Notes } from './Notes.tsx';
import type { SceneEntry } from '../state/scene-entry.ts';
import { Prose } from './Prose.tsx';
import { useChanged, useEvidence, useMoved } from './use-evidence.ts';
import { Outcome } from './Question.tsx';

/** Only a `final` run can meet the goal: a preview may differ from it. */
function TaskCard({ goal, progress, final }: { goal: string; progress: Finding | null; final: boolean }): ReactElement {
  const done = final && Boolean(progress?.holds);
  const Icon = done ? CircleCheck : Target;
  return (
    <div
      role="status"
      data-task={done ? 'done' : 'open'}
      className={`flex gap-2 rounded-xl border-2 bg-card px-2.5 py-1.5 ${done ? 'border-good' : 'border-glow'}`}
    >
      <Icon className={`mt-[0.15em] size-[1.1em] shrink-0 ${done ? 'text-good' : ''}`} aria-hidden />
      <p>
        <strong className="font-semibold">
          {done ? <span className="text-good">Done. </span> : <Prose>{`${goal} `}</Prose>}
        </strong>
        <span className={done ? '' : 'block'}>
          <Prose>{progress?.text ?? ''}</Prose>
        </span>
      </p>
    </div>
  );
}

function Restore({ entry }: { entry: SceneEntry }): ReactElement | null {
  if (useChanged(entry.scene.link) === 'nothing') return null;
  return (
    <Button
      icon={RotateCcw}
      className="small text-accent print:hidden"
      label="Restore the settings"
      onClick={entry.open}
    >
      Restore
    </Button>
  );
}

/** The scene's notes, with the Restore and Stop buttons beside them. */
function More({ entry, details }: { entry: SceneEntry; details?: string }): ReactElement {
  return (
    <div data-actions className="min-h-7">
      <div className="float-right flex">
        <Restore entry={entry} />
        <StopButton compact />
      </div>
      <Notes entry={entry} details={details} />
    </div>
  );
}

/** What the run says of a built-in scene's claim, and of its task. */
function Findings({ entry, scene }: { entry: SceneEntry; scene: BuiltInScene }): ReactElement {
  const { evidence: fresh, changed, halted } = useEvidence(scene);
  const { preview, live } = useResultsPlot();
  const final = fresh !== null && !preview && !live;
  const view = useLab((state) => state.view);
  const t = useLab(currentIteration);
  // The last sentence stays until the next is known, so that it does not blink during a drag.
  const evidence = useLatest(fresh ?? undefined, !halted && changed !== 'curves').value;
  const verdict = useMemo(() => evidence && scene.check(evidence), [scene, evidence]);
  const progress = (evidence && scene.task?.check(evidence, { t, view })) ?? null;
  const unjudged = useMoved(scene) ? verdict?.facts : undefined;
  const sentence = unjudged ?? (evidence && sentenceAt(scene, evidence, { t, view })) ?? verdict?.text;
  const waiting =
    changed === 'curves' ? 'The curves have been changed.' : halted ? 'A run did not finish.' : 'Solving…';
  return (
    <>
      <Outcome entry={entry} evidence={changed === 'nothing' && !preview ? fresh : null} />
      <p
        role="status"
        data-finding={final && verdict ? (verdict.holds ? 'holds' : 'differs') : 'none'}
        className={`finding ${fresh ? '' : 'text-soft'}`}
      >
        {verdict?.details && changed === 'settings' && <span className="font-normal">Settings changed. </span>}
        <Prose explained>{sentence ?? waiting}</Prose>
        {preview && sentence && <span className="font-normal text-soft"> (Preview)</span>}
      </p>
      <RunSummary quiet={changed !== 'curves'} />
      {scene.task && <TaskCard goal={scene.task.goal} progress={progress} final={final} />}
      <More entry={entry} details={unjudged ? undefined : verdict?.details} />
    </>
  );
}

/** A scene that has no claim to check shows the lab's summary of the runs. */
function PlainFindings({ entry }: { entry: SceneEntry }): ReactElement {
  return (
    <>
      <Outcome entry={entry} evidence={null} />
      {entry.scene.quiet ? (
        <RunSummary quiet />
      ) : (
        <div className="finding *:min-h-0 *:p-0 *:text-[length:inherit]">
          <RunSummary quiet={false} />
        </div>
      )}
      <More entry={entry} />
    </>
  );
}

export function SceneFindings({ entry }: { entry: SceneEntry }): ReactElement {
  const { scene } = entry;
  const settings = useLab((state) => state.settings);
  return (
    <div className="findings">
      <ErrorBoundary name="This sentence" resetKey={settings}>
        {isBuiltIn(scene) ? <Findings entry={entry} scene={scene} /> : <PlainFindings entry={entry} />}
      </ErrorBoundary>
    </div>
  );
}
