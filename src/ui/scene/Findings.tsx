import { CircleCheck, RotateCcw, Target } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import type { Finding } from '../../teaching/evidence.ts';
import { sentenceAt } from '../../teaching/scene-sentence.ts';
import { type BuiltInScene, isBuiltIn } from '../../teaching/scene.ts';
import { StopButton } from '../status/StopButton.tsx';
import { Story } from '../status/Story.tsx';
import { currentIteration } from '../state/time.ts';
import { useResultsPlot } from '../state/results.tsx';
import { useLab } from '../state/store.ts';
import { useLatest } from '../state/use-latest.ts';
import { Boundary } from '../widgets/Boundary.tsx';
import { Notes } from './Notes.tsx';
import type { Place } from '../state/place.ts';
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

function Restore({ place }: { place: Place }): ReactElement | null {
  if (useChanged(place.scene.link) === 'nothing') return null;
  return (
    <button
      type="button"
      className="button small text-accent print:hidden"
      aria-label="Restore the settings"
      onClick={place.open}
    >
      <RotateCcw aria-hidden /> Restore
    </button>
  );
}

/** The row of what opens on request, with the buttons that act on the run at its end. */
function More({ place, details }: { place: Place; details?: string }): ReactElement {
  return (
    <div data-actions className="min-h-7">
      <div className="float-right flex">
        <Restore place={place} />
        <StopButton compact />
      </div>
      <Notes place={place} details={details} />
    </div>
  );
}

/** What the run says of a built-in scene's claim, and of its task. */
function Findings({ place, scene }: { place: Place; scene: BuiltInScene }): ReactElement {
  const { evidence: fresh, changed, halted } = useEvidence(scene);
  const { preview, live } = useResultsPlot();
  const final = fresh !== null && !preview && !live;
  const view = useLab((state) => state.view);
  const t = useLab(currentIteration);
  // The last sentence stays until the next is known, so that it does not blink under the finger.
  const evidence = useLatest(fresh ?? undefined, !halted && changed !== 'curves').value;
  const verdict = useMemo(() => evidence && scene.check(evidence), [scene, evidence]);
  const progress = (evidence && scene.task?.check(evidence, { t, view })) ?? null;
  const unjudged = useMoved(scene) ? verdict?.facts : undefined;
  const sentence = unjudged ?? (evidence && sentenceAt(scene, evidence, { t, view })) ?? verdict?.text;
  const waiting =
    changed === 'curves' ? 'The curves have been changed.' : halted ? 'A run did not finish.' : 'Solving…';
  return (
    <>
      <Outcome place={place} evidence={changed === 'nothing' && !preview ? fresh : null} />
      <p
        role="status"
        data-finding={final && verdict ? (verdict.holds ? 'holds' : 'differs') : 'none'}
        className={`finding ${fresh ? '' : 'text-soft'}`}
      >
        {verdict?.details && changed === 'settings' && <span className="font-normal">Settings changed. </span>}
        <Prose explained>{sentence ?? waiting}</Prose>
        {preview && sentence && <span className="font-normal text-soft"> (Preview)</span>}
      </p>
      <Story quiet={changed !== 'curves'} />
      {scene.task && <TaskCard goal={scene.task.goal} progress={progress} final={final} />}
      <More place={place} details={unjudged ? undefined : verdict?.details} />
    </>
  );
}

/** A scene without code says what the lab would. */
function PlainFindings({ place }: { place: Place }): ReactElement {
  return (
    <>
      <Outcome place={place} evidence={null} />
      {place.scene.quiet ? (
        <Story quiet />
      ) : (
        <div className="finding *:min-h-0 *:p-0 *:text-[length:inherit]">
          <Story quiet={false} />
        </div>
      )}
      <More place={place} />
    </>
  );
}

export function SceneFindings({ place }: { place: Place }): ReactElement {
  const { scene } = place;
  const settings = useLab((state) => state.settings);
  return (
    <div className="findings">
      <Boundary name="This sentence" resetKey={settings}>
        {isBuiltIn(scene) ? <Findings place={place} scene={scene} /> : <PlainFindings place={place} />}
      </Boundary>
    </div>
  );
}
