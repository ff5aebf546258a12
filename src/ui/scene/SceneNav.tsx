import { ChevronLeft, ChevronRight, FlaskConical } from 'lucide-react';
import type { ReactElement } from 'react';
import { neighbour, openInLab, type SceneEntry } from '../state/scene-entry.ts';
import { Button } from '../widgets/Button.tsx';

export function StepButtons({ entry }: { entry: SceneEntry }): ReactElement {
  const [previous, next] = [neighbour(entry, -1), neighbour(entry, 1)];
  return (
    <div className="flex gap-1">
      <Button
        icon={ChevronLeft}
        className="outlined"
        label={`Previous ${entry.noun}`}
        disabled={!previous}
        onClick={previous?.open}
      />
      <Button className="primary" label={`Next ${entry.noun}`} disabled={!next} onClick={next?.open}>
        <span className="max-sm:hidden">Next</span> <ChevronRight aria-hidden />
      </Button>
    </div>
  );
}

export function OpenInLab({ entry }: { entry: SceneEntry }): ReactElement {
  return (
    <Button icon={FlaskConical} onClick={() => openInLab(entry)}>
      Open in the lab
    </Button>
  );
}
