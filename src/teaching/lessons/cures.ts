import { converges } from '../../run/results.ts';
import { fixed, powerText } from '../../run/text.ts';
import { exhaustedAt, exhaustion, formatOf, worstLoss } from './digits.ts';
import { agreement, arrival, coincide, fate, forecast, nothingToShow, race } from './findings.ts';
import type { Lesson } from './lesson.ts';

const RUN = 'n=2048&kappa=150';

export const cures: Lesson = {
  id: 'cures',
  title: 'Two cures',
  steps: [
    {
      title: 'The first cure: more bits',
      link: `solvers=wscg-r:precision=fp64,wscg-r&${RUN}&T=100&precision=dd&tab=cancellation&focus=2`,
      panels: [{ show: 'mse' }],
      controls: ['precision'],
      text: 'More digits did nothing for overflow, but cancellation is a shortage of digits. So we compute the weights ω in double-double, which has twice as many as FP64. The long vectors stay in FP64.',
      formula: String.raw`u = 2^{-53} \;\longrightarrow\; u = 2^{-106}`,
      needs: ['cancellation'],
      prediction: {
        question: 'What do twice the digits do for WS-CG-VAMP?',
        options: ['Nothing', 'It fails about twice as late', 'It no longer fails'],
        answer: ({ results: [plain, wide] }) => (!wide.failure ? 2 : wide.mse.length > 1.5 * plain.mse.length ? 1 : 0),
      },
      check({ results: [plain, wide], cancellation: [plainRows, wideRows] }) {
        const delay = exhaustedAt(wide, wideRows) / exhaustedAt(plain, plainRows);
        return {
          text: `${exhaustion(plain, plainRows)}; ${exhaustion(wide, wideRows)}, and ${fate(wide, 'its run')}.`,
          holds: wide.status === 'diverged' && Math.abs(delay - 2) < 0.3,
        };
      },
    },
    {
      title: 'Enough bits, for now',
      link: `solvers=wscg-r&${RUN}&T=70&precision=mp192&tab=bits&k=1`,
      panels: [{ show: 'mse' }],
      controls: ['precision'],
      text: 'Every iteration costs about the same number of further bits, so any format only buys time. With 192 bits the run matches OAMP, but that arithmetic is done in software, and a longer run needs more. Lower the precision until it fails.',
      formula: String.raw`\text{bits needed} > \log_2 \max_{t,k} C_{t,k}`,
      needs: ['cancellation'],
      check({ results: [run], cancellation: [rows] }) {
        if (rows.length === 0) return nothingToShow(run);
        const lost = worstLoss(rows, run.spec.settings.basis) / Math.log10(2);
        const { significandBits } = formatOf(run);
        const cost = Number.isFinite(lost) ? `${fixed(lost, 0)} bits` : 'every bit';
        return {
          text: `The worst sum up to t = ${rows.length} costs ${cost}, and the format has ${significandBits}. ${arrival(run, 'The run')}.`,
          holds: converges(run) && lost > 106 && lost < significandBits,
        };
      },
    },
    {
      title: 'The second cure: change the basis',
      link: `solvers=wscg-r:precision=mp192,wscg-r:basis=chebyshev&${RUN}&T=70&tab=cancellation&compare=on&focus=2`,
      panels: [{ show: 'cancellation' }],
      controls: ['kappa'],
      text: 'Each ω is the trace of a polynomial in AAᴴ, and so far we wrote it in powers. We can write the same polynomial in Chebyshev polynomials T_j, scaled to stay between −1 and 1 on the spectrum. That run uses plain FP64, beside the 192-bit run in powers.',
      formula: String.raw`\omega = \textstyle\sum_j c_j m_j,\quad m_j = \tfrac1N \operatorname{tr}\big(AA^{\mathsf H}\, T_j(AA^{\mathsf H})\big)`,
      needs: ['cancellation'],
      prediction: {
        question: 'The same polynomial, another basis, and only FP64. How does the run compare with 192 bits?',
        options: ['It diverges, as before', 'It ends a little worse', 'The same curve'],
        answer: ({ results: [wide, chebyshev] }) => (chebyshev.failure ? 0 : coincide(wide, chebyshev) ? 2 : 1),
      },
      check({ results: [wide, chebyshev], cancellation: [, rows] }) {
        const [inPowers, inChebyshev] = [worstLoss(rows, 'power'), worstLoss(rows, 'chebyshev')];
        return {
          text: `The largest C is ${powerText(inPowers)} in powers, and ${powerText(inChebyshev)} in the Chebyshev basis. ${agreement(wide, chebyshev)}`,
          holds: converges(chebyshev) && coincide(wide, chebyshev) && inPowers > 32 && inChebyshev < 10,
        };
      },
    },
    {
      title: 'The formula was the fault',
      link: 'solvers=oa,wscg-r:basis=chebyshev&n=4096&kappa=150&T=100&trials=3&x=matvecs&se=on&signal=picture&tab=signal&focus=2',
      panels: [{ show: 'mse' }],
      controls: ['kappa'],
      text: 'Both failures came from how a number was written, and both went when we rewrote it. In plain FP64 both solvers now end where their dashed state evolution says. Conjugate gradients need fewer matvecs at this κ: lower it, and see where the lead changes.',
      formula: String.raw`w_k \to \theta_0^k\, w_k,\qquad \lambda^j \to T_j(\lambda)`,
      needs: ['evolution'],
      check: ({ results, results: [oa, cg], evolution }) => ({
        text: race([cg, oa], ['WS-CG-VAMP', oa.label]),
        holds:
          results.every((result, i) => converges(result) && forecast(result, evolution[i]).holds) &&
          (cg.reach?.matvecs ?? Infinity) < (oa.reach?.matvecs ?? 0),
      }),
    },
  ],
};
