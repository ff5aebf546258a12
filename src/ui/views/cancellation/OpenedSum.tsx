import { X } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { fixed, powerText, superscript } from '../../../run/text.ts';
import type { FormatInfo } from '../../../numerics/formats/format.ts';
import type { Summation } from '../../../numerics/summation.ts';
import { log10Digits } from '../../../numerics/formats/names.ts';
import type { Decimal, OpenSum } from '../../../theory/open-sum.ts';
import { Plot } from '../../charts/Plot.tsx';
import { useTheme } from '../../charts/theme.ts';
import { setView } from '../../state/store.ts';
import { Button } from '../../widgets/Button.tsx';
import { RichText } from '../../widgets/RichText.tsx';
import { FitToBox } from '../FitToBox.tsx';
import { BASIS_NAMES } from './caption.ts';
import { termsFigure } from './terms-figure.ts';
import { waitingText } from '../PanelParts.tsx';
import { useCancellation, useCell, useOpenSum } from './use-cancellation.ts';
import { useLatest } from '../../state/use-latest.ts';

const ADDED = { sequential: 'in sequence', pairwise: 'pairwise', kahan: 'by Kahan’s method', exact: 'exactly' };
const MEASURES = [
  { name: 'Condition number', definition: 'Σ|terms| / |true ω|', field: 'log10Factor' },
  { name: 'Backward error', definition: '|error in ω| / Σ|terms|', field: 'log10BackwardError' },
  { name: 'Forward error', definition: '|error in ω| / |true ω|', field: 'log10Error' },
] as const;
/** Longer runs of digits are shown by their ends. */
const LONGEST_RUN = 24;

function elided(digits: string): string {
  return digits.length <= LONGEST_RUN ? digits : `${digits.slice(0, 12)}…${digits.slice(-6)}`;
}

interface DigitsProps {
  readonly value: Decimal;
  /** The number of leading digits that are of the first of the two `kinds`. */
  readonly split: number;
  readonly kinds: 'cancelled, kept' | 'right, wrong' | 'plain';
}

/** A number in scientific notation, with its leading digits set apart from the rest. */
function Digits({ value: { negative, digits, exponent }, split, kinds }: DigitsProps): ReactElement {
  const pointed = `${negative ? '−' : ''}${digits[0]}.${digits.slice(1)}`;
  const at = split === 0 ? 0 : split + (negative ? 2 : 1);
  const [head, tail] = [elided(pointed.slice(0, at)), elided(pointed.slice(at))];
  return (
    <dd className="font-mono text-[1.08em] wrap-anywhere">
      <span className={kinds === 'cancelled, kept' ? 'text-soft' : ''}>{head}</span>
      {kinds === 'right, wrong' ? (
        tail && <mark className="bg-bad-tint text-bad underline decoration-wavy decoration-1">{tail}</mark>
      ) : (
        <span className={kinds === 'plain' ? '' : 'font-bold'}>{tail}</span>
      )}
      <span className="font-sans whitespace-nowrap">
        <RichText>{` × 10${superscript(exponent)}`}</RichText>
      </span>
    </dd>
  );
}

/** How many leading digits two numbers have in common. */
function sharedDigits(a: Decimal, b: Decimal): number {
  if (a.negative !== b.negative || a.exponent !== b.exponent) return 0;
  const first = [...a.digits].findIndex((digit, i) => digit !== b.digits[i]);
  return first < 0 ? a.digits.length : first;
}

/** The forward error is the product of the other two. */
function Errors({ sum }: { sum: OpenSum }): ReactElement {
  return (
    <dl className="grid grid-cols-[auto_auto] items-baseline gap-x-[1em] text-[max(0.6875rem,0.85em)] leading-[1.6]">
      {MEASURES.map(({ name, definition, field }) => (
        <div key={name} className="contents" title={definition}>
          <dt className="text-soft">
            {name}
            <span className="hidden in-data-subject:inline"> = {definition}</span>
          </dt>
          <dd className="font-semibold">
            <RichText>{powerText(sum[field])}</RichText>
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** What the condition number costs, and whether adding the terms exactly would have helped. */
function verdictOf(sum: OpenSum, format: FormatInfo, summation: Summation): string {
  const loss = `The sum loses ${fixed(sum.log10Factor, 1)} digits, and ${format.label} has ${fixed(log10Digits(format), 1)}.`;
  if (!sum.computed || sum.terms.length === 1) return loss;
  if (summation === 'exact') return `${loss} The terms were added exactly, but their factors were already rounded.`;
  return `${loss} The terms were added ${ADDED[summation]}; adding them exactly gives a forward error of ${powerText(sum.log10ErrorIfExact)}.`;
}

/** One cell of the heatmap, term by term and digit by digit. */
export default function OpenedSum(): ReactElement | null {
  const theme = useTheme();
  const analysis = useCancellation(true);
  const cell = useCell(analysis);
  const state = useOpenSum(analysis, cell);
  const { value: sum, stale } = useLatest(state.result);
  const figure = useMemo(() => termsFigure(theme, sum), [theme, sum]);
  if (!analysis.focus) return null;
  const { format } = analysis;
  const status =
    sum && !stale
      ? verdictOf(sum, format, analysis.focus.spec.settings.sum)
      : waitingText(cell ? state : analysis.state);

  return (
    <div
      role="region"
      aria-label="Opened sum"
      className="card relative flex shrink-0 flex-col wide:h-40 wide:flex-row in-data-subject:h-auto! in-data-subject:flex-1 in-data-subject:flex-col! in-data-subject:border-0"
    >
      <div className="flex h-64 min-w-0 flex-col in-data-subject:flex-[1.8] wide:h-auto wide:flex-[3]">
        <FitToBox name="Digits of the sum">
          <h2 className="mb-[0.2em] pr-8 text-[1.12em] font-semibold">
            <RichText>{`ω_{${cell?.t ?? 't'},${cell?.k ?? 'k'}} = ${(cell ?? analysis).basis === 'lanczos' ? 'd_0 m_0' : 'Σ d_j m_j'}`}</RichText>{' '}
            = S<sup>+</sup> − S<sup>−</sup>
            {cell && <span className="font-normal text-soft"> in the {BASIS_NAMES[cell.basis]} basis</span>}
          </h2>
          {sum && (
            <div className={`flex flex-wrap items-start gap-x-[1.5em] gap-y-[0.25em] ${stale ? 'invisible' : ''}`}>
              <dl className="grid grid-cols-[auto_1fr] items-baseline gap-x-[1em] leading-[1.45]">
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
              <Errors sum={sum} />
            </div>
          )}
          <p role="status" className="mt-[0.2em] text-[max(0.6875rem,0.85em)] text-soft">
            <RichText>{status}</RichText>
            {sum && !stale && (
              <span className="in-data-subject:hidden">
                <RichText>{` With exact terms, the bound on the forward error is ${powerText(sum.log10Bound)}.`}</RichText>
              </span>
            )}
          </p>
        </FitToBox>
      </div>
      <div
        className={`flex h-36 min-w-0 in-data-subject:flex-1 wide:h-auto wide:flex-[2] wide:pr-6 ${stale ? 'opacity-30' : ''}`}
      >
        <Plot
          name="Terms of the sum"
          summary={status}
          figure={figure}
          {...state.plot}
          preview={analysis.state.plot.preview}
        />
      </div>
      <Button
        icon={X}
        className="small absolute top-1 right-1 in-data-subject:hidden"
        label="Close the sum"
        onClick={() => setView({ k: 0, at: 0 })}
      />
    </div>
  );
}
