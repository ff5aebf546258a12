import { memo, type ReactElement, type ReactNode, useId, useMemo, useState } from 'react';
import type { ChoiceKey, Key, NumberKey } from '../../run/settings/keys.ts';
import { type SettingName, SETTINGS } from '../../run/settings/settings.ts';
import type { Meaning } from '../../teaching/glossary.ts';
import { Slider } from './Slider.tsx';
import { Segmented } from '../widgets/Segmented.tsx';
import { Select } from '../widgets/Select.tsx';
import { Term } from '../widgets/Term.tsx';
import { numberStops, precisionStops, type Span, type Stops, VECTOR_FORMATS } from './stops.ts';
import { TypedField } from './TypedField.tsx';

interface ControlProps {
  readonly definition: Key<unknown>;
  /** The setting that it changes, whose stops can then be computed ahead of a drag. */
  readonly setting?: SettingName;
  readonly value: unknown;
  /** Replaces the definition's hint, where that depends on other settings. */
  readonly hint?: string;
  /** Why the control has no effect just now. This text takes the place of the hint. */
  readonly idle?: string | null;
  /** No run uses the value, so it shows only while it is being set. */
  readonly unused?: boolean;
  /** The explanation that the tooltip on the control's name shows. */
  readonly meaning?: Meaning;
  /** Options of a choice that are not on offer. */
  readonly without?: readonly string[];
  /** The part of its range that the slider covers. */
  readonly range?: Span;
  /** The number that the value `auto` stands for. */
  readonly automatic?: number;
  readonly extra?: ReactNode;
  onChange(value: unknown): void;
}

const UNUSED = 'unused';
const SWITCH_LABELS = { on: 'On', off: 'Off' };

function stopsOf(definition: Key<unknown>, range?: Span): Stops<unknown> | null {
  if (definition === SETTINGS.precision) return precisionStops(range);
  if (definition === SETTINGS.vectors) return precisionStops(range, VECTOR_FORMATS);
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

const Name = memo(function Name({
  definition: { symbol, name },
  meaning,
}: Pick<ControlProps, 'definition' | 'meaning'>): ReactElement {
  const words = (
    <>
      {symbol && (
        <span
          translate="no"
          className={`mr-0.5 inline-block font-bold ${symbol.length > 1 ? '' : 'min-w-3 font-math text-lg leading-none italic'}`}
        >
          {symbol}
        </span>
      )}{' '}
      <span data-long-name={symbol && ''}>{name}</span>
    </>
  );
  return (
    <span className={`mr-auto text-[0.8125rem] whitespace-nowrap ${symbol ? '' : 'font-semibold'}`}>
      {meaning ? <Term meaning={meaning}>{words}</Term> : words}
    </span>
  );
});

/** The control that a key of the schema calls for. */
export function Control(props: ControlProps): ReactElement {
  const { definition, setting, value, idle, unused, meaning, range, extra, onChange } = props;
  const hintId = useId();
  const [fault, setFault] = useState<string | null>(null);
  const stops = useMemo(() => stopsOf(definition, range), [definition, range]);
  const settingStops = useMemo(() => (setting && stops ? { ...stops, setting } : undefined), [setting, stops]);
  const chosen = 'labels' in definition || typeof value === 'boolean';
  const [focused, setFocused] = useState(false);
  const blank = unused && !focused;
  return (
    <div
      className={blank ? 'blank' : undefined}
      onFocus={({ target }) => setFocused(target.matches('input'))}
      onBlur={() => setFocused(false)}
    >
      <div className="flex min-h-6 items-center gap-1.5">
        <Name definition={definition} meaning={meaning} />
        {extra}
        {props.automatic && <output className="text-xs text-soft tabular-nums">{props.automatic}</output>}
        {chosen ? (
          blank ? (
            <span className="text-xs text-soft">{UNUSED}</span>
          ) : (
            <Choice {...props} />
          )
        ) : (
          <TypedField
            definition={definition}
            value={value}
            placeholder={blank ? UNUSED : undefined}
            describedBy={hintId}
            onChange={onChange}
            onFault={setFault}
          />
        )}
      </div>
      {stops && (
        <Slider
          name={definition.name}
          position={Math.max(0, stops.positionOf(props.automatic ?? value))}
          last={stops.values.length - 1}
          valueText={blank ? UNUSED : definition.write(value)}
          describedBy={hintId}
          idle={Boolean(idle)}
          stops={settingStops}
          onChange={(position) => onChange(stops.values[position])}
        />
      )}
      <p
        id={hintId}
        data-hint={fault ? undefined : ''}
        role={fault ? 'alert' : undefined}
        className={`text-[0.6875rem] leading-3.5 wrap-anywhere ${fault ? 'text-bad' : 'text-soft present:sr-only'} ${stops ? '' : 'mt-0.5'}`}
      >
        {fault ?? (idle ? <em>{idle}</em> : (props.hint ?? definition.hint))}
      </p>
    </div>
  );
}
