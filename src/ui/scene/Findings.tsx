import { CircleCheck, RotateCcw, Target } from 'lucide-react';
import { type ReactElement, type ReactNode, useMemo } from 'react';
import type { Evidence, Finding } from '../../teaching/evidence.ts';
import { sentenceAt } from '../../teaching/scene-sentence.ts';
import { type BuiltInScene, isBuiltIn, type Prediction } from '../../teaching/scene.ts';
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

function outcome(prediction: Prediction | undefined, chosen: number | undefined, evidence: Evidence): string {
  if (!prediction || chosen === undefined || chosen < 0) return '';
  return prediction.answer(evidence) === chosen ? 'As you predicted. ' : 'Not what you predicted. ';
}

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

function Actions({ children }: { children: ReactNode }): ReactElement {
  return (
    <div data-actions className="-mx-1 -mt-1 flex flex-wrap items-center *:last:ml-auto">
      {children}
      <StopButton compact />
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
  const chosen = useLab(({ predictions }) => predictions[place.key]);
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
      <p
        role="status"
        data-finding={final && verdict ? (verdict.holds ? 'holds' : 'differs') : 'none'}
        className={`finding ${fresh ? '' : 'text-soft'}`}
      >
        {evidence && !preview && changed === 'nothing' && (
          <strong className="font-semibold">{outcome(scene.prediction, chosen, evidence)}</strong>
        )}
        {verdict?.details && changed === 'settings' && <span className="font-normal">Settings changed. </span>}
        <Prose explained>{sentence ?? waiting}</Prose>
        {preview && sentence && <span className="font-normal text-soft"> (Preview)</span>}
      </p>
      <Story quiet={changed !== 'curves'} />
      {scene.task && <TaskCard goal={scene.task.goal} progress={progress} final={final} />}
      <Actions>
        <Notes scene={scene} details={unjudged ? undefined : verdict?.details} />
        <Restore place={place} />
      </Actions>
    </>
  );
}

/** A scene without code says what the lab would. */
function PlainFindings({ place }: { place: Place }): ReactElement {
  return (
    <>
      {place.scene.quiet ? (
        <Story quiet />
      ) : (
        <div className="finding *:min-h-0 *:p-0 *:text-[length:inherit]">
          <Story quiet={false} />
        </div>
      )}
      <Actions>
        <Notes scene={place.scene} />
        <Restore place={place} />
      </Actions>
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
