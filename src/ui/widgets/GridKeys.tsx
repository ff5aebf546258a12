import type { ReactElement, ReactNode } from 'react';

interface GridKeysProps {
  readonly name: string;
  readonly children: ReactNode;
  /** It is called with the step that an arrow key asks for. Enter gives a step of zero. */
  onMove(across: number, up: number): void;
}

export const ARROW_DIRECTIONS: Readonly<Record<string, readonly [across: number, up: number] | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Lets the arrow keys choose a cell of the chart inside. Shift moves by five. */
export function GridKeys({ name, children, onMove }: GridKeysProps): ReactElement {
  return (
    <div
      role="application"
      aria-label={`${name}. The arrow keys choose a cell.`}
      tabIndex={0}
      className="flex flex-1 -outline-offset-2"
      onKeyDown={(event) => {
        const move = event.key === 'Enter' ? [0, 0] : ARROW_DIRECTIONS[event.key];
        if (!move || event.target !== event.currentTarget || event.altKey || event.metaKey) return;
        event.preventDefault();
        onMove(move[0] * (event.shiftKey ? 5 : 1), move[1] * (event.shiftKey ? 5 : 1));
      }}
    >
      {children}
    </div>
  );
}
