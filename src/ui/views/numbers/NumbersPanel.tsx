import type { ReactElement } from 'react';
import { VIEW } from '../../../io/links/view-keys.ts';
import { bitPattern } from '../../../numerics/formats/bits.ts';
import { getFormat } from '../../../numerics/formats/registry.ts';
import { numberKey } from '../../../run/settings/keys.ts';
import { superscript } from '../../../run/text.ts';
import { rounding, sizeText } from '../../../teaching/lessons/digits.ts';
import { formatWith, type Layout, layoutOf } from '../../../theory/format-grid.ts';
import { Control } from '../../controls/Control.tsx';
import { ViewSegmented } from '../../controls/ViewOptions.tsx';
import { setSettings, setView, useLab } from '../../state/store.ts';
import { BitField } from '../bits/BitField.tsx';
import { FitToBox } from '../FitToBox.tsx';
import { Toolbar } from '../PanelParts.tsx';
import { type Mark, NumberLine } from './NumberLine.tsx';

const bitsKey = (name: string, hint: string, min: number, max: number): ReturnType<typeof numberKey> =>
  numberKey({ name, hint, min, max, default: max, kind: 'whole' });
const EXPONENT_BITS = bitsKey('Exponent bits', 'They set the range', 2, 11);
const FRACTION_BITS = bitsKey('Fraction bits', 'They set the spacing', 1, 52);

/** The numbers from 0 to 4, and the one among them that stands for x. */
function Middle({ layout, x }: { layout: Layout; x: number }): ReactElement {
  const format = getFormat(layout.id);
  const stored = format.toNumber(format.from(x));
  const spacing = (e: number): string => `spacing 2${superscript(e - layout.fractionBits)}`;
  const marks: Mark[] = [
    ...[0, 1, 2, 4].map((value): Mark => ({ at: value / 4, text: String(value), row: 1 })),
    { at: 1 / 4, to: 1 / 2, text: spacing(0), row: -2, colour: 'text-accent' },
    { at: 1 / 2, to: 1, text: spacing(1), row: -2, colour: 'text-soft' },
    { at: x / 4, text: `x = ${x}`, row: -1, colour: 'text-bad font-semibold' },
    { at: Math.min(stored, 4) / 4, text: 'fl(x)', row: 2, colour: 'font-semibold' },
  ];
  return (
    <>
      <NumberLine title={`The numbers of ${layout.label} from 0 to 4`} layout={layout} top={2} marks={marks} />
      <BitField name="fl(x)" bits={bitPattern(format, format.from(x))} size={rounding(layout.id, x).text} />
    </>
  );
}

/** The smallest numbers and the largest, and what lies beyond each. */
function Ends({ layout }: { layout: Layout }): ReactElement {
  const { label, minExponent, maxExponent, unitRoundoff: u, smallestSubnormal, smallestNormal, largest } = layout;
  const low: Mark[] = [
    { at: 0, to: u / 4, text: 'underflow to 0', row: 2, colour: 'text-bad' },
    {
      at: u / 2,
      to: 1 / 4,
      text: `subnormal numbers, ${sizeText(smallestSubnormal)} apart`,
      row: -1,
      colour: 'text-good',
    },
    { at: 0, text: '0', row: 1 },
    { at: 1 / 4, text: `smallest normal: ${sizeText(smallestNormal)}`, row: 1 },
  ];
  const high: Mark[] = [
    { at: 0, text: '0', row: 1 },
    { at: 1 - u, text: `largest number: ${sizeText(largest)}`, row: 1 },
    { at: 1 - u / 2, to: 1.14, text: 'overflow to ∞', row: -1, colour: 'text-bad' },
  ];
  return (
    <>
      <NumberLine title={`The whole range of ${label}`} layout={layout} top={maxExponent + 1} marks={high} />
      <NumberLine title="Magnified near zero" layout={layout} top={minExponent + 2} marks={low} />
    </>
  );
}

export default function NumbersPanel(): ReactElement {
  const precision = useLab(({ settings }) => settings.precision);
  const { stretch, point } = useLab(({ view }) => view);
  const layout = layoutOf(precision);
  const { exponentBits, fractionBits } = layout;
  const choose = (exponent: unknown, fraction: unknown): void =>
    setSettings({ precision: formatWith(exponent as number, fraction as number) }, 'precision');
  return (
    <>
      <Toolbar>
        <ViewSegmented name="stretch" />
      </Toolbar>
      <FitToBox name="Number line" className="flex flex-col gap-[0.6em]">
        {layout.id !== precision && <p className="text-bad">The chosen format is too wide to draw, so this is FP64.</p>}
        {stretch === 'middle' ? <Middle layout={layout} x={point} /> : <Ends layout={layout} />}
      </FitToBox>
      <div className="flex flex-wrap gap-x-5 border-t border-line px-3 py-1.5 *:flex-[1_1_9rem] **:data-hint:sr-only print:hidden">
        <Control definition={EXPONENT_BITS} value={exponentBits} onChange={(next) => choose(next, fractionBits)} />
        <Control definition={FRACTION_BITS} value={fractionBits} onChange={(next) => choose(exponentBits, next)} />
        {stretch === 'middle' && (
          <Control
            definition={VIEW.point}
            value={point}
            onChange={(next) => setView({ point: next as number }, 'point')}
          />
        )}
      </div>
    </>
  );
}
