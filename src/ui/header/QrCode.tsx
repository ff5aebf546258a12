import type { ReactElement } from 'react';
import { missingFromLink } from '../../io/links/link.ts';
import { forStudents, linkOf } from '../state/address.ts';
import { useLab } from '../state/store.ts';
import { MAX_QR_LENGTH, QrImage } from '../widgets/QrImage.tsx';

/** The QR code of the current view as a student's phone should open it, without presenter mode. */
export default function QrCode(): ReactElement {
  const link = forStudents(useLab((state) => linkOf({ ...state, view: { ...state.view, present: false } })));
  const missing = useLab(missingFromLink);
  if (link.length > MAX_QR_LENGTH) return <p>This link is too long for a QR code. Use Copy link.</p>;
  return (
    <>
      <QrImage link={link} className="mx-auto max-h-[62vh] w-full" />
      <p className="text-center text-xs wrap-anywhere text-soft">
        {link}
        {missing && ` (without ${missing})`}
      </p>
    </>
  );
}
