import type { ReactElement } from 'react';
import { DEFAULT_VIEW } from '../../io/links/view-keys.ts';
import type { Scene } from '../../teaching/scene.ts';
import { NamedControl } from '../controls/NamedControl.tsx';
import { Timeline } from '../controls/Timeline.tsx';
import { useLab } from '../state/store.ts';
import { Tex } from '../widgets/Tex.tsx';
import { SceneFindings } from './Findings.tsx';
import { awaitedPrediction, type Place } from '../state/place.ts';
import { Prose } from './Prose.tsx';
import { Question } from './Question.tsx';
import { Subject } from './Subject.tsx';

export function Words({ scene }: { scene: Scene }): ReactElement {
  return (
    <>
      {scene.title.trim() && (
        <h2>
          <Prose>{scene.title}</Prose>
        </h2>
      )}
      <p>
        <Prose explained>{scene.text}</Prose>
      </p>
      {scene.formula && (
        <p data-formula>
          <Tex>{scene.formula}</Tex>
        </p>
      )}
    </>
  );
}

/** One subject, and only what acts on it. scene.css lays it out. */
export default function SceneScreen({ place }: { place: Place }): ReactElement {
  const { scene } = place;
  const prediction = useLab(awaitedPrediction);
  const asked = useLab(({ view }) => view.embed && view.sliders.join() !== DEFAULT_VIEW.sliders.join() && view.sliders);
  const controls = asked || scene.controls;
  return (
    <section
      aria-label={place.kind}
      data-kind={place.kind}
      className={`scene ${scene.panels.length > 1 ? 'paired' : ''}`}
    >
      <div role="group" aria-label="Explanation" tabIndex={0} className="words">
        <Words scene={scene} />
      </div>
      {prediction ? (
        <Question prediction={prediction} />
      ) : (
        <>
          <div className="stage">
            <Subject panels={scene.panels} />
            {scene.timeline && <Timeline plain />}
          </div>
          <SceneFindings key={place.key} place={place} />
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
