import type { ReactElement, ReactNode } from 'react';

interface CheckboxProps {
  readonly on: boolean;
  readonly children: ReactNode;
  onChange(on: boolean): void;
}

export function Checkbox({ on, children, onChange }: CheckboxProps): ReactElement {
  return (
    <label className="flex min-h-6 cursor-pointer items-center gap-2 text-[0.8125rem]">
      <input
        type="checkbox"
        className="size-4 shrink-0 accent-accent"
        checked={on}
        onChange={({ target }) => onChange(target.checked)}
      />
      {children}
    </label>
  );
}
