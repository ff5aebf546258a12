import { useEffect, useMemo, useState } from 'react';
import { type Ranges, rangesOf } from './axes.ts';
import type { Figure } from './figure.ts';

/** A held axis does shrink when the data fill less than this share of it. */
const LEAST_FILL = 0.15;
/** The time constant of an axis's animation, and the share of its length within which it has arrived. */
const ANIMATION_MS = 60;
const ARRIVED = 0.004;

const same = (a: Ranges, b: Ranges): boolean => JSON.stringify(a) === JSON.stringify(b);

function eachAxis(ranges: Ranges, change: (range: readonly number[], id: string) => readonly number[]): Ranges {
  return Object.fromEntries(Object.entries(ranges).map(([id, range]) => [id, change(range, id)]));
}

function widened(held: Ranges, wanted: Ranges): Ranges {
  return eachAxis(wanted, ([low, high], id) => {
    const [from, to] = [Math.min(low, held[id][0]), Math.max(high, held[id][1])];
    return high - low < LEAST_FILL * (to - from) ? [low, high] : [from, to];
  });
}

function approached(shown: Ranges, goal: Ranges, ms: number): Ranges {
  return eachAxis(goal, (range, id) =>
    range.map((end, i) => {
      const left = (shown[id][i] - end) * Math.exp(-ms / ANIMATION_MS);
      return Math.abs(left) > ARRIVED * Math.abs(range[1] - range[0]) ? end + left : end;
    }),
  );
}

/** Identifies what the axes measure. When that changes, the old ranges are neither held nor animated from. */
function meaningOf({ axes }: Figure): string {
  return Object.entries(axes)
    .map(([id, { title }]) => `${id} ${title}`)
    .join();
}

/** The ranges to draw. While `held`, an axis only grows. Every change of range is animated. */
export function useSteadyRanges(figure: Figure, held: boolean): { ranges: Ranges; animating: boolean } {
  const wanted = useMemo(() => rangesOf(figure), [figure]);
  const meaning = meaningOf(figure);
  const [last, setState] = useState({ meaning, goal: wanted, shown: wanted });
  let state = last.meaning === meaning ? last : { meaning, goal: wanted, shown: wanted };
  const goal = held ? widened(state.goal, wanted) : wanted;
  if (!same(goal, state.goal)) {
    const still = matchMedia('(prefers-reduced-motion: reduce)').matches;
    state = { meaning, goal, shown: still ? goal : state.shown };
  }
  if (state !== last) setState(state);

  const animating = !same(state.shown, state.goal);
  useEffect(() => {
    if (!animating) return;
    let time = performance.now();
    let frame = requestAnimationFrame(function step() {
      const ms = performance.now() - time;
      time += ms;
      setState((before) => ({ ...before, shown: approached(before.shown, before.goal, ms) }));
      frame = requestAnimationFrame(step);
    });
    return () => cancelAnimationFrame(frame);
  }, [animating]);
  return { ranges: state.shown, animating };
}
