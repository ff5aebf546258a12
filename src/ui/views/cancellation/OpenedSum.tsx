import { X } from 'lucide-react';
import type { Data } from 'plotly.js';
import { type ReactElement, useMemo } from 'react';
import { fixed, powerText, superscript } from '../../../run/text.ts';
import { log10Digits } from '../../../numerics/formats/names.ts';
import type { Decimal, OpenSum } from '../../../theory/open-sum.ts';
import { type Figure, Plot } from '../../charts/Plot.tsx';
import { axis, baseLayout, type Look, useLook } from '../../charts/theme.ts';
import { setView } from '../../state/store.ts';
import { Rich } from '../../widgets/Rich.tsx';
import { waitingText } from '../PanelParts.tsx';
import { useCancellation, useCell, useOpenSum } from './use-cancellation.ts';
import { useLatest } from '../../engine/use-latest.ts';

/** Longer runs of digits are shown by their ends. */
const LONGEST_RUN = 24;

function elided(digits: string): string {
  return digits.length <= LONGEST_RUN ? digits : `${digits.slice(0, 12)}…${digits.slice(-6)}`;
}

interface DigitsProps {
  readonly value: Decimal;
  /** The digits before this one are of the first kind. */
  readonly split: number;
  readonly kinds: 'cancelled, kept' | 'right, wrong' | 'plain';
}

function Digits({ value: { negative, digits, exponent }, split, kinds }: DigitsProps): ReactElement {
  const pointed = `${negative ? '−' : ''}${digits[0]}.${digits.slice(1)}`;
  const at = split === 0 ? 0 : split + (negative ? 2 : 1);
  const [head, tail] = [elided(pointed.slice(0, at)), elided(pointed.slice(at))];
  return (
    <dd className="font-mono text-[0.8125rem] wrap-anywhere">
      <span className={kinds === 'cancelled, kept' ? 'text-soft' : ''}>{head}</span>
      {kinds === 'right, wrong' ? (
        tail && <mark className="bg-bad-tint text-bad underline decoration-wavy decoration-1">{tail}</mark>
      ) : (
        <span className={kinds === 'plain' ? '' : 'font-bold'}>{tail}</span>
      )}
      <span className="font-sans whitespace-nowrap">
        <Rich>{` × 10${superscript(exponent)}`}</Rich>
      </span>
    </dd>
  );
}

function sharedDigits(a: Decimal, b: Decimal): number {
  if (a.negative !== b.negative || a.exponent !== b.exponent) return 0;
  const first = [...a.digits].findIndex((digit, i) => digit !== b.digits[i]);
  return first < 0 ? a.digits.length : first;
}

/** A bar's length is the log of the term's size over the sum's, and its direction the term's sign. */
function termsFigure(look: Look, sum: OpenSum | undefined): Figure {
  const terms = sum?.terms ?? [];
  const floor = Math.min(0, Math.floor(sum?.truth.exponent ?? 0) - 1);
  const lengths = terms.map(({ sign, log10Size }) => sign * Math.max(0, log10Size - floor) || 0);
  const longest = Math.max(1, ...lengths.map(Math.abs));
  const top = Math.round(longest + floor);
  const bars = {
    ...{
      type: 'bar',
      y: lengths,
      customdata: terms.map(({ sign, log10Size }) => `${sign < 0 ? '−' : ''}${powerText(log10Size)}`),
    },
    marker: { color: terms.map(({ sign }) => (sign < 0 ? look.colors.bad : look.colors.accent)) },
    hovertemplate: 'j = %{x}: %{customdata}<extra></extra>',
  } as Data;
  const ticks = {
    tickvals: [floor - top, 0, top - floor],
    ticktext: [`−10<sup>${top}</sup>`, '0', `10<sup>${top}</sup>`],
  };
  const base = baseLayout(look);
  return {
    data: [bars],
    layout: {
      ...{ ...base, margin: { ...base.margin, l: 64 * look.scale, b: 36 * look.scale }, bargap: 0.1 },
      xaxis: axis(look, 'Term j', {
        showgrid: false,
        tickformat: 'd',
        ...(terms.length < 8 && { dtick: 1 }),
      }),
      yaxis: axis(look, 'Signed log', { range: [-1.15 * longest - 0.5, 1.15 * longest + 0.5], ...ticks }),
    },
  };
}

/** One cell of the heatmap, term by term and digit by digit. */
export function OpenedSum(): ReactElement | null {
  const look = useLook();
  const analysis = useCancellation(true);
  const cell = useCell(analysis);
  const state = useOpenSum(analysis, cell);
  const { value: sum, stale } = useLatest(state.result);
  const figure = useMemo(() => termsFigure(look, sum), [look, sum]);
  if (!analysis.focus) return null;
  const { format } = analysis;
  const verdict = (open: OpenSum): string =>
    `The sum loses ${fixed(open.log10Factor, 1)} digits, and ${format.label} has ${fixed(log10Digits(format), 1)}. ` +
    `Relative error ${powerText(open.log10Error)}; the bound for the summing alone is ${powerText(open.log10Bound)}.`;
  const status = sum && !stale ? verdict(sum) : waitingText(cell ? state : analysis.state);

  return (
    <div role="region" aria-label="Opened sum" className="card relative flex shrink-0 flex-col wide:h-40 wide:flex-row">
      <div className="min-w-0 px-3 py-2 wide:flex-[3]">
        <h2 className="mb-1 pr-8 font-semibold">
          <Rich>{`ω_{${cell?.t ?? 't'},${cell?.k ?? 'k'}} = Σ d_j ${cell?.basis === 'chebyshev' ? 'm_j' : 'λ_{j+1}'}`}</Rich>{' '}
          = S<sup>+</sup> − S<sup>−</sup>
          {cell && (
            <span className="font-normal text-soft">
              {' '}
              in the {cell.basis === 'power' ? 'power' : 'Chebyshev'} basis
            </span>
          )}
        </h2>
        {sum && (
          <dl
            className={`grid grid-cols-[auto_1fr] items-baseline gap-x-3 text-xs leading-5 ${stale ? 'invisible' : ''}`}
          >
            <dt>
              S<sup>+</sup>
            </dt>
            <Digits value={sum.positive} split={sharedDigits(sum.positive, sum.negative)} kinds="cancelled, kept" />
            <dt>
              S<sup>−</sup>
            </dt>
            <Digits value={sum.negative} split={sharedDigits(sum.positive, sum.negative)} kinds="cancelled, kept" />
            <dt>True ω</dt>
            <Digits value={sum.truth} split={Infinity} kinds="plain" />
            <dt>In {format.label}</dt>
            {sum.computed ? (
              <Digits value={sum.computed} split={sharedDigits(sum.computed, sum.truth)} kinds="right, wrong" />
            ) : (
              <dd className="text-bad">overflows</dd>
            )}
          </dl>
        )}
        <p role="status" className="mt-1 text-xs text-soft">
          <Rich>{status}</Rich>
        </p>
      </div>
      <div className={`flex h-36 min-w-0 p-1 wide:h-auto wide:flex-[2] wide:pr-6 ${stale ? 'opacity-30' : ''}`}>
        <Plot name="Terms of the sum" summary={status} figure={figure} />
      </div>
      <button
        type="button"
        className="button small absolute top-1 right-1"
        aria-label="Close the sum"
        onClick={() => setView({ k: 0, at: 0 })}
      >
        <X aria-hidden />
      </button>
    </div>
  );
}
