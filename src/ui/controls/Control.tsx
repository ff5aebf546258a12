import { type ReactElement, type ReactNode, useId, useMemo, useState } from 'react';
import type { ChoiceKey, Key, NumberKey } from '../../run/settings/keys.ts';
import { SETTINGS } from '../../run/settings/settings.ts';
import { Range } from '../widgets/Range.tsx';
import { Segmented } from '../widgets/Segmented.tsx';
import { Select } from '../widgets/Select.tsx';
import { numberStops, precisionStops, type Span, type Stops } from './stops.ts';
import { TypedField } from './TypedField.tsx';

interface ControlProps {
  readonly definition: Key<unknown>;
  readonly value: unknown;
  /** Why it has no effect just now. It takes the place of the hint. */
  readonly idle?: string | null;
  /** Options of a choice that are not on offer. */
  readonly without?: readonly string[];
  /** The part of its range that the slider covers. */
  readonly range?: Span;
  readonly extra?: ReactNode;
  onChange(value: unknown): void;
}

const SWITCH_LABELS = { on: 'On', off: 'Off' };

function stopsOf(definition: Key<unknown>, range?: Span): Stops<unknown> | null {
  if (definition === SETTINGS.precision) return precisionStops(range);
  return 'min' in definition && definition !== SETTINGS.seed
    ? numberStops(definition as unknown as NumberKey, range)
    : null;
}

function Choice({ definition, value, without = [], onChange }: ControlProps): ReactElement {
  if (typeof value === 'boolean') {
    return (
      <Segmented
        name={definition.name}
        labels={SWITCH_LABELS}
        value={value ? 'on' : 'off'}
        onChange={(option) => onChange(option === 'on')}
      />
    );
  }
  const options = Object.entries((definition as unknown as ChoiceKey<string>).labels).filter(
    ([option]) => !without.includes(option),
  );
  const Widget = options.length > 2 ? Select : Segmented;
  return (
    <Widget name={definition.name} labels={Object.fromEntries(options)} value={value as string} onChange={onChange} />
  );
}

/** The control that a key of the schema calls for. */
export function Control(props: ControlProps): ReactElement {
  const { definition, value, idle, range, extra, onChange } = props;
  const hintId = useId();
  const [fault, setFault] = useState<string | null>(null);
  const stops = useMemo(() => stopsOf(definition, range), [definition, range]);
  const chosen = 'labels' in definition || typeof value === 'boolean';
  return (
    <>
      <div className="flex min-h-6 items-center gap-1.5">
        {definition.symbol && (
          <span
            className={
              definition.symbol.length > 1 ? 'font-bold' : 'min-w-3 font-math text-lg leading-none font-bold italic'
            }
          >
            {definition.symbol}
          </span>
        )}
        <span className={`mr-auto text-[0.8125rem] whitespace-nowrap ${definition.symbol ? '' : 'font-semibold'}`}>
          {definition.name}
        </span>
        {extra}
        {chosen ? (
          <Choice {...props} />
        ) : (
          <TypedField
            definition={definition}
            value={value}
            describedBy={hintId}
            onChange={onChange}
            onFault={setFault}
          />
        )}
      </div>
      {stops && (
        <Range
          name={definition.name}
          position={stops.positionOf(value)}
          last={stops.values.length - 1}
          valueText={definition.write(value)}
          describedBy={hintId}
          idle={Boolean(idle)}
          onChange={(position) => onChange(stops.values[position])}
        />
      )}
      <p
        id={hintId}
        data-hint={fault || idle ? undefined : ''}
        role={fault ? 'alert' : undefined}
        className={`text-[0.6875rem] leading-3.5 wrap-anywhere ${fault ? 'text-bad' : 'text-soft present:sr-only'} ${stops ? '' : 'mt-0.5'}`}
      >
        {fault ?? (idle ? <em>{idle}</em> : definition.hint)}
      </p>
    </>
  );
}
