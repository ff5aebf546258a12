import { Fragment, type ReactElement, useState } from 'react';
import { VIEW } from '../../io/links/view-keys.ts';
import type { NumberKey } from '../../run/settings/keys.ts';
import { type SettingName, SETTINGS } from '../../run/settings/settings.ts';
import { CONTROL_NAMES, sliderKeyOf, withRanges } from '../../teaching/deck/deck.ts';
import { type ControlName, MAX_CONTROLS } from '../../teaching/scene.ts';
import type { Span } from '../controls/stops.ts';
import { TypedField } from '../controls/TypedField.tsx';
import { usageOf } from '../controls/usage.ts';
import { type LabState, useLab } from '../state/store.ts';
import { Checkbox } from './Checkbox.tsx';
import { controlLabel } from './control-text.ts';
import { editScene } from './edits.ts';
import type { FormProps } from './WordsForm.tsx';

const GROUPS = ['Of the run', 'Of a view', 'Unused by this run'] as const;

function groupOf(name: ControlName, state: LabState): (typeof GROUPS)[number] {
  if (name in VIEW) return GROUPS[1];
  return name in SETTINGS && !usageOf(name as SettingName, state).used ? GROUPS[2] : GROUPS[0];
}

interface RangeFieldsProps {
  readonly definition: NumberKey;
  readonly range?: Span;
  onChange(range: Span): void;
}

function RangeFields({ definition, range: given, onChange }: RangeFieldsProps): ReactElement {
  const [fault, setFault] = useState<string | null>(null);
  const [from, to] = given ?? [definition.min, definition.max];
  const change = (range: Span): void =>
    range[0] < range[1] ? onChange(range) : setFault('The slider must end above its start.');
  const named = (end: string): NumberKey => ({ ...definition, name: `${definition.name} ${end}` });
  return (
    <div className="-mt-1 flex flex-wrap items-center gap-1.5 px-1 text-[0.8125rem] text-soft **:[input]:w-[6em]! **:[input]:text-ink">
      Slides from
      <TypedField definition={named('from')} value={from} onChange={(end) => change([end, to])} onFault={setFault} />
      to
      <TypedField definition={named('to')} value={to} onChange={(end) => change([from, end])} onFault={setFault} />
      {fault && (
        <p role="alert" className="basis-full text-xs text-bad">
          {fault}
        </p>
      )}
    </div>
  );
}

export function ControlsForm({ scene, index }: FormProps): ReactElement {
  const state = useLab((whole) => whole);
  const { controls, ranges } = scene;
  function choose(place: number, name: ControlName | ''): void {
    const next = [...controls.slice(0, place), ...(name ? [name] : []), ...controls.slice(place + 1)];
    const change = withRanges({ ...scene, controls: next }, (ranged) => next.includes(ranged));
    editScene(index, 'controls', change);
  }
  return (
    <>
      <p className="text-[0.8125rem] text-soft">Up to {MAX_CONTROLS}. One is often enough.</p>
      {[...controls, '' as const].slice(0, MAX_CONTROLS).map((current, i) => {
        const slider = current && sliderKeyOf(current, state.settings);
        return (
          <Fragment key={i}>
            <select
              aria-label={`Control ${i + 1}`}
              className={`field h-8 normal-nums ${current ? 'font-semibold' : 'border-dashed text-soft'}`}
              value={current}
              onChange={({ target }) => choose(i, target.value as ControlName | '')}
            >
              <option value="">{current ? 'None' : 'Add a control…'}</option>
              {GROUPS.map((group) => (
                <optgroup key={group} label={group}>
                  {CONTROL_NAMES.filter((name) => groupOf(name, state) === group).map((name) => (
                    <option key={name} value={name} disabled={name !== current && controls.includes(name)}>
                      {controlLabel(name)}
                    </option>
                  ))}
                </optgroup>
              ))}
            </select>
            {slider && (
              <RangeFields
                key={`${index} ${current}`}
                definition={slider}
                range={ranges?.[current]}
                onChange={(range) => editScene(index, 'controls', { ranges: { ...ranges, [current]: range } })}
              />
            )}
          </Fragment>
        );
      })}
      <Checkbox on={Boolean(scene.timeline)} onChange={(timeline) => editScene(index, 'time line', { timeline })}>
        The time line
      </Checkbox>
    </>
  );
}
