import type { CurveResult } from '../../run/results.ts';
import { countText, fixed, levelText } from '../../run/text.ts';
import {
  decibelsApart,
  fate,
  forecast,
  isLost,
  isRecovered,
  itemAt,
  PLAIN_AMP,
  settlingTime,
  standing,
} from './findings.ts';
import { lesson } from './lesson.ts';

const RUN = `n=4096&${PLAIN_AMP}&se=on`;
const MANY_STEPS = 30;

/** The height in dB of the band of trials, at the last iteration. */
function finalSpread({ band }: CurveResult): number {
  return band ? decibelsApart(band.high.at(-1) ?? 1, band.low.at(-1) ?? 1) : 0;
}

export const stateEvolution = lesson('state-evolution', 'State evolution', [
  {
    number: 1,
    title: 'One number tells the story',
    text: 'Gaussian noise is known by its power alone. So two rules on single numbers predict the whole run, without A, x or y. They are called state evolution, and draw the dots.',
    formula: String.raw`\text{MSE} \xrightarrow{\linear{A^{\mathsf H}}} \input{\text{noise}} \xrightarrow{\denoiser{\eta}} \text{MSE}`,
    notes: [
      'The first rule is $v^\\gamma = \\sigma^2 + v^\\phi/\\delta$, where $v^\\phi$ is the last MSE, $\\sigma^2$ the power of the noise in y, and $v^\\gamma$ that of the noise in r. The second, $v^\\phi = \\operatorname{mmse}(v^\\gamma)$, is the error that the denoiser leaves on one entry.',
      'This is what the Onsager term buys. Few iterative algorithms have an error that is known in advance at every step.',
    ],
    link: `solvers=amp&${RUN}&T=20&tab=transfer`,
    panels: [{ show: 'mse' }],
    controls: ['delta'],
    ranges: { delta: [0.15, 1] },
    needs: ['evolution'],
    says: ({ results: [amp], evolution: [predicted] }) => `${fate(amp)}, and ${forecast(amp, predicted).text}.`,
    holds: ({ results: [amp], evolution: [predicted] }) => forecast(amp, predicted).holds,
  },
  {
    number: 4,
    title: 'A law of large numbers',
    text: 'The prediction is exact only for infinitely many unknowns. Each band covers most of ten random problems. The more unknowns, the closer they crowd round the dots.',
    notes: ['A band runs from the 10th to the 90th percentile of the trials, and its line is their median.'],
    link: `solvers=amp:n=256,amp&${RUN}&T=20&trials=10&tab=transfer&focus=2`,
    panels: [{ show: 'mse' }],
    controls: ['n'],
    ranges: { n: [128, 16384] },
    needs: ['evolution'],
    says({ results }) {
      const [small, large] = results.map((each) => `${fixed(finalSpread(each), 1)} dB at N = ${each.spec.settings.n}`);
      return `In the end the band spans ${small}, and ${large}.`;
    },
    holds: ({ results: [small, large], evolution: [, predicted] }) =>
      finalSpread(small) > 1.5 * finalSpread(large) && forecast(large, predicted).holds,
  },
  {
    number: 2,
    title: 'The staircase',
    text: 'The blue rule, below, turns an MSE into noise in r. The green rule is the MSE that the denoiser leaves of that noise. The run bounces between them, down to where they meet. Press play.',
    formula: String.raw`\linear{\text{noise in } r} = \linear{\text{noise in } y} + \linear{\text{MSE}/\delta}`,
    notes: [
      'The linear stage is the mixing back: it turns an MSE, $v^\\phi$, into noise, $v^\\gamma$. The denoiser turns that noise into the next MSE. The steps are short where the gap between the curves is narrow.',
    ],
    link: `solvers=amp&n=16384&${PLAIN_AMP}&T=25&delta=0.35&tab=transfer&at=8`,
    panels: [{ show: 'transfer' }],
    controls: ['delta'],
    ranges: { delta: [0.15, 0.8] },
    timeline: true,
    needs: ['evolution'],
    says({ results: [amp], evolution: [predicted] }, { t }) {
      const expected = predicted.length > 0 ? `, and the prediction at ${levelText(itemAt(predicted, t).item)}` : '';
      return `After ${countText(t, 'step')} ${standing(amp, t)}${expected}.`;
    },
    holds: ({ results: [amp], evolution: [predicted] }) =>
      isRecovered(amp) && Math.abs(settlingTime(amp.mse) - settlingTime(predicted)) <= 3,
  },
  {
    number: 3,
    title: 'When the curves cross early',
    text: 'μ is the share of entries that are not zero. A denser signal is harder to denoise, and the gap closes.',
    notes: [
      'At a crossing each rule returns what the other gave it, so nothing changes any more. The μ or δ at which the gap closes is the sudden edge that you found with the letters.',
    ],
    link: `solvers=amp&${RUN}&T=100&mu=0.4&tab=transfer`,
    panels: [{ show: 'transfer' }],
    controls: ['mu'],
    ranges: { mu: [0.1, 0.5] },
    needs: ['evolution'],
    prediction: {
      question: 'The curves cross near the top of the stairs. What will a hundred iterations do?',
      options: ['Creep past the crossing', 'Stop at the crossing', 'Blow up'],
      answer: ({ results: [amp] }) => (amp.failure ? 2 : isLost(amp) ? 1 : 0),
    },
    says: ({ results: [amp], evolution: [predicted] }) => `${fate(amp)}, and ${forecast(amp, predicted).text}.`,
    holds: ({ results: [amp], evolution: [predicted] }) => isLost(amp) && forecast(amp, predicted).holds,
    task: {
      goal: `Only just get through: take over ${MANY_STEPS} steps.`,
      check({ results: [amp] }) {
        if (!isRecovered(amp)) return { text: 'It is stuck.', holds: false };
        const steps = settlingTime(amp.mse);
        return { text: `It gets through in ${countText(steps, 'step')}.`, holds: steps > MANY_STEPS };
      },
    },
  },
]);
