import { type ReactElement, useEffect, useRef, useState } from 'react';
import { quote } from '../../run/input-error.ts';
import type { Key } from '../../run/settings/keys.ts';

interface TypedFieldProps<Value> {
  readonly definition: Key<Value>;
  readonly value: Value;
  /** This text is shown in place of the value. */
  readonly placeholder?: string;
  readonly describedBy?: string;
  onChange(value: Value): void;
  /** It is called with the reason why the typed text cannot be used, and with null once it can. */
  onFault(message: string | null): void;
}

/** A pause this long applies what has been typed, if it is valid. */
const TYPING_PAUSE_MS = 700;

/** Takes whatever a link would. Text that it cannot use stays in the field, to be mended. */
export function TypedField<Value>(props: TypedFieldProps<Value>): ReactElement {
  const { definition, value, placeholder, describedBy, onChange, onFault } = props;
  const [draft, setDraft] = useState<{ text: string; faulty: boolean } | null>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const typed = useRef(value);

  function discard(): void {
    clearTimeout(timer.current);
    setDraft(null);
    onFault(null);
  }

  // A value from elsewhere, such as the slider or Back, replaces the draft.
  useEffect(() => {
    if (value !== typed.current) discard();
    typed.current = value;
  });
  useEffect(() => () => clearTimeout(timer.current), []);

  function apply(text: string, finished: boolean): void {
    clearTimeout(timer.current);
    const { value: read, fault } = definition.read(text.trim(), value);
    if (fault && !finished) return;
    onFault(fault ? `${quote(text)} ${fault}. Allowed: ${definition.allowed}.` : null);
    if (finished) setDraft(fault ? { text, faulty: true } : null);
    if (fault || read === value) return;
    typed.current = read;
    onChange(read);
  }

  return (
    <input
      className="field w-[5.2em] shrink text-right font-medium placeholder:font-normal placeholder:text-soft"
      aria-label={`${definition.name}, typed`}
      aria-invalid={draft?.faulty}
      aria-describedby={describedBy}
      autoComplete="off"
      autoCapitalize="off"
      spellCheck={false}
      placeholder={placeholder}
      value={draft?.text ?? (placeholder ? '' : definition.write(value))}
      onChange={({ target: { value: text } }) => {
        setDraft({ text, faulty: false });
        clearTimeout(timer.current);
        timer.current = setTimeout(() => apply(text, false), TYPING_PAUSE_MS);
      }}
      onBlur={() => draft && apply(draft.text, true)}
      onKeyDown={({ key }) => {
        if (key === 'Enter' && draft) apply(draft.text, true);
        if (key === 'Escape') discard();
      }}
    />
  );
}
