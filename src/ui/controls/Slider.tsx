import { type CSSProperties, type ReactElement, useEffect, useState } from 'react';
import { sceneEntryOf } from '../state/scene-entry.ts';
import { expectSlider, holdUntilRelease, slide, type SliderStops } from '../state/slider.ts';
import { useLab } from '../state/store.ts';

interface SliderProps {
  readonly name: string;
  readonly position: number;
  readonly last: number;
  readonly valueText: string;
  readonly describedBy?: string;
  /** The slider has no effect just now, and is drawn in grey. */
  readonly idle?: boolean;
  /** The stops of a setting's slider, whose previews are computed ahead of a drag. The caller must memoise them. */
  readonly stops?: SliderStops;
  onChange(position: number): void;
}

/** A slider over the whole numbers from 0 to `last`. */
export function Slider(props: SliderProps): ReactElement {
  const { name, position, last, valueText, describedBy, idle, stops, onChange } = props;
  const [isHovered, setHovered] = useState(false);
  const [isFocused, setFocused] = useState(false);
  // A scene has only the few sliders that it is about, and the lab has too many to compute them all.
  const isExpected = useLab((state) => sceneEntryOf(state) !== null) || isHovered || isFocused;
  useEffect(() => (stops && isExpected ? expectSlider(stops) : undefined), [stops, isExpected]);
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
      onChange={({ target }) => slide(() => onChange(target.valueAsNumber))}
      onPointerEnter={() => setHovered(true)}
      onPointerLeave={() => setHovered(false)}
      onFocus={() => setFocused(true)}
      onBlur={() => setFocused(false)}
      onPointerDown={holdUntilRelease}
    />
  );
}
