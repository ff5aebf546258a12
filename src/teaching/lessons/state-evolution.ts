import type { CurveResult } from '../../run/results.ts';
import { countText, fixed } from '../../run/text.ts';
import { decibelsApart, fate, forecast, IID_STAND_IN, isLost, isRecovered, settlingTime } from './findings.ts';
import type { Lesson } from './lesson.ts';

const RUN = `n=4096&${IID_STAND_IN}&se=on`;

/** The height in dB of the band of trials, at the last iteration. */
function finalSpread({ band }: CurveResult): number {
  return band ? decibelsApart(band.high.at(-1) ?? 1, band.low.at(-1) ?? 1) : 0;
}

export const stateEvolution: Lesson = {
  id: 'state-evolution',
  title: 'State evolution',
  steps: [
    {
      title: 'One number tells the story',
      link: `solvers=amp&${RUN}&T=20&tab=error`,
      panels: [{ show: 'mse' }],
      controls: ['delta'],
      text: 'A Gaussian error is known by its variance alone. One rule gives that variance from the last MSE, and another gives the next MSE from it. This recursion, state evolution, draws the orange dashes without seeing A, x or y; the grey ones are for a later solver.',
      formula: String.raw`v^\gamma_t = \sigma^2 + v^\phi_t/\delta,\quad v^\phi_{t+1} = \operatorname{mmse}(v^\gamma_t)`,
      needs: ['evolution'],
      check({ results: [amp], evolution: [predicted] }) {
        const { text, holds } = forecast(amp, predicted);
        return { text: `${fate(amp)}, and ${text}.`, holds };
      },
    },
    {
      title: 'The staircase',
      link: `solvers=amp&${RUN}&T=30&delta=0.3&tab=transfer&at=5`,
      panels: [{ show: 'transfer' }],
      controls: [],
      timeline: true,
      text: 'Draw the two rules as curves, and the iteration is a staircase between them, from the top right down to where they meet. The steps are short where the gap is narrow. Press play, and watch the real run go down the predicted stairs.',
      formula: String.raw`v^\phi_t \xrightarrow{\text{ linear stage }} v^\gamma_t \xrightarrow{\text{ denoiser }} v^\phi_{t+1}`,
      needs: ['evolution'],
      check({ results: [amp], evolution: [predicted] }) {
        const [expected, taken] = [predicted, amp.mse].map(settlingTime);
        return {
          text: `State evolution comes within 0.5 dB of its last value in ${countText(expected, 'step')}, and ${amp.failure ? fate(amp) : `AMP in ${taken}`}.`,
          holds: isRecovered(amp) && Math.abs(taken - expected) <= 3,
        };
      },
    },
    {
      title: 'When the curves cross early',
      link: `solvers=amp&${RUN}&T=100&mu=0.4&tab=transfer`,
      panels: [{ show: 'transfer' }],
      controls: ['mu'],
      text: 'A denser signal is harder to denoise, which pushes the denoiser’s curve across the other one near the top of the stairs. We allow five times as many iterations as at first. After the run, lower μ until a gap opens between the curves.',
      formula: String.raw`\text{at a crossing:}\quad v = \operatorname{mmse}(\sigma^2 + v/\delta)`,
      needs: ['evolution'],
      prediction: {
        question: 'The curves cross early. What will a hundred iterations do?',
        options: ['Creep past the crossing', 'Stop at the crossing', 'Diverge'],
        answer: ({ results: [amp] }) => (amp.failure ? 2 : isLost(amp) ? 1 : 0),
      },
      check({ results: [amp], evolution: [predicted] }) {
        const { text, holds } = forecast(amp, predicted);
        return { text: `${fate(amp)}, and ${text}.`, holds: holds && isLost(amp) };
      },
    },
    {
      title: 'A law of large numbers',
      link: `solvers=amp:n=256,amp&${RUN}&T=20&trials=10&tab=transfer&focus=2`,
      panels: [{ show: 'mse' }],
      controls: ['n'],
      text: 'State evolution is exact only as N grows without bound. Each band here covers the middle 80% of ten random problems, small ones in one band and large ones in the other. The large ones crowd round the prediction.',
      formula: String.raw`\tfrac1N \|\hat x_t - x\|^2 \;\to\; \operatorname{mmse}(v^\gamma_t)\quad \text{as } N \to \infty`,
      needs: ['evolution'],
      check({ results: [small, large], evolution: [, predicted] }) {
        const spread = (result: CurveResult): string =>
          `${fixed(finalSpread(result), 1)} dB at N = ${result.spec.settings.n}`;
        return {
          text: `At the last iteration the band spans ${spread(small)}, and ${spread(large)}.`,
          holds: finalSpread(small) > 1.5 * finalSpread(large) && forecast(large, predicted).holds,
        };
      },
    },
  ],
};
