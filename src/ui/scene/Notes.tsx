import { ChevronRight } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { Scene } from '../../teaching/scene.ts';
import type { SceneEntry } from '../state/scene-entry.ts';
import { useLab } from '../state/store.ts';
import { Paragraphs, Prose } from './Prose.tsx';
import { Symbols } from './Words.tsx';

/** Opens in place, and scrolls into view, so that the subject stays in sight and live. */
export function Disclosure({ name, children }: { name: string; children: ReactNode }): ReactElement {
  return (
    <details
      className="disclosure"
      onToggle={({ currentTarget }) => currentTarget.open && currentTarget.scrollIntoView({ block: 'nearest' })}
    >
      <summary>
        <ChevronRight aria-hidden /> {name}
      </summary>
      <div>{children}</div>
    </details>
  );
}

export function Derivation({ scene: { notes, assumptions } }: { scene: Scene }): ReactElement {
  return (
    <>
      <Paragraphs of={notes} />
      {assumptions && (
        <p>
          <strong className="font-semibold">Assumptions. </strong>
          <Prose explained>{assumptions}</Prose>
        </p>
      )}
    </>
  );
}

function nameOf({ kind, scene: { notes = [], formula, assumptions } }: SceneEntry): string {
  if (kind === 'Paper figure') return 'Details';
  const name = kind === 'Lesson' && formula ? 'Derivation' : 'Notes';
  if (!assumptions) return name;
  return notes.length > 0 ? `${name} and assumptions` : 'Assumptions';
}

/** The details, derivation and private notes, each closed at first. `details` is the rest of what this run found. */
export function Notes({ entry, details }: { entry: SceneEntry; details?: string }): ReactElement {
  const { scene } = entry;
  const hasHiddenSymbols = useLab(({ view }) => view.present && Boolean(scene.symbols?.length));
  return (
    <>
      {(details || scene.notes?.length || scene.assumptions || hasHiddenSymbols) && (
        <Disclosure name={nameOf(entry)}>
          {hasHiddenSymbols && <Symbols scene={scene} />}
          {details && (
            <p data-details>
              <strong className="font-semibold">This run: </strong>
              <Prose>{details}</Prose>
            </p>
          )}
          <Derivation scene={scene} />
        </Disclosure>
      )}
      {Boolean(scene.privateNotes?.length) && (
        <Disclosure name="Private notes">
          <Paragraphs of={scene.privateNotes} />
        </Disclosure>
      )}
    </>
  );
}
