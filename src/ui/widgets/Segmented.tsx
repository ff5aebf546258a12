import type { ReactElement } from 'react';

interface SegmentedProps<Value extends string> {
  readonly name: string;
  readonly labels: Readonly<Record<Value, string>>;
  readonly value: Value;
  onChange(value: Value): void;
}

export function Segmented<Value extends string>(props: SegmentedProps<Value>): ReactElement {
  const { name, labels, value, onChange } = props;
  return (
    <div role="group" aria-label={name} className="inline-flex shrink-0 rounded-lg bg-well p-0.5 text-xs font-medium">
      {(Object.keys(labels) as Value[]).map((option) => (
        <button
          key={option}
          type="button"
          aria-pressed={option === value}
          className="h-6 rounded-md px-2 text-soft hover:text-ink aria-pressed:bg-card aria-pressed:text-accent aria-pressed:ring aria-pressed:ring-accent"
          onClick={() => onChange(option)}
        >
          {labels[option]}
        </button>
      ))}
    </div>
  );
}
