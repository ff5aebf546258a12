import { CircleHelp } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { Swatch } from '../../charts/Legend.tsx';
import { Button } from '../../widgets/Button.tsx';
import { Dialog } from '../../widgets/Dialog.tsx';
import { RichText } from '../../widgets/RichText.tsx';
import { causesOf, failedText } from './failures.ts';
import type { ChartCurve } from './figure.ts';

/** A button on the chart that opens a dialog with the cause of every failure. */
export function Causes({ curves }: { curves: readonly ChartCurve[] }): ReactElement | null {
  const [open, setOpen] = useState(false);
  const failed = curves.filter(({ failedTrials }) => failedTrials > 0);
  if (failed.length === 0) return null;
  const title = failed.length > 1 ? 'Why they failed' : 'Why it failed';
  return (
    <>
      <Button
        className="small absolute right-1.5 bottom-0 h-6! gap-1! px-1.5! text-bad print:hidden"
        label={title}
        onClick={() => setOpen(true)}
      >
        <CircleHelp aria-hidden className="size-3.5!" />
        <span className="@max-[30rem]:hidden">{title}</span>
        <span className="@max-[21rem]:hidden @min-[30rem]:hidden">Why</span>
      </Button>
      {open && (
        <Dialog title={title} onClose={() => setOpen(false)}>
          {failed.map((curve, i) => (
            <section key={i}>
              <h3 className="flex flex-wrap items-center gap-x-2 font-semibold">
                <Swatch stroke={curve.style} /> {curve.label}
                <span className="font-normal text-soft">{failedText(curve)}</span>
              </h3>
              {causesOf(curve).map((cause) => (
                <p key={cause} className="mt-1">
                  <RichText>{cause}</RichText>
                </p>
              ))}
            </section>
          ))}
        </Dialog>
      )}
    </>
  );
}
