// Small controls for a toolbar. Each shows and sets one of the link's view keys, which `name` chooses.
import type { ComponentProps, ReactElement } from 'react';
import { VIEW, type View } from '../../io/links/view-keys.ts';
import { setView, useLab } from '../state/store.ts';
import { Button } from '../widgets/Button.tsx';
import { Segmented } from '../widgets/Segmented.tsx';
import { Select } from '../widgets/Select.tsx';

type KeysLike<Shape> = { [Name in keyof View]: (typeof VIEW)[Name] extends Shape ? Name : never }[keyof View];
type ChoiceName = KeysLike<{ labels: object }>;

function useChoice(name: ChoiceName): ComponentProps<typeof Segmented<string>> {
  const value = useLab(({ view }) => view[name]);
  return { name: VIEW[name].name, labels: VIEW[name].labels, value, onChange: (next) => setView({ [name]: next }) };
}

export function ViewSegmented({ name }: { name: ChoiceName }): ReactElement {
  return <Segmented {...useChoice(name)} />;
}

export function ViewSelect({ name, className }: { name: ChoiceName; className?: string }): ReactElement {
  return <Select {...useChoice(name)} className={className} />;
}

type ToggleProps = ComponentProps<typeof Button> & { readonly name: KeysLike<{ default: boolean }> };

export function ViewToggle({ name, className = '', children = VIEW[name].name, title }: ToggleProps): ReactElement {
  const isOn = useLab(({ view }) => view[name]);
  const toggle = (): void => setView({ [name]: !isOn });
  return (
    <Button className={`small outlined ${className}`} title={title} aria-pressed={isOn} onClick={toggle}>
      {children}
    </Button>
  );
}
