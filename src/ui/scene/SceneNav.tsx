import { ChevronLeft, ChevronRight, FlaskConical } from 'lucide-react';
import type { ReactElement } from 'react';
import { neighbour, openInLab, type Place } from '../state/place.ts';

export function StepButtons({ place }: { place: Place }): ReactElement {
  const [previous, next] = [neighbour(place, -1), neighbour(place, 1)];
  return (
    <div className="flex gap-1">
      <button
        type="button"
        className="button outlined"
        aria-label={`Previous ${place.noun}`}
        disabled={!previous}
        onClick={previous?.open}
      >
        <ChevronLeft aria-hidden />
      </button>
      <button
        type="button"
        className="button primary"
        aria-label={`Next ${place.noun}`}
        disabled={!next}
        onClick={next?.open}
      >
        <span className="max-sm:hidden">Next</span> <ChevronRight aria-hidden />
      </button>
    </div>
  );
}

export function OpenInLab({ place }: { place: Place }): ReactElement {
  return (
    <button type="button" className="button" onClick={() => openInLab(place)}>
      <FlaskConical aria-hidden /> Open in the lab
    </button>
  );
}
