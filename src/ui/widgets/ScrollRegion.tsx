import type { ReactElement, ReactNode } from 'react';

/** Scrolls when its content is too tall, and takes focus so that a keyboard can scroll it. */
export function ScrollRegion({
  name,
  className = '',
  children,
}: {
  name: string;
  className?: string;
  children: ReactNode;
}): ReactElement {
  return (
    <div
      role="group"
      aria-label={name}
      tabIndex={0}
      className={`relative min-h-32 basis-0! overflow-y-auto -outline-offset-2 ${className}`}
    >
      {children}
    </div>
  );
}
