import { finalMse } from '../../run/results.ts';
import { countText, fixed, levelText } from '../../run/text.ts';
import { fate, IID_STAND_IN, isLost, isRecovered, itemAt, nothingToShow } from './findings.ts';
import type { Lesson } from './lesson.ts';

const RUN = `solvers=amp&n=4096&${IID_STAND_IN}`;

export const recovery: Lesson = {
  id: 'recovery',
  title: 'Recovering a sparse signal',
  steps: [
    {
      title: 'Too few equations',
      link: `${RUN}&T=20&prior=gaussian&tab=signal`,
      panels: [{ show: 'mse' }],
      controls: ['delta'],
      text: 'We see M noisy, random mixtures y of N unknowns x, with only half as many equations as unknowns. At first x is plain Gaussian. The chart gives the mean squared error (MSE) in decibels: 0 dB is no better than guessing zero, and each −10 dB is ten times less.',
      formula: String.raw`y = Ax + n,\quad A \in \mathbb R^{M\times N},\quad \delta = M/N`,
      prediction: {
        question: 'There is almost no noise. How much of this signal’s power can be recovered?',
        options: ['Almost none', 'About half', 'Almost all'],
        answer: ({ results: [amp] }) => Math.round(2 * Math.max(0, 1 - finalMse(amp))),
      },
      check({ results: [amp] }) {
        const unseen = Math.max(0, 1 - amp.spec.settings.delta);
        return {
          text: `${fate(amp, 'The error')}, with ${fixed(100 * finalMse(amp), 0)}% of the expected power missing. A is blind to ${fixed(100 * unseen, 0)}% of all directions.`,
          holds: Math.abs(finalMse(amp) - unseen) < 0.05,
        };
      },
    },
    {
      title: 'Sparsity fills the gap',
      link: `${RUN}&T=20&signal=picture&tab=signal&at=1`,
      panels: [{ show: 'signal' }],
      controls: [],
      timeline: true,
      text: 'Now only a share μ of the entries are not zero. We arrange them as a picture, but the solver, approximate message passing (AMP), knows only their distribution. Press play: from the same number of equations, the picture comes out of the noise.',
      formula: String.raw`x_i \sim \mathcal N(0,\, 1/\mu) \text{ with chance } \mu,\quad \text{else } 0`,
      check: ({ results: [amp] }) =>
        amp.mse.length === 0
          ? nothingToShow(amp)
          : {
              text: `The first estimate has an MSE of ${levelText(amp.mse[0])}, and ${fate(amp)}.`,
              holds: amp.mse[0] > 0.1 && isRecovered(amp),
            },
    },
    {
      title: 'Mix back, then denoise',
      link: `${RUN}&T=20&tab=equations&at=3`,
      panels: [{ show: 'equations' }],
      controls: [],
      timeline: true,
      text: 'Each iteration sends the residual z_t back through Aᴴ, the transpose, to get r_t: the signal plus noise. A denoiser then pulls each small entry towards zero, and the better estimate leaves less noise next time. That costs two matrix-vector products (matvecs), and no inverse.',
      formula: String.raw`r_t = \hat x_{t-1} + A^{\mathsf H} z_t,\quad \hat x_t = \mathrm E[\,x \mid r_t\,]`,
      needs: ['inspect'],
      check({ results: [amp], inspect: [frames] }) {
        const shown = itemAt(frames, 3);
        if (!shown) return nothingToShow(amp);
        const { error, mse } = shown.item;
        const matvecs = amp.matvecs[shown.t - 1];
        return {
          text: `At t = ${shown.t}, after ${countText(matvecs, 'matvec')}, the denoiser turns an error of ${levelText(error.variance)} into one of ${levelText(mse)}.`,
          holds: frames.every((frame) => frame.mse < frame.error.variance) && matvecs === 2 * shown.t,
        };
      },
    },
    {
      title: 'How few is too few?',
      link: `${RUN}&T=40&delta=0.15&signal=picture&tab=signal`,
      panels: [{ show: 'signal' }],
      controls: ['delta'],
      text: 'If we knew where the non-zero entries were, one equation for each would do. Here there are one and a half for each, but AMP must also find the places. After the run, move δ slowly between 0.15 and 0.3, and watch the picture.',
      formula: String.raw`\text{equations for each non-zero entry} = \delta/\mu`,
      prediction: {
        question: 'With 1.5 equations for each non-zero entry, what will AMP make of the picture?',
        options: ['As sharp as before', 'A little noisier', 'Most of it is lost'],
        answer: ({ results: [amp] }) => (finalMse(amp) < 1e-4 ? 0 : isLost(amp) ? 2 : 1),
      },
      check({ results: [amp] }) {
        const { delta, mu, prior } = amp.spec.settings;
        const share = fixed(delta / (prior === 'bg' ? mu : 1), 1);
        return { text: `With ${share} equations for each non-zero entry, ${fate(amp)}.`, holds: isLost(amp) };
      },
    },
  ],
};
