import { finiteSizeText } from '../../run/outcome.ts';
import type { CurveResult } from '../../run/results.ts';
import { countText, fixed, levelText } from '../../run/text.ts';
import type { Evidence } from '../evidence.ts';
import {
  decibelsApart,
  describeEnd,
  forecast,
  isLost,
  isRecovered,
  itemAt,
  PLAIN_AMP,
  settlingTime,
  describeLevel,
} from './findings.ts';
import { lesson } from './lesson.ts';

const tex = String.raw;
const RUN = `n=4096&${PLAIN_AMP}&se=on`;
const MANY_ITERATIONS = 30;

/** The height in dB of the band of trials, at the last iteration. */
function finalSpread({ band }: CurveResult): number {
  return band ? decibelsApart(band.high.at(-1) ?? 1, band.low.at(-1) ?? 1) : 0;
}

function runAndPrediction({ results: [amp], evolution: [predicted] }: Evidence): string {
  return `${describeEnd(amp)}, and ${forecast(amp, predicted).text}.`;
}

export const stateEvolution = lesson(
  'state-evolution',
  'State evolution',
  [
    {
      number: 1,
      title: 'A recursion predicts the error',
      text: tex`AMP estimates x from y = Ax + n. Its denoiser sees x plus Gaussian noise, so one number, the variance of that noise, describes iteration t. A scalar recursion called state evolution gives each variance from the last. It predicts the mean squared error (MSE) of every iteration, drawn as dots, without solving any problem.`,
      brief: 'A recursion on one number predicts the MSE of every iteration.',
      formula: tex`\input{\tau_{t+1}^2} = \sigma^2 + \denoiser{\operatorname{mmse}}(\input{\tau_t^2})\,/\,\delta`,
      symbols: [
        [tex`\input{\tau_t^2}`, 'the noise variance at the denoiser’s input; $\\tau_1^2 = \\sigma^2 + 1/\\delta$'],
        [tex`\denoiser{\operatorname{mmse}}`, 'the MSE of the posterior mean, for that much noise'],
        [tex`\sigma^2`, 'the noise variance in the measurements y'],
        [tex`\delta`, 'M/N: measurements for each of the N unknowns'],
      ],
      notes: [
        tex`With the Onsager term, AMP behaves as if A were drawn afresh at each iteration. The error of the denoiser’s input $r_t$ is then $$(I - A^{\mathsf H}A)(\hat x_{t-1} - x) + A^{\mathsf H} n.$$`,
        tex`Each of the N entries in a row of $I - A^{\mathsf H}A$ has a variance of about 1/M, so the first term has the variance $\mathrm{MSE}_{t-1}/\delta$. The columns of A have unit norm, so the second has the variance $\sigma^2$.`,
        tex`The denoiser η is the posterior mean. For X drawn from the prior and a standard Gaussian Z, its error is $$\operatorname{mmse}(\tau^2) = \mathrm E\,|\eta(X + \tau Z) - X|^2.$$`,
        tex`The first estimate is 0 and x has variance 1, so $\tau_1^2 = \sigma^2 + 1/\delta$. The memory AMP paper writes $v^\gamma_t$ for $\tau_t^2$.`,
      ],
      assumptions:
        'A has independent Gaussian entries of variance 1/M, the entries of x are independent draws from the denoiser’s prior, and N tends to infinity with δ and t fixed. These runs use a fast random transform with the same singular values.',
      link: `solvers=amp&${RUN}&T=20&tab=transfer`,
      panels: [{ show: 'mse' }],
      controls: ['delta'],
      ranges: { delta: [0.15, 1] },
      needs: ['evolution'],
      says: runAndPrediction,
      holds: ({ results: [amp], evolution: [predicted] }) => forecast(amp, predicted).holds,
    },
    {
      number: 4,
      title: 'A law of large numbers',
      text: 'State evolution is exact only in the limit of infinitely many unknowns. At a finite N each random problem departs from it, by an amount that shrinks like $1/\\sqrt N$. Each band runs from the 10th to the 90th percentile of ten random problems, and its solid line is their median.',
      brief: 'The more unknowns there are, the closer each run keeps to state evolution.',
      formula: tex`\begin{gathered} \mathrm{MSE}_t = \frac{\|\output{\hat x_t} - \x{x}\|^2}{N} \;\xrightarrow{N \to \infty}\; \denoiser{\operatorname{mmse}}(\input{\tau_t^2}) \end{gathered}`,
      symbols: [[tex`\output{\hat x_t}`, 'AMP’s estimate of x at iteration t']],
      notes: [
        'The MSE is a mean over N entries, which become nearly independent as N grows. Bayati and Montanari proved that it converges to the prediction. Rush and Venkataramanan proved that the probability of any fixed departure falls exponentially in N.',
      ],
      link: `solvers=amp:n=256,amp&${RUN}&T=20&trials=10&tab=transfer&focus=2`,
      panels: [{ show: 'mse' }],
      controls: ['n'],
      ranges: { n: [128, 16384] },
      needs: ['evolution'],
      says({ results }) {
        const [small, large] = results.map(
          (each) => `${fixed(finalSpread(each), 1)} dB at N = ${each.spec.settings.n}`,
        );
        return `At the last iteration the band spans ${small}, and ${large}.`;
      },
      holds: ({ results: [small, large], evolution: [, predicted] }) =>
        finalSpread(small) > 1.5 * finalSpread(large) && forecast(large, predicted).holds,
    },
    {
      number: 2,
      title: 'The recursion as a staircase',
      text: 'Each half of the recursion is a curve. The linear stage, which multiplies by A and its transpose, turns the last MSE into a noise variance. The denoiser turns that variance into the next MSE. Press play: the run steps between the curves, from the top right down to where they cross.',
      brief: 'The run steps between the curves of the linear stage and the denoiser until they cross.',
      formula: tex`\begin{aligned} \linear{\text{linear stage:}}&& \tau_t^2 &= \sigma^2 + \mathrm{MSE}_{t-1}/\delta \\ \denoiser{\text{denoiser:}}&& \mathrm{MSE}_t &= \operatorname{mmse}(\tau_t^2) \end{aligned}`,
      notes: [
        tex`Both curves increase, and the run starts from $\mathrm{MSE}_0 = 1$, so the predicted MSE falls at every iteration. The steps are short where the gap between the curves is narrow. Lowering δ raises the curve of the linear stage, and narrows the gap.`,
      ],
      link: `solvers=amp&n=16384&${PLAIN_AMP}&T=25&delta=0.35&tab=transfer&at=8`,
      panels: [{ show: 'transfer' }],
      controls: ['delta'],
      ranges: { delta: [0.15, 0.8] },
      timeline: true,
      needs: ['evolution'],
      says({ results: [amp], evolution: [predicted] }, { t }) {
        const start = `After ${countText(t, 'iteration')} ${describeLevel(amp, t)}`;
        if (predicted.length === 0) return `${start}.`;
        const cause = t >= predicted.length ? finiteSizeText(amp, predicted) : '';
        return `${start}, and state evolution is at ${levelText(itemAt(predicted, t).item)}. ${cause}`.trim();
      },
      holds: ({ results: [amp], evolution: [predicted] }) =>
        isRecovered(amp) && Math.abs(settlingTime(amp.mse) - settlingTime(predicted)) <= 3,
    },
    {
      number: 3,
      title: 'When the curves cross early',
      text: 'A denser signal is harder to denoise, so raising its density μ moves the denoiser’s curve to the right. The gap between the curves narrows, and at a critical value of μ, also called a threshold, they touch. Beyond it they cross at a large MSE.',
      brief: 'For a dense enough signal the two curves cross at a large MSE.',
      formula: tex`\begin{gathered} \text{at a crossing:}\quad \input{\tau^2} = \sigma^2 + \denoiser{\operatorname{mmse}}(\input{\tau^2})\,/\,\delta \end{gathered}`,
      symbols: [[tex`\mu`, 'the fraction of the entries of x that are not zero']],
      notes: [
        'A crossing is a fixed point of state evolution, and the recursion stops at the first one that it meets. When the curves touch, that fixed point jumps from a small MSE to a large one. This jump is a phase transition, the subject of the next lesson.',
        tex`Just below the threshold the gap is narrower than the fluctuations of a finite problem, whose actual density alone varies by about $\sqrt{\mu(1-\mu)/N}$. One run may then stall although state evolution gets through, or the reverse.`,
      ],
      link: `solvers=amp&${RUN}&T=100&mu=0.4&tab=transfer`,
      panels: [{ show: 'transfer' }],
      controls: ['mu'],
      ranges: { mu: [0.1, 0.5] },
      needs: ['evolution'],
      prediction: {
        question:
          'This is μ = 0.2. At μ = 0.4 the curves cross at a large MSE. What will AMP do there in 100 iterations?',
        setup: { link: 'mu=0.2' },
        options: ['Pass the crossing slowly', 'Stop at the crossing', 'Move away from it'],
        answer: ({ results: [amp] }) => (amp.failure ? 2 : isLost(amp) ? 1 : 0),
        why: () =>
          'A crossing is a fixed point: each stage returns the value that the other was given, so more iterations change nothing.',
      },
      says: runAndPrediction,
      holds: ({ results: [amp], evolution: [predicted] }) => isLost(amp) && forecast(amp, predicted).holds,
      task: {
        goal: `Choose μ so that AMP still recovers x, but needs more than ${MANY_ITERATIONS} iterations.`,
        check({ results: [amp] }) {
          if (!isRecovered(amp)) return { text: 'AMP does not get below −30 dB.', holds: false };
          const iterations = settlingTime(amp.mse);
          return {
            text: `AMP recovers x in ${countText(iterations, 'iteration')}.`,
            holds: iterations > MANY_ITERATIONS,
          };
        },
      },
    },
  ],
  {
    recap: [
      tex`State evolution, $\tau_{t+1}^2 = \sigma^2 + \operatorname{mmse}(\tau_t^2)/\delta$, predicts that AMP’s MSE at iteration t is $\operatorname{mmse}(\tau_t^2)$.`,
      'It is exact for a Gaussian matrix as N tends to infinity. Near a threshold, a run of finite N can end far from it.',
      'AMP stops at the fixed point with the largest error, where the curves of the linear stage and the denoiser first cross.',
    ],
    exercises: [
      {
        question: tex`For a Gaussian signal of variance 1, $\operatorname{mmse}(\tau^2) = \tau^2/{(1 + \tau^2)}$. Find AMP’s final MSE when $\sigma^2 = 0$ and $\delta < 1$.`,
        answer: tex`A fixed point with $\tau^2 > 0$ has $\delta(1 + \tau^2) = 1$. So $\tau^2 = 1/\delta - 1$, and the MSE is $1 - \delta$: the fraction of directions that A does not measure.`,
      },
      {
        question: tex`For a signal of density μ and small $\tau^2$, $\operatorname{mmse}(\tau^2) \approx \mu\tau^2$. Estimate the final MSE in dB for μ = 0.1, δ = 0.5 and $\sigma^2 = 10^{-3.5}$, the settings of the first step.`,
        answer: tex`The fixed point is $\tau^2 = \sigma^2/(1 - \mu/\delta)$, so the MSE is $0.125\,\sigma^2$, or −44.0 dB. State evolution gives about 0.6 dB more, because the smallest non-zero entries are hard to tell from zeros.`,
      },
    ],
    sources: ['donoho-maleki-montanari-2009', 'bayati-montanari-2011', 'rush-venkataramanan-2018'],
  },
);
