import { type ReactElement, useLayoutEffect, useRef } from 'react';
import { DEFAULT_VIEW } from '../../io/links/view-keys.ts';
import type { Asked } from '../../teaching/prediction.ts';
import type { Scene } from '../../teaching/scene.ts';
import { NamedControl } from '../controls/NamedControl.tsx';
import { Timeline } from '../controls/Timeline.tsx';
import { awaitedPrediction, type SceneEntry } from '../state/scene-entry.ts';
import { useLab } from '../state/store.ts';
import { SceneFindings } from './Findings.tsx';
import { Question, SetupSubject } from './Question.tsx';
import { RecapScreen } from './Recap.tsx';
import { Subject } from './Subject.tsx';
import { useShrinkToFit } from './use-shrink-to-fit.ts';
import { Words } from './Words.tsx';

/** How far the words may shrink before their column scrolls instead. */
const SMALLEST_WORDS = { reading: 0.85, presenting: 0.7 };

function Explanation({ entry, isAsking }: { entry: SceneEntry; isAsking: boolean }): ReactElement {
  const present = useLab(({ view }) => view.present);
  const least = SMALLEST_WORDS[present ? 'presenting' : 'reading'];
  const column = useShrinkToFit<HTMLDivElement>('Height', least, isAsking || entry);
  return (
    <div ref={column} role="group" aria-label="Explanation" tabIndex={0} className="words">
      <Words scene={entry.scene} brief={present} />
      {!isAsking && <SceneFindings entry={entry} />}
    </div>
  );
}

/** The time line and the scene's controls, or those that an embed's link asks for. */
function SceneControls({ scene }: { scene: Scene }): ReactElement {
  const embedded = useLab(
    ({ view }) => view.embed && view.sliders.join() !== DEFAULT_VIEW.sliders.join() && view.sliders,
  );
  const controls = embedded || scene.controls;
  return (
    <>
      {scene.timeline && <Timeline plain />}
      {controls.length > 0 && (
        <div role="group" aria-label="Controls" className="controls card">
          {controls.map((name) => (
            <NamedControl key={name} name={name} range={scene.ranges?.[name]} />
          ))}
        </div>
      )}
    </>
  );
}

/** A scene's charts, words and controls. The editor passes `asked` to preview a question. */
export default function SceneScreen(props: { entry: SceneEntry; asked?: Asked }): ReactElement {
  const awaited = useLab(awaitedPrediction);
  const { entry, asked = awaited } = props;
  const { scene, key, kind, recapOf } = entry;
  const section = useRef<HTMLElement>(null);
  // On a phone the page scrolls, and each scene starts at its title.
  useLayoutEffect(() => void section.current?.parentElement?.scrollTo(0, 0), [key]);
  return (
    <section ref={section} aria-label={kind} data-kind={kind} className={recapOf ? 'recap-screen' : 'scene'}>
      {recapOf ? (
        <RecapScreen key={key} lesson={recapOf} />
      ) : (
        <>
          <Explanation key={key} entry={entry} isAsking={Boolean(asked)} />
          {asked ? (
            <SetupSubject key={`setup ${key}`} scene={scene} asked={asked} />
          ) : (
            <Subject panels={scene.panels} />
          )}
          <div className="dock">{asked ? <Question asked={asked} /> : <SceneControls scene={scene} />}</div>
        </>
      )}
    </section>
  );
}
