import { converges } from '../../run/results.ts';
import { countText } from '../../run/text.ts';
import { arrival, fate, isLost, isRecovered } from './findings.ts';
import type { Lesson } from './lesson.ts';

const RUN = 'n=4096&kappa=100';

export const conditioning: Lesson = {
  id: 'conditioning',
  title: 'Ill-conditioning',
  steps: [
    {
      title: 'A lopsided matrix',
      link: `solvers=amp&${RUN}&T=30&tab=spectrum`,
      panels: [{ show: 'mse' }, { show: 'spectrum' }],
      controls: ['kappa'],
      text: 'So far A had the singular values of a Gaussian matrix, which lie close together. Real channels and scanners measure some directions far more strongly than others, and κ is the ratio of the strongest to the weakest. After the run, try κ between 1 and 10.',
      formula: String.raw`A = U\Sigma V^{\mathsf H},\quad \kappa = \sigma_{\max}/\sigma_{\min}`,
      prediction: {
        question: 'The signal and the noise are as before, but κ is 100. How does AMP fare?',
        options: ['It still recovers x', 'It stalls part of the way', 'It diverges'],
        answer: ({ results: [amp] }) => (amp.failure ? 2 : isRecovered(amp) ? 0 : 1),
      },
      check: ({ results: [amp] }) => ({
        text: `${fate(amp)}. Its Onsager term is derived for a matrix of independent entries.`,
        holds: amp.status === 'diverged',
      }),
    },
    {
      title: 'OAMP pays for an inverse',
      link: `solvers=amp,oamp&${RUN}&T=30&tab=equations&focus=2`,
      panels: [{ show: 'mse' }],
      controls: ['kappa'],
      text: 'Orthogonal AMP replaces Aᴴ with a regularised inverse, which evens out the singular values, and it recovers the signal. But a dense inverse takes about M³ operations, and a matvec only MN. From here on OAMP is the line to match, within 0.5 dB, without that bill.',
      formula: String.raw`W_t = A^{\mathsf H}\big(AA^{\mathsf H} + (\sigma^2/v^\phi_t)\, I\big)^{-1}`,
      check: ({ results: [amp, oamp] }) => ({
        text: `${fate(oamp)}, and ${fate(amp)}.`,
        holds: isRecovered(oamp) && isLost(amp),
      }),
    },
    {
      title: 'Memory replaces the inverse',
      link: `solvers=oa,oamp&${RUN}&T=80&tab=memory`,
      panels: [{ show: 'memory' }],
      controls: [],
      timeline: true,
      text: 'Memory AMP (blue) takes one gradient step towards that inverse in each iteration, and carries the result u_t forward. So u_t echoes every earlier estimate x_i, and each needs its own Onsager weight p_{t,i}. It takes more iterations than OAMP, but only matvecs.',
      formula: String.raw`r_t = \big(A^{\mathsf H}u_t + \textstyle\sum_{i=1}^t p_{t,i}\,x_i\big)/\varepsilon_t`,
      check({ results: [memory, oamp] }) {
        const own = oamp.reach ? `; OAMP takes ${countText(oamp.reach.iteration, 'iteration')}` : '';
        return {
          text: `${arrival(memory, 'Memory AMP')}${own}.`,
          holds: converges(memory) && (memory.reach?.iteration ?? 0) > (oamp.reach?.iteration ?? Infinity),
        };
      },
    },
    {
      title: 'What damping does',
      link: `solvers=oa:L=1,oa&${RUN}&T=80&tab=transfer&focus=2`,
      panels: [{ show: 'mse' }],
      controls: ['L'],
      text: 'With an unfinished inverse, a new estimate may be worse than the last. Damping blends the last L estimates, with the weights ζ that give the least variance for their error covariance V. One curve has L = 1, which is no damping; the slider sets the other.',
      formula: String.raw`\zeta = V^{-1}\mathbf 1 \,/\, (\mathbf 1^{\mathsf T} V^{-1}\mathbf 1)`,
      prediction: {
        question: 'How does memory AMP fare with no damping?',
        options: ['It loses the signal', 'It arrives later', 'It arrives sooner'],
        answer: ({ results: [bare, damped] }) =>
          isLost(bare) ? 0 : (bare.reach?.iteration ?? Infinity) > (damped.reach?.iteration ?? Infinity) ? 1 : 2,
      },
      check: ({ results: [bare, damped] }) => ({
        text: `Undamped, ${fate(bare, 'it')}. With L = ${damped.spec.settings.L}, ${arrival(damped, 'it')}.`,
        holds: isLost(bare) && converges(damped),
      }),
    },
  ],
};
