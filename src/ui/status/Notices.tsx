import { Info, TriangleAlert, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { dismiss, useLab } from '../state/store.ts';
import { Button } from '../widgets/Button.tsx';
import { Opening } from './Opening.tsx';

/** Notices quote the user's own text, so they are never marked up. */
export function Notices(): ReactElement {
  const notices = useLab((state) => state.notices);
  return (
    <>
      <Opening />
      {notices.map((notice) => {
        const { text, tone, action } = notice;
        const Icon = tone === 'warning' ? TriangleAlert : Info;
        return (
          <div
            key={text}
            data-notice
            role={tone === 'warning' ? 'alert' : 'status'}
            className={`flex shrink-0 items-center gap-2 rounded-xl py-0.5 pr-1 pl-3 ${tone === 'warning' ? 'bg-bad-tint' : 'bg-tint'}`}
          >
            <Icon className={`size-4 shrink-0 ${tone === 'warning' ? 'text-bad' : 'text-accent'}`} aria-hidden />
            <p className="min-w-0 flex-1 py-1 wrap-anywhere">{text}</p>
            {action && (
              <Button
                className="small primary"
                onClick={() => {
                  dismiss(notice);
                  action.run();
                }}
              >
                {action.label}
              </Button>
            )}
            <Button icon={X} className="small" label="Dismiss" onClick={() => dismiss(notice)} />
          </div>
        );
      })}
    </>
  );
}
