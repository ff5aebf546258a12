import type { ReactElement } from 'react';
import { encode } from 'uqr';

/** A phone cannot read the code of a longer link, from a seat or from paper. */
export const MAX_QR_LENGTH = 1200;

export function QrImage({ link, className }: { link: string; className: string }): ReactElement {
  const { data, size } = encode(link, { border: 3 });
  const path = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ''))).join('');
  return (
    <svg
      role="img"
      aria-label={`QR code of ${link}`}
      viewBox={`0 0 ${size} ${size}`}
      shapeRendering="crispEdges"
      className={className}
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={path} />
    </svg>
  );
}
