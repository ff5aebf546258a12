import type { ReactElement } from 'react';
import type { Scene } from '../../teaching/scene.ts';
import { Tex } from '../widgets/Tex.tsx';
import { Equation, Prose } from './Prose.tsx';

export function Symbols({ scene: { symbols = [] } }: { scene: Scene }): ReactElement | null {
  if (symbols.length === 0) return null;
  return (
    <dl className="symbols">
      {symbols.map(([tex, meaning], i) => (
        <div key={i}>
          <dt>
            <Tex>{tex}</Tex>
          </dt>
          <dd>
            <Prose>{meaning}</Prose>
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** A scene's title, text and equation. The `brief` form, for presenter mode, has one sentence and no list of symbols. */
export function Words({ scene, brief }: { scene: Scene; brief?: boolean }): ReactElement {
  return (
    <div className="statement">
      {scene.title.trim() && (
        <h2>
          <Prose>{scene.title}</Prose>
        </h2>
      )}
      <p>
        <Prose explained>{(brief && scene.brief) || scene.text}</Prose>
      </p>
      <div className="definition card empty:hidden">
        {scene.formula && (
          <p data-formula>
            <Equation>{scene.formula}</Equation>
          </p>
        )}
        {!brief && <Symbols scene={scene} />}
      </div>
    </div>
  );
}
