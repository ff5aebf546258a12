import { phaseOf } from '../../theory/phase-transitions.ts';
import { globalMinimum } from '../../theory/potential.ts';
import { finalMse } from '../../run/results.ts';
import { fixed } from '../../run/text.ts';
import type { Evidence } from '../evidence.ts';
import { minimaOf, minimaText, stationaryPointsOf, thresholdsOf, thresholdsText } from '../phase-text.ts';
import { decibelsApart, describeEnd, isLost, isRecovered, PLAIN_AMP, describeLevel } from './findings.ts';
import { lesson } from './lesson.ts';

const tex = String.raw;
const RUN = `n=16384&${PLAIN_AMP}&mu=0.2`;
const QUIET = `${RUN}&snr=60`;
const PLANE = { delta: [0.05, 1], mu: [0.02, 0.9] } as const;

function phaseAndFate({ results: [run] }: Evidence): string {
  return `${thresholdsText(run.spec.settings, thresholdsOf(run.spec.settings))} ${describeEnd(run)}.`;
}

function phaseIn({ results: [{ spec }] }: Evidence): ReturnType<typeof phaseOf> {
  return phaseOf(thresholdsOf(spec.settings), spec.settings.delta);
}

/** Whether the run ends in the minimum of largest error, as state evolution does. */
function endsInFirstMinimum({ results: [run] }: Evidence): boolean {
  return decibelsApart(finalMse(run), stationaryPointsOf(run.spec.settings).at(-1)?.mse ?? NaN) < 1.5;
}

export const phase = lesson(
  'phase',
  'Phase transitions',
  [
    {
      number: 1,
      title: 'How many measurements are enough?',
      text: 'For a large Gaussian matrix and little noise, a method recovers x to the right of a sharp curve, its threshold. Three are drawn: the LASSO’s (found by Donoho and Tanner), that of Bayes-optimal AMP (whose denoiser knows the prior), and that of the best estimator at any cost. AMP succeeds in the easy phase, only the best estimator in the hard phase, and nothing in the impossible phase. Drag the ringed point across AMP’s curve.',
      brief: 'Each method recovers x to the right of its own curve, and fails to the left.',
      formula: tex`\y{y} = A\x{x} + n,\qquad \delta = M/N`,
      symbols: [
        [tex`\y{y}, n`, 'the M measurements, and their noise'],
        [tex`\x{x}`, 'the N unknowns, measured by the matrix A'],
        [tex`\mu`, 'the fraction of non-zero entries in x'],
        [tex`\text{MSE}`, 'the mean squared error of the estimate'],
      ],
      notes: [
        'An estimator that was told where the non-zero entries are would still need one equation for each. So no method succeeds where δ < μ, to the left of the dotted diagonal.',
        'A change of behaviour that becomes abrupt as N grows is called a phase transition, as when water freezes. The rest of this lesson derives the three curves.',
      ],
      assumptions:
        'A has independent Gaussian entries, the non-zero entries of x are Gaussian, and N is large. The runs use a fast random transform with the same singular values, at a signal-to-noise ratio of 60 dB.',
      link: `solvers=amp&${QUIET}&T=60&delta=0.45&tab=phase`,
      panels: [{ show: 'phase' }, { show: 'mse' }],
      controls: ['delta', 'mu'],
      ranges: PLANE,
      says: phaseAndFate,
      holds: (evidence) => phaseIn(evidence) === 'easy' && isRecovered(evidence.results[0]),
    },
    {
      number: 2,
      title: 'The Donoho–Tanner curve',
      text: 'AMP solves the LASSO when its denoiser is soft thresholding at α standard deviations of the noise. Without measurement noise, each iteration multiplies a small error by R/δ. So the LASSO succeeds if δ exceeds the least R, which is the Donoho–Tanner curve. Each dot is a real run of AMP-LASSO.',
      brief: 'The LASSO succeeds when δ exceeds the least worst-case risk of soft thresholding.',
      formula: tex`\begin{gathered} \delta > \min_\alpha R(\alpha) \\ R(\alpha) = \mu\,(1 + \alpha^2) + (1 - \mu)\,\langle \denoiser{\eta}(Z; \alpha)^2 \rangle \end{gathered}`,
      symbols: [
        [
          'R',
          'the risk: the MSE of thresholding divided by the noise variance, for the worst sizes of the non-zero entries',
        ],
        [tex`\denoiser{\eta}(Z; \alpha)`, 'Gaussian noise Z of variance 1, soft-thresholded at α'],
        [tex`\langle \cdot \rangle`, 'the mean over many entries'],
      ],
      notes: [
        tex`Let the denoiser’s input have the noise variance $\tau^2$, and the threshold be $\alpha\tau$. A non-zero entry that is far above the threshold keeps its noise and is shifted by $\alpha\tau$, which costs $(1 + \alpha^2)\,\tau^2$. A zero entry costs only the noise that passes the threshold.`,
        tex`So the MSE is at most $R\,\tau^2$, and approaches that as τ falls. Without measurement noise, state evolution becomes $$\tau_{t+1}^2 \approx (R/\delta)\, \tau_t^2,$$ which tends to zero if δ > R.`,
        'The curve does not depend on the sizes of the non-zero entries. Donoho and Tanner found it from the geometry of random polytopes, and drew it with μ/δ on the vertical axis.',
      ],
      assumptions:
        'There is no measurement noise, so the LASSO is taken in its limit λ → 0, called basis pursuit: the least ‖x‖₁ with Ax = y. The threshold α is the best one for μ. Close to the curve, a run may need more iterations than these dots are given.',
      link: `solvers=amp-lasso&${QUIET}&T=150&delta=0.6&tab=phase&runs=on`,
      panels: [{ show: 'phase' }],
      controls: ['delta', 'mu'],
      ranges: PLANE,
      says({ results: [run] }) {
        const { mu, delta } = run.spec.settings;
        return `At μ = ${mu} the curve is at δ = ${fixed(thresholdsOf(run.spec.settings).lasso, 3)}. At δ = ${delta}, ${describeEnd(run)}.`;
      },
      holds: ({ results: [run] }) =>
        run.spec.settings.delta > thresholdsOf(run.spec.settings).lasso && isRecovered(run),
    },
    {
      number: 3,
      title: 'AMP descends a potential',
      text: 'The state evolution of Bayes-optimal AMP lowers a function Φ of the error at every iteration. It is called the replica-symmetric potential, after the replica method of physics that found it, and it is flat exactly at the fixed points. Press play: the run starts at 0 dB and moves down to the minimum.',
      brief: 'State evolution moves down the potential, and stops at the first minimum.',
      formula: tex`\begin{gathered} \Phi(E) = 2\,I(\tau^2) + \delta \left(\ln\frac{\tau^2}{\sigma^2} - 1 + \frac{\sigma^2}{\tau^2}\right) \\ \tau^2 = \sigma^2 + E/\delta \end{gathered}`,
      symbols: [
        ['E', 'the MSE of the estimate'],
        [tex`\sigma^2, \tau^2`, 'the noise variances in y and at the denoiser'],
        [
          tex`I(\tau^2)`,
          'the mutual information: how much we learn, in nats (1.44 bits), about an entry of x by seeing it in Gaussian noise of variance $\\tau^2$',
        ],
      ],
      notes: [
        tex`Let $\operatorname{mmse}(\tau^2)$ be the MSE of the posterior mean in that noise. The I-MMSE relation says that $2\,I$ has the derivative $-\operatorname{mmse}(\tau^2)/\tau^4$ with respect to $\tau^2$. Hence $$\Phi'(E) = \frac{E - \operatorname{mmse}(\tau^2)}{\delta\,\tau^4}.$$`,
        tex`State evolution replaces E by $\operatorname{mmse}(\tau^2)$, so it steps downhill, and rests where Φ′ = 0. Since mmse is an increasing function, no step can pass over a fixed point.`,
      ],
      assumptions:
        'A is a large Gaussian matrix, and the denoiser is the posterior mean under the true prior. In the complex field I takes the place of 2I.',
      link: `solvers=amp&${QUIET}&T=40&delta=0.42&tab=potential&at=12`,
      panels: [{ show: 'potential' }],
      controls: ['delta'],
      ranges: { delta: [0.2, 0.6] },
      timeline: true,
      says: ({ results: [run] }, { t }) =>
        `${minimaText(stationaryPointsOf(run.spec.settings))} At t = ${t}, ${describeLevel(run, t)}.`,
      holds: (evidence) =>
        stationaryPointsOf(evidence.results[0].spec.settings).length === 1 && endsInFirstMinimum(evidence),
    },
    {
      number: 4,
      title: 'Two minima',
      text: 'With fewer measurements the potential has two minima, with a barrier between them. The global minimum gives the least MSE that any estimator can have: that of the exact posterior mean of x, which no known method computes quickly in general.',
      brief: 'The global minimum of the potential is the least error that any estimator can have.',
      formula: tex`\begin{gathered} \text{least possible MSE} = \operatorname*{arg\,min}_E\, \Phi(E) \end{gathered}`,
      notes: [
        'The replica method of statistical physics predicted this formula, and Reeves and Pfister proved it for Gaussian matrices.',
        'The two thresholds can now be read from the potential. Lower δ from 0.4. At AMP’s threshold a second minimum appears, with a large error. At the best possible threshold that minimum becomes the global one.',
      ],
      link: `solvers=amp&${QUIET}&T=60&delta=0.3&tab=potential`,
      panels: [{ show: 'potential' }],
      controls: ['delta'],
      ranges: { delta: [0.2, 0.45] },
      timeline: true,
      prediction: {
        question: 'AMP starts at the right, at 0 dB. Where will it end?',
        options: ['In the global minimum, on the left', 'In the local minimum, on the right', 'On top of the barrier'],
        answer: ({ results: [run] }) => (isRecovered(run) ? 0 : isLost(run) ? 1 : 2),
        why: () =>
          'State evolution only moves downhill, so it stays in the first minimum that it meets, however many iterations it is given.',
      },
      says: ({ results: [run] }) => `${minimaText(stationaryPointsOf(run.spec.settings))} ${describeEnd(run)}.`,
      holds(evidence) {
        const minima = minimaOf(stationaryPointsOf(evidence.results[0].spec.settings));
        return minima.length === 2 && globalMinimum(minima) === minima[0] && endsInFirstMinimum(evidence);
      },
    },
    {
      number: 5,
      title: 'The hard phase',
      text: 'In the easy phase AMP reaches the global minimum, of small error. In the impossible phase the global minimum itself has a large error. Between them lies the hard phase: y determines x accurately, but AMP stops at the local minimum. It is conjectured, not proved, that no algorithm succeeds there in a time that grows only like a power of N. Each dot is a real run of AMP.',
      brief: 'In the hard phase x can be recovered in principle, but no fast algorithm is known to do it.',
      notes: [
        'The conjecture is about a matrix of independent, identically distributed entries. If the matrix may be designed, the barrier can be avoided: Krzakala and his co-authors showed that message passing on a spatially coupled matrix approaches the best possible threshold.',
        'The dots are smaller problems than the curves describe, so next to AMP’s curve a few fall on the wrong side.',
      ],
      link: `solvers=amp&${QUIET}&T=100&delta=0.45&tab=phase&runs=on`,
      panels: [{ show: 'phase' }, { show: 'potential' }],
      controls: ['delta', 'mu'],
      ranges: PLANE,
      says: phaseAndFate,
      holds: (evidence) => phaseIn(evidence) === 'easy' && endsInFirstMinimum(evidence),
      task: {
        goal: 'Move the point into the hard phase.',
        check(evidence) {
          const found = phaseIn(evidence);
          return { text: found ? `It is in the ${found} phase.` : 'There is none at this μ.', holds: found === 'hard' };
        },
      },
    },
    {
      number: 6,
      title: 'Noise closes the hard phase',
      text: 'Lower the SNR. More noise moves the minimum of small error to the right and makes it shallower, so the best possible threshold approaches AMP’s. Where the two curves meet, the minima merge. At any larger μ there is no sharp transition, and AMP is optimal at every δ. The LASSO’s curve is drawn without noise, and does not move.',
      brief: 'With enough noise the two minima merge, and AMP is optimal at every δ.',
      formula: tex`\text{SNR} = 10 \log_{10}(1/\sigma^2)\ \text{dB}`,
      symbols: [[tex`\text{SNR}`, 'the signal-to-noise ratio, for an x of variance 1']],
      notes: [
        tex`The minimum of small error has a height of about $\mu \ln(1/\sigma^2)$ and the other about $\delta \ln(1/\sigma^2)$, apart from terms that stay bounded as the noise vanishes. So the best possible threshold tends to δ = μ, though only logarithmically in $\sigma^2$.`,
        'AMP’s threshold hardly moves, because its barrier forms at an error far above the noise.',
      ],
      link: `solvers=amp&${RUN}&snr=50&T=60&delta=0.33&tab=phase`,
      panels: [{ show: 'phase' }, { show: 'potential' }],
      controls: ['snr', 'delta'],
      ranges: { snr: [10, 80], delta: PLANE.delta },
      says: phaseAndFate,
      holds: (evidence) => phaseIn(evidence) === 'hard' && endsInFirstMinimum(evidence),
      task: {
        goal: 'Find the highest SNR, in whole dB, at which this μ has no hard phase at any δ.',
        check({ results: [{ spec }] }) {
          const [here, above] = [0, 1].map(
            (more) => thresholdsOf({ ...spec.settings, snr: spec.settings.snr + more }).bayes,
          );
          if (here)
            return {
              text: `The hard phase is still ${Number((here.amp - here.optimal).toPrecision(2))} wide in δ.`,
              holds: false,
            };
          return {
            text: above ? 'One more dB would bring it back.' : 'There is none here, or at one more dB.',
            holds: above !== null,
          };
        },
      },
    },
  ],
  {
    recap: [
      'For a large Gaussian matrix and little noise, each method has a sharp threshold in δ. The LASSO’s is the Donoho–Tanner curve, and knowing the prior lowers it.',
      'Bayes-optimal AMP stops in the minimum of the potential with the largest error. The best possible estimator is at the global minimum.',
      'Where these differ lies the hard phase, in which no fast algorithm is known to succeed. Elsewhere AMP is optimal.',
    ],
    exercises: [
      {
        question:
          'A signal has 10,000 entries, of which 1,000 are not zero, and the SNR is 60 dB. Use the phase diagram to estimate how many measurements the LASSO, Bayes-optimal AMP and the best possible estimator need.',
        answer:
          'At μ = 0.1 the thresholds are δ = 0.329, 0.208 and 0.141. So they need about 3,300, 2,100 and 1,400 measurements.',
      },
      {
        question: tex`A Gaussian signal of variance 1 has $\operatorname{mmse}(\tau^2) = \tau^2/{(1 + \tau^2)}$. Show that it has no hard phase when $\sigma^2 > 0$.`,
        answer: tex`A stationary point of Φ satisfies $\tau^2 = \sigma^2 + \operatorname{mmse}(\tau^2)/\delta$. The right side is concave in $\tau^2$, bounded, and positive at 0, so it equals $\tau^2$ exactly once. With only one minimum, AMP reaches the global one.`,
      },
    ],
    sources: ['donoho-tanner-2009', 'donoho-maleki-montanari-2009', 'krzakala-2012', 'reeves-pfister-2019'],
  },
);
