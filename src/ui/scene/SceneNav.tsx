import { ChevronLeft, ChevronRight, FlaskConical } from 'lucide-react';
import type { ReactElement } from 'react';
import { neighbour, openInLab, type SceneEntry } from '../state/scene-entry.ts';

export function StepButtons({ entry }: { entry: SceneEntry }): ReactElement {
  const [previous, next] = [neighbour(entry, -1), neighbour(entry, 1)];
  return (
    <div className="flex gap-1">
      <button
        type="button"
        className="button outlined"
        aria-label={`Previous ${entry.noun}`}
        disabled={!previous}
        onClick={previous?.open}
      >
        <ChevronLeft aria-hidden />
      </button>
      <button
        type="button"
        className="button primary"
        aria-label={`Next ${entry.noun}`}
        disabled={!next}
        onClick={next?.open}
      >
        <span className="max-sm:hidden">Next</span> <ChevronRight aria-hidden />
      </button>
    </div>
  );
}

export function OpenInLab({ entry }: { entry: SceneEntry }): ReactElement {
  return (
    <button type="button" className="button" onClick={() => openInLab(entry)}>
      <FlaskConical aria-hidden /> Open in the lab
    </button>
  );
}
