import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';

interface ButtonProps extends ComponentProps<'button'> {
  readonly icon?: LucideIcon;
  /** The accessible name and the tooltip, for a button whose text is absent, hidden or too short. */
  readonly label?: string;
  /** The button does nothing and looks disabled, but it keeps the keyboard focus, which a disabled one would lose. */
  readonly inactive?: boolean;
}

/** The page's button. `className` may add the variants of styles.css: `small`, `outlined` and `primary`. */
export function Button({ icon: Icon, label, inactive, className = '', children, ...rest }: ButtonProps): ReactElement {
  return (
    <button
      type="button"
      className={`button ${className}`}
      aria-label={label}
      aria-disabled={inactive}
      title={label}
      {...rest}
      onClick={inactive ? undefined : rest.onClick}
    >
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}
