import type { CSSProperties, ReactElement } from 'react';

interface RangeProps {
  readonly name: string;
  readonly position: number;
  readonly last: number;
  readonly valueText: string;
  readonly describedBy?: string;
  /** Drawn in grey, as it has no effect just now. */
  readonly idle?: boolean;
  onChange(position: number): void;
}

/** A slider over the whole numbers from 0 to `last`. */
export function Range({ name, position, last, valueText, describedBy, idle, onChange }: RangeProps): ReactElement {
  return (
    <input
      type="range"
      className={idle ? 'idle' : undefined}
      style={{ '--filled': `${(100 * position) / Math.max(1, last)}%` } as CSSProperties}
      aria-label={name}
      aria-valuetext={valueText}
      aria-describedby={describedBy}
      min={0}
      max={last}
      value={position}
      onChange={({ target }) => onChange(target.valueAsNumber)}
    />
  );
}
