import type { ReactElement } from 'react';

interface SelectProps<Value extends string> {
  readonly name: string;
  readonly labels: Readonly<Partial<Record<Value, string>>>;
  readonly value: Value;
  readonly className?: string;
  onChange(value: Value): void;
}

export function Select<Value extends string>(props: SelectProps<Value>): ReactElement {
  const { name, labels, value, className = '', onChange } = props;
  return (
    <select
      aria-label={name}
      className={`field truncate px-0.5 normal-nums ${className}`}
      value={value}
      onChange={({ target }) => onChange(target.value as Value)}
    >
      {(Object.keys(labels) as Value[]).map((option) => (
        <option key={option} value={option}>
          {labels[option]}
        </option>
      ))}
    </select>
  );
}
