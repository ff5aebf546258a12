import type { ReactElement } from 'react';
import { encode } from 'uqr';
import { missingFromLink } from '../../io/links/link.ts';
import { linkOf } from '../state/address.ts';
import { useLab } from '../state/store.ts';

/** A code for more than this cannot be read from a seat. */
const MAX_LENGTH = 1200;

/** Of the current view as a student's phone should open it, without presenter mode. */
export default function QrCode(): ReactElement {
  const link = useLab((state) => linkOf({ ...state, view: { ...state.view, present: false } }));
  const missing = useLab(missingFromLink);
  if (link.length > MAX_LENGTH) return <p>This link is too long for a QR code. Use Copy link.</p>;
  const { data, size } = encode(link, { border: 3 });
  const path = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ''))).join('');
  return (
    <>
      <svg
        role="img"
        aria-label={`QR code of ${link}`}
        viewBox={`0 0 ${size} ${size}`}
        shapeRendering="crispEdges"
        className="mx-auto max-h-[62vh] w-full"
      >
        <rect width={size} height={size} fill="#fff" />
        <path d={path} />
      </svg>
      <p className="text-center text-xs wrap-anywhere text-soft">
        {link}
        {missing && ` (without ${missing})`}
      </p>
    </>
  );
}
