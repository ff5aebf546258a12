import {
  autoUpdate,
  flip,
  FloatingFocusManager,
  offset,
  shift,
  size,
  useClick,
  useDismiss,
  useFloating,
  useInteractions,
  useListNavigation,
  useRole,
} from '@floating-ui/react';
import { groups } from 'd3-array';
import { ChevronDown, type LucideIcon } from 'lucide-react';
import { type ReactElement, type ReactNode, useRef, useState } from 'react';
import { Button } from './Button.tsx';

export interface MenuItem {
  readonly label: ReactNode;
  readonly detail?: string;
  /** Its heading. Items that share one are listed together, in columns where there is room. */
  readonly group?: string;
  readonly current?: boolean;
  run(): void;
}

interface MenuProps {
  readonly icon?: LucideIcon;
  readonly label: ReactNode;
  /** The accessible name, for a button whose text may be hidden. */
  readonly name?: string;
  readonly className?: string;
  /** Called when the menu opens. It may first fetch the code that the items need. */
  items(): readonly MenuItem[] | Promise<readonly MenuItem[]>;
}

const padding = 8;
const middleware = [
  offset(4),
  flip({ padding, crossAxis: false, flipAlignment: false }),
  shift({ padding }),
  size({
    padding,
    apply: ({ elements, availableHeight }) => void (elements.floating.style.maxHeight = `${availableHeight}px`),
  }),
];

const byGroup = (items: readonly MenuItem[]): [string | undefined, MenuItem[]][] => groups(items, ({ group }) => group);

export function Menu({ icon, label, name, className, items }: MenuProps): ReactElement {
  const [shown, setShown] = useState<readonly MenuItem[] | null>(null);
  const [activeIndex, onNavigate] = useState<number | null>(null);
  const listRef = useRef<(HTMLElement | null)[]>([]);
  const show = (listed: ReturnType<typeof items>): void =>
    listed instanceof Promise
      ? void listed.then(show)
      : setShown(listed.length > 0 ? byGroup(listed).flatMap(([, members]) => members) : null);
  const { refs, floatingStyles, context } = useFloating({
    open: shown !== null,
    onOpenChange: (open) => (open ? show(items()) : setShown(null)),
    placement: 'bottom-start',
    strategy: 'fixed',
    middleware,
    whileElementsMounted: autoUpdate,
  });
  const { getReferenceProps, getFloatingProps, getItemProps } = useInteractions([
    useClick(context),
    useDismiss(context),
    useRole(context, { role: 'menu' }),
    useListNavigation(context, { listRef, activeIndex, onNavigate, loop: true }),
  ]);
  const itemButton = (item: MenuItem, i: number): ReactElement => (
    <button
      key={i}
      ref={(element) => void (listRef.current[i] = element)}
      type="button"
      role="menuitem"
      tabIndex={i === activeIndex ? 0 : -1}
      aria-current={item.current}
      className="block w-full rounded-lg px-2.5 py-1.5 text-left -outline-offset-2 hover:bg-well aria-[current=true]:bg-tint"
      {...getItemProps({
        onClick() {
          setShown(null);
          item.run();
        },
      })}
    >
      <span className="flex items-center gap-2 font-medium">{item.label}</span>
      {item.detail && <span className="block text-xs font-normal text-soft">{item.detail}</span>}
    </button>
  );

  return (
    <>
      <Button ref={refs.setReference} icon={icon} className={className} aria-label={name} {...getReferenceProps()}>
        {label}
        <ChevronDown className="-mr-0.5 size-3.5! text-soft" aria-hidden />
      </Button>
      {shown && (
        <FloatingFocusManager context={context} modal={false}>
          <div
            ref={refs.setFloating}
            style={floatingStyles}
            className={`card z-50 max-w-[calc(100vw-1rem)] overflow-y-auto p-1.5 text-sm text-ink shadow-xl outline-none ${shown[0]?.group ? 'w-[72rem]' : 'w-88'}`}
            {...getFloatingProps()}
          >
            <div className="columns-[19rem] gap-2">
              {byGroup(shown).map(([group, members]) => (
                <div key={group ?? ''} role="group" aria-label={group} className="break-inside-avoid">
                  {group && (
                    <div
                      aria-hidden
                      className="px-2.5 pt-2 pb-0.5 text-[0.6875rem] font-semibold tracking-wider text-soft uppercase"
                    >
                      {group}
                    </div>
                  )}
                  {members.map((item) => itemButton(item, shown.indexOf(item)))}
                </div>
              ))}
            </div>
          </div>
        </FloatingFocusManager>
      )}
    </>
  );
}
