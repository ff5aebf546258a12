import { memo, type ReactElement, type SVGProps } from 'react';
import { LINE_HEIGHT, linesOf, SCRIPT_SIZE } from '../markup.ts';

interface TextProps extends SVGProps<SVGTextElement> {
  readonly x: number;
  /** The baseline, or for several lines the middle one's. */
  readonly y: number;
  readonly fontSize: number;
  readonly children: string;
}

/** Plotly's markup as SVG text. */
export const Text = memo(function Text({ x, y, children, ...style }: TextProps): ReactElement[] {
  const lines = linesOf(children);
  return lines.map((spans, row) => (
    <text key={row} x={x} y={y + LINE_HEIGHT * style.fontSize * (row - (lines.length - 1) / 2)} {...style}>
      {spans.map(({ text, bold, italic, drop }, i) => (
        <tspan
          key={i}
          dy={SCRIPT_SIZE * style.fontSize * (drop - (spans[i - 1]?.drop ?? 0))}
          fontSize={drop === 0 ? undefined : SCRIPT_SIZE * style.fontSize}
          fontWeight={bold ? 'bold' : undefined}
          fontStyle={italic ? 'italic' : undefined}
        >
          {text}
        </tspan>
      ))}
    </text>
  ));
});
