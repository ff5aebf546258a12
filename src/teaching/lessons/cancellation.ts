import { log10Digits } from '../../numerics/formats/names.ts';
import { getFormat } from '../../numerics/formats/registry.ts';
import type { CurveResult } from '../../run/results.ts';
import { fixed, levelText, powerText } from '../../run/text.ts';
import { exhaustedAt, exhaustion, formatOf, worstLoss } from './digits.ts';
import { fate, itemAt, nothingToShow } from './findings.ts';
import type { Lesson } from './lesson.ts';

const RUN = 'solvers=wscg-r&n=4096&kappa=150';
/** Late enough for most digits to have cancelled, and early enough for a few to be right. */
const OPENED = 22;

/** (10¹⁶ + 1) − 10¹⁶ in the run's format. Null where 10¹⁶ itself overflows. */
function smallDifference({ spec }: CurveResult): number | null {
  const format = getFormat(spec.settings.precision);
  const large = format.from(1e16);
  return format.isFinite(large) ? format.toNumber(format.sub(format.add(large, format.from(1)), large)) : null;
}

export const cancellation: Lesson = {
  id: 'cancellation',
  title: 'Catastrophic cancellation',
  steps: [
    {
      title: 'A small difference of large numbers',
      link: `${RUN}&T=${OPENED}&tab=bits&k=1`,
      panels: [{ show: 'bits' }],
      controls: ['precision'],
      text: 'A computer rounds the result of each operation to a fixed number of leading bits. We do this sum in the format that the slider sets, so try others after the run. The panel shows a solver’s weight ω that is computed as just such a difference.',
      formula: String.raw`(10^{16} + 1) - 10^{16} = \;?`,
      prediction: {
        question: 'What is (10¹⁶ + 1) − 10¹⁶ in ordinary 64-bit floating point?',
        options: ['0', 'Exactly 1', 'Nearly 1'],
        answer({ results: [run] }) {
          const difference = smallDifference(run);
          return difference === 0 ? 0 : difference === 1 ? 1 : 2;
        },
      },
      check({ results: [run] }) {
        const format = formatOf(run);
        const difference = smallDifference(run);
        return {
          text:
            difference === null
              ? `${format.label} cannot even hold 10¹⁶: it overflows.`
              : `${format.label} gives ${difference}. It keeps ${format.significandBits} bits, and 10¹⁶ + 1 needs ${(10n ** 16n + 1n).toString(2).length}.`,
          holds: difference === 0,
        };
      },
    },
    {
      title: 'A solver built on such a sum',
      link: `${RUN}&T=60&tab=cancellation`,
      panels: [{ show: 'cancellation' }],
      controls: ['kappa'],
      text: 'WS-CG-VAMP approaches the inverse by conjugate gradients. Its Onsager weights ω are sums over the moments λ_j, the traces of powers of AAᴴ, with huge terms of both signs. Each cell shows C, the terms’ total size over their sum: it grows with an estimate’s age.',
      formula: String.raw`\omega_{t,k} = \textstyle\sum_j d_j \lambda_{j+1},\quad C = \sum_j |d_j \lambda_{j+1}| \,/\, |\omega_{t,k}|`,
      needs: ['cancellation'],
      check({ results: [run], cancellation: [rows] }) {
        if (rows.length === 0) return nothingToShow(run);
        const worst = worstLoss(rows, run.spec.settings.basis);
        return {
          text: `The largest C is ${powerText(worst)}, and ${fate(run)}.`,
          holds: worst > log10Digits(formatOf(run)) && run.status === 'diverged',
        };
      },
    },
    {
      title: 'Open one sum',
      link: `${RUN}&T=60&tab=cancellation&at=${OPENED}&k=1`,
      panels: [{ show: 'sum' }],
      controls: ['precision'],
      timeline: true,
      text: 'The positive and negative terms have nearly equal totals. Their shared digits cancel, and rounding errors move up. Try other cells of the heatmap.',
      formula: String.raw`\text{digits lost} \approx \log_{10} C`,
      needs: ['cancellation'],
      check({ results: [run], cancellation: [rows] }) {
        const shown = itemAt(rows, OPENED);
        if (!shown) return nothingToShow(run);
        const { factor, error } = shown.item[run.spec.settings.basis];
        const digits = log10Digits(formatOf(run));
        const right = error[0] < 0 ? Math.min(digits, -error[0]) : 0;
        return {
          text: `ω_{${shown.t},1} keeps ${fixed(right, 0)} of ${fixed(digits, 0)} digits; C is ${powerText(factor[0])}.`,
          holds: factor[0] > digits / 2 && Math.abs(digits - factor[0] - right) < 2,
        };
      },
    },
    {
      title: 'No digit left',
      link: `${RUN}&T=60&tab=cancellation&heat=error`,
      panels: [{ show: 'cancellation' }, { show: 'mse' }],
      controls: ['precision'],
      text: 'The heatmap now shows the measured error of each ω. It is roughly C times the format’s rounding unit u, so in the hot cells no digit is right. The echo then goes uncancelled, and soon the MSE turns back up. Lower the precision, and that comes sooner.',
      formula: String.raw`|\omega^{\text{fp}} - \omega| \,/\, |\omega| \approx u\,C,\quad u = 2^{-53} \text{ in FP64}`,
      needs: ['cancellation'],
      check({ results: [run], cancellation: [rows] }) {
        if (run.mse.length === 0) return nothingToShow(run);
        const best = Math.min(...run.mse);
        const turn = run.mse.indexOf(best) + 1;
        const exhausted = exhaustedAt(run, rows);
        return {
          text: `Here ${exhaustion(run, rows)}. The MSE is lowest at t = ${turn}, ${levelText(best)}, and ${fate(run, 'the run')}.`,
          holds: exhausted > 0 && exhausted <= turn && turn < 1.5 * exhausted && run.status === 'diverged',
        };
      },
    },
  ],
};
