import { type HTMLAttributes, type ReactElement, useEffect, useRef } from 'react';
import type { Target } from '../../teaching/lessons/lesson.ts';
import { lessonOf } from '../../teaching/presets.ts';
import { useLab } from '../state/store.ts';

export function usePointedAt(): Target | undefined {
  return useLab(({ view }) => lessonOf(view)?.step.pointsAt);
}

/** A part of the page that a lesson can point at. */
export function Pointable({
  target,
  className = '',
  ...rest
}: { target: Target } & HTMLAttributes<HTMLDivElement>): ReactElement {
  const pointed = usePointedAt() === target;
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // Only the controls scroll to it: scrolling the charts would take the lesson's text away.
    if (pointed && element.current?.closest('aside')) element.current.scrollIntoView({ block: 'center' });
  }, [pointed]);
  return <div ref={element} data-target={target} className={`${className} ${pointed ? 'pointed' : ''}`} {...rest} />;
}
