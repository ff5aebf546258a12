import type { ReactElement } from 'react';
import { jobFor } from '../../../teaching/evidence.ts';
import { fixed, powerText } from '../../../run/text.ts';
import type { FormatInfo } from '../../../numerics/formats/format.ts';
import { formatInfo } from '../../../numerics/formats/names.ts';
import { SOLVERS } from '../../../solvers/registry.ts';
import { useFocusResult } from '../../state/use-focus-result.ts';
import { setView, useLab } from '../../state/store.ts';
import { Slider } from '../../controls/Slider.tsx';
import { FitToBox } from '../FitToBox.tsx';
import type { ViewProps } from '../registry.ts';
import { BitField } from './BitField.tsx';
import { Caption, Toolbar, Waiting } from '../PanelParts.tsx';
import { useCancellation, useCell, useOpenSum } from '../cancellation/use-cancellation.ts';
import { useShowsChi } from '../overflow/use-shows-chi.ts';

function layoutText({ label, exponentBits, significandBits }: FormatInfo): string {
  return `The ${label} format has a sign, ${exponentBits === null ? 'an unbounded exponent' : `${exponentBits} exponent bits`} and ${significandBits - 1} fraction bits.`;
}

function TraceBits({ focus, only }: ViewProps): ReactElement {
  const { spec } = focus;
  const showsChi = useShowsChi(only);
  const state = useFocusResult(focus, (run) => jobFor('storedTraces', run));
  const at = useLab(({ view }) => view.at);
  const overflowAt = 1 + state.items.findIndex(({ w }) => w.bits.kind === 'infinite' || w.bits.kind === 'nan');
  // Unless the time line has been moved, the view shows the iteration that overflows.
  const t = Math.min(at || overflowAt || Infinity, state.items.length);
  const pair = state.items[t - 1];
  if (!pair) return <Waiting state={state} />;
  const outcome = overflowAt > 0 ? `w_k overflows at iteration ${overflowAt}.` : 'No w_k has overflowed so far.';
  return (
    <>
      <FitToBox name="Bits" className="flex flex-col gap-[1em]">
        <BitField
          name={`GD-MAMP: w_${pair.k}`}
          bits={pair.w.bits}
          size={powerText(pair.w.log10Size)}
          alone={!showsChi}
        />
        {showsChi && (
          <BitField name={`OA-GD-MAMP: χ_${pair.k}`} bits={pair.chi.bits} size={powerText(pair.chi.log10Size)} />
        )}
      </FitToBox>
      <Caption>{`Iteration ${t} needs w_${pair.k}. ${layoutText(formatInfo(spec.settings.precision) as FormatInfo)} ${outcome}`}</Caption>
    </>
  );
}

function rightBitsText(count: number): string {
  if (count === 0) return 'No bit of the fraction is correct, so all are underlined.';
  return `The first ${count === 1 ? 'bit is' : `${count} bits are`} correct, and any underlined bits are rounding error.`;
}

function OmegaBits(): ReactElement {
  const analysis = useCancellation(true);
  const cell = useCell(analysis);
  const state = useOpenSum(analysis, cell);
  if (!cell) return <Waiting state={analysis.state} />;
  const sum = state.result;
  const rightBits = sum && Math.max(0, Math.min(sum.bits.fraction.length, Math.floor(-sum.log10Error / Math.log10(2))));
  const size = sum?.computed ? Math.log10(Number(`0.${sum.computed.digits}`)) + sum.computed.exponent + 1 : Infinity;
  return (
    <>
      <div className="flex items-center gap-3 px-3 text-xs">
        <span className="w-12 shrink-0 tabular-nums">k = {cell.k}</span>
        <Slider
          name="Remembered estimate k"
          position={cell.k - 1}
          last={cell.t - 1}
          valueText={String(cell.k)}
          onChange={(position) => setView({ k: position + 1 }, 'cell')}
        />
      </div>
      {sum ? (
        <>
          <FitToBox name="Bits">
            <BitField name={`ω_{${cell.t},${cell.k}}`} bits={sum.bits} size={powerText(size)} rightBits={rightBits} />
          </FitToBox>
          <Caption>{`${layoutText(analysis.format)} Cancellation costs ${fixed(sum.log10Factor / Math.log10(2), 0)} bits here. ${rightBitsText(rightBits ?? 0)}`}</Caption>
        </>
      ) : (
        <Waiting state={state} />
      )}
    </>
  );
}

export default function BitsPanel({ focus, only }: ViewProps): ReactElement {
  return (
    <>
      <Toolbar focus={focus} />
      {SOLVERS[focus.spec.solver].traces ? <TraceBits focus={focus} only={only} /> : <OmegaBits />}
    </>
  );
}
