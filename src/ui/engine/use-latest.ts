import { useRef } from 'react';

/** The value, or while there is none the last one, so that a chart can fade it instead of blinking. */
export function useLatest<Value>(value: Value | undefined): { value: Value | undefined; stale: boolean } {
  const last = useRef(value);
  if (value !== undefined) last.current = value;
  return { value: last.current, stale: value === undefined };
}
