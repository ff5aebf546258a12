import { useMemo, useRef } from 'react';
import { keyOf } from '../../run/cache-key.ts';
import { useSliding } from './slider.ts';

/**
 * The value, or while there is none the last one, so that a chart can fade it instead of blinking. Unless a new value is
 * `coming`, the last one would mislead, and is dropped.
 */
export function useLatest<Value>(
  value: Value | undefined,
  coming = true,
): { value: Value | undefined; stale: boolean } {
  const last = useRef(value);
  if (value !== undefined || !coming) last.current = value;
  return { value: last.current, stale: value === undefined };
}

/** Returns the same object for as long as the value's content stays the same. */
export function useStable<Value>(value: Value): Value {
  const key = keyOf(value);
  // eslint-disable-next-line react-hooks/exhaustive-deps
  return useMemo(() => value, [key]);
}

/** The value as it was when no slider moved, for work that is far too long to follow one. */
export function useAtRest<Value>(value: Value): Value {
  return useLatest(useSliding() ? undefined : value).value ?? value;
}
