import { ArrowLeft, ArrowRight, CopyPlus, Plus, Trash2 } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useEffect, useId, useRef, useState } from 'react';
import { type DeckScene, SUBJECTS } from '../../teaching/deck/deck.ts';
import { Prose } from '../scene/Prose.tsx';
import { Button } from '../widgets/Button.tsx';
import { copyScene, moveScene, removeScene, select } from './edits.ts';

const DIRECTIONS: Readonly<Record<string, number | undefined>> = { ArrowLeft: -1, ArrowRight: 1 };

interface FilmstripProps {
  readonly scenes: readonly DeckScene[];
  readonly index: number;
  onAdd(): void;
}

/** The deck's scenes in order. The chosen one moves by dragging, by the buttons, or by Shift and an arrow. */
export function Filmstrip({ scenes, index, onAdd }: FilmstripProps): ReactElement {
  const list = useRef<HTMLOListElement>(null);
  const [drag, setDrag] = useState<{ from: number; to: number } | null>(null);
  const hint = useId();
  useEffect(() => {
    const card = list.current?.querySelector<HTMLElement>('[aria-current=true]');
    card?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    if (list.current?.contains(document.activeElement)) card?.focus();
  }, [index]);

  function onKeyDown(event: KeyboardEvent): void {
    const next = index + (DIRECTIONS[event.key] ?? NaN);
    if (event.key === 'Delete') removeScene(index);
    else if (!(next in scenes)) return;
    else if (event.shiftKey) moveScene(index, next);
    else select(next);
    event.preventDefault();
  }

  return (
    <nav aria-label="Scenes" className="flex shrink-0 items-center gap-x-2 max-sm:flex-col max-sm:items-stretch">
      <ol ref={list} className="relative flex min-w-0 flex-1 gap-2 overflow-x-auto p-1" onKeyDown={onKeyDown}>
        {scenes.map(({ title, panels }, i) => (
          <li
            key={i}
            draggable
            data-drop={drag?.to === i && drag.from !== i ? (i < drag.from ? 'before' : 'after') : undefined}
            className={`deck-card ${drag?.from === i ? 'opacity-40' : ''}`}
            onDragStart={({ dataTransfer }) => {
              dataTransfer.effectAllowed = 'move';
              // Safari drags nothing without data.
              dataTransfer.setData('application/x-scene', String(i));
              setDrag({ from: i, to: i });
            }}
            onDragOver={(event) => {
              if (!drag) return;
              event.preventDefault();
              if (drag.to !== i) setDrag({ ...drag, to: i });
            }}
            onDrop={() => drag && drag.from !== i && moveScene(drag.from, i)}
            onDragEnd={() => setDrag(null)}
          >
            <button
              type="button"
              aria-current={i === index}
              aria-describedby={hint}
              tabIndex={i === index ? 0 : -1}
              onClick={() => select(i)}
            >
              <span className="line-clamp-2 text-[0.8125rem] leading-4 font-semibold wrap-anywhere">
                <Prose>{title.trim() || 'Untitled'}</Prose>
              </span>
              <span className="truncate text-xs text-soft">
                <b className="font-semibold">{i + 1}</b> · {panels.map(({ show }) => SUBJECTS[show]).join(', ')}
              </span>
            </button>
          </li>
        ))}
      </ol>
      <p id={hint} hidden>
        Arrows choose a scene, Shift and an arrow move it, and Delete removes it.
      </p>
      <p role="status" className="sr-only">
        Scene {index + 1} of {scenes.length}
      </p>
      <div className="flex items-center">
        <Button
          label="Move earlier"
          icon={ArrowLeft}
          inactive={index === 0}
          onClick={() => moveScene(index, index - 1)}
        />
        <Button
          label="Move later"
          icon={ArrowRight}
          inactive={index === scenes.length - 1}
          onClick={() => moveScene(index, index + 1)}
        />
        <Button label="Duplicate this scene" icon={CopyPlus} onClick={() => copyScene(index)} />
        <Button label="Remove this scene" icon={Trash2} onClick={() => removeScene(index)} />
        <Button icon={Plus} className="outlined ml-auto sm:ml-2" onClick={onAdd}>
          Add from the lab
        </Button>
      </div>
    </nav>
  );
}
