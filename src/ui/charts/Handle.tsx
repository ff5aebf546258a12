import type { KeyboardEvent, PointerEvent, ReactElement } from 'react';
import { holdUntilRelease, slide } from '../state/slider.ts';
import { ARROW_DIRECTIONS } from '../widgets/GridKeys.tsx';
import type { Frame, Point } from './drawing.ts';
import type { Handle } from './figure.ts';
import { areaOf, contains, scaleOf } from './geometry.ts';

/** The share of an axis by which an arrow key moves a handle that has no step of its own. */
const KEY_STEP = 1 / 50;

/** The part of a handle that takes the pointer and the keys. Moving it counts as moving a slider, so views show previews. */
export function DragHandle({ frame, handle }: { frame: Frame; handle: Handle }): ReactElement | null {
  const { x, y, step } = handle;
  const [across, up] = [scaleOf(frame, handle.xAxis ?? 'x'), scaleOf(frame, handle.yAxis ?? 'y')];
  const area = areaOf(frame, handle);
  const [left, top] = [across.pixel(x), up.pixel(y)];

  function moveTo([toX, toY]: Point): void {
    const [clampedX, clampedY] = [
      Math.max(area.left, Math.min(area.right, toX)),
      Math.max(area.top, Math.min(area.bottom, toY)),
    ];
    slide(() => handle.onMove(across.value(clampedX), up.value(clampedY)));
  }

  function drag({ currentTarget, pointerId, clientX, clientY }: PointerEvent<HTMLElement>): void {
    const chart = currentTarget.parentElement?.getBoundingClientRect();
    if (chart && currentTarget.hasPointerCapture(pointerId)) moveTo([clientX - chart.left, clientY - chart.top]);
  }

  function press(event: KeyboardEvent): void {
    const arrow = ARROW_DIRECTIONS[event.key];
    if (!arrow) return;
    // In a lesson the arrow keys would otherwise turn the page.
    event.preventDefault();
    event.stopPropagation();
    if (step) return moveTo([across.pixel(x + arrow[0] * step[0]), up.pixel(y + arrow[1] * step[1])]);
    moveTo([
      left + arrow[0] * KEY_STEP * (area.right - area.left),
      top - arrow[1] * KEY_STEP * (area.bottom - area.top),
    ]);
  }

  if (!contains(area, [left, top], 0.5)) return null;
  return (
    <button
      type="button"
      data-handle
      aria-label={`${handle.name}. Drag it, or move it with the arrow keys.`}
      className="absolute size-10 -translate-1/2 cursor-grab touch-none rounded-full hover:bg-accent/10 active:cursor-grabbing print:hidden"
      style={{ left, top }}
      onPointerDown={({ currentTarget, pointerId }) => {
        currentTarget.setPointerCapture(pointerId);
        holdUntilRelease();
      }}
      onPointerMove={drag}
      onKeyDown={press}
    />
  );
}
