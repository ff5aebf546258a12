import type { ReactElement } from 'react';
import { DEFAULT_VIEW } from '../../io/links/view-keys.ts';
import { isBuiltIn } from '../../teaching/scene.ts';
import { NamedControl } from '../controls/NamedControl.tsx';
import { Timeline } from '../shell/Timeline.tsx';
import { useLab } from '../state/store.ts';
import { Boundary } from '../widgets/Boundary.tsx';
import { Tex } from '../widgets/Tex.tsx';
import { Findings, PlainFindings } from './Findings.tsx';
import { awaitedPrediction, type Place } from './place.ts';
import { Prose } from './Prose.tsx';
import { Question } from './Question.tsx';
import { Subject } from './Subject.tsx';

/** One subject, and only what acts on it. scene.css lays it out. */
export function SceneScreen({ place }: { place: Place }): ReactElement {
  const { scene } = place;
  const prediction = useLab(awaitedPrediction);
  const asked = useLab(({ view }) => view.embed && view.sliders.join() !== DEFAULT_VIEW.sliders.join() && view.sliders);
  const controls = asked || scene.controls;
  const settings = useLab((state) => state.settings);
  return (
    <section aria-label={place.kind} className={`scene ${scene.panels.length > 1 ? 'paired' : ''}`}>
      <div role="group" aria-label="Explanation" tabIndex={0} className="words">
        <h2>
          <Prose>{scene.title}</Prose>
        </h2>
        <p>
          <Prose explained>{scene.text}</Prose>
        </p>
        {scene.formula && (
          <p data-formula>
            <Tex>{scene.formula}</Tex>
          </p>
        )}
      </div>
      {prediction ? (
        <Question prediction={prediction} />
      ) : (
        <>
          <div className="stage">
            <Subject panels={scene.panels} />
            {scene.timeline && <Timeline plain />}
          </div>
          <div key={place.key} className="findings">
            <Boundary name="This sentence" resetKey={settings}>
              {isBuiltIn(scene) ? <Findings place={place} scene={scene} /> : <PlainFindings place={place} />}
            </Boundary>
          </div>
          {controls.length > 0 && (
            <div role="group" aria-label="Controls" className="controls card">
              {controls.map((name) => (
                <NamedControl key={name} name={name} range={scene.ranges?.[name]} />
              ))}
            </div>
          )}
        </>
      )}
    </section>
  );
}
