import { ChevronDown } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, type ReactNode, useId, useRef, useState } from 'react';

export interface MenuItem {
  readonly label: ReactNode;
  readonly detail?: string;
  readonly current?: boolean;
  run(): void;
}

interface MenuProps {
  readonly label: ReactNode;
  /** For a button whose text may be hidden. */
  readonly name?: string;
  readonly className?: string;
  /** Called when the menu opens. */
  items(): readonly MenuItem[];
}

const MARGIN = 8;

/** A list of actions in the browser's own popover, which handles Escape, clicks outside and the return of focus. */
export function Menu({ label, name, className = 'button', items }: MenuProps): ReactElement {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const [shown, setShown] = useState<readonly MenuItem[] | null>(null);

  function place(): void {
    if (!button.current || !list.current) return;
    const { left, top, bottom } = button.current.getBoundingClientRect();
    const width = Math.min(
      22 * parseFloat(getComputedStyle(document.documentElement).fontSize),
      innerWidth - 2 * MARGIN,
    );
    const below = bottom < 0.6 * innerHeight;
    Object.assign(list.current.style, {
      width: `${width}px`,
      left: `${Math.max(MARGIN, Math.min(left, innerWidth - width - MARGIN))}px`,
      top: below ? `${bottom + 4}px` : 'auto',
      bottom: below ? 'auto' : `${innerHeight - top + 4}px`,
      maxHeight: `${(below ? innerHeight - bottom : top) - 2 * MARGIN}px`,
    });
  }

  function moveFocus(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || !shown || !list.current) return;
    event.preventDefault();
    const buttons = [...list.current.querySelectorAll('button')];
    const at = buttons.findIndex((each) => each === document.activeElement);
    buttons.at(at < 0 ? Math.min(step, 0) : (at + step) % buttons.length)?.focus();
  }

  return (
    <div className="contents" onKeyDown={moveFocus}>
      <button ref={button} type="button" className={className} popoverTarget={id} aria-label={name}>
        {label}
        <ChevronDown className="-mr-0.5 size-3.5! text-soft" aria-hidden />
      </button>
      <div
        ref={list}
        id={id}
        popover="auto"
        className="card fixed m-0 overflow-y-auto p-1.5 text-sm text-ink shadow-xl"
        onBeforeToggle={({ newState }) => {
          if (newState === 'open') place();
          setShown(newState === 'open' ? items() : null);
        }}
      >
        {shown?.map((item, i) => (
          <button
            key={i}
            type="button"
            aria-current={item.current}
            className="block w-full rounded-lg px-2.5 py-1.5 text-left -outline-offset-2 hover:bg-well aria-[current=true]:bg-tint"
            onClick={() => {
              list.current?.hidePopover();
              item.run();
            }}
          >
            <span className="flex items-center gap-2 font-medium">{item.label}</span>
            {item.detail && <span className="block text-xs font-normal text-soft">{item.detail}</span>}
          </button>
        ))}
      </div>
    </div>
  );
}
