import { type CurveResult, finalMse } from '../../run/results.ts';
import { fixed, levelText } from '../../run/text.ts';
import { fate, isLost, isRecovered, itemAt, percentText, PLAIN_AMP } from './findings.ts';
import { lesson } from './lesson.ts';

const RUN = `solvers=amp&n=4096&${PLAIN_AMP}`;
const FEW_EQUATIONS = 2.8;

function equationsEach({ spec: { settings } }: CurveResult): number {
  return settings.delta / (settings.prior === 'bg' ? settings.mu : 1);
}

export const recovery = lesson('recovery', 'Recovering a sparse signal', [
  {
    number: 1,
    title: 'Too few equations',
    text: 'We see δN noisy mixtures y of N unknowns x. A acts like a matrix of independent random entries. First take an x that is not sparse. The score is the mean squared error, MSE: now lower is better.',
    formula: String.raw`\y{y} = A\x{x} + \text{noise},\quad {\text{MSE} = \|\output{\hat x} - \x{x}\|^2/N}`,
    notes: [
      'A is a known M × N matrix, with M = δN: here a fast random transform with the singular values of independent Gaussian entries. It is blind to N − M directions, and a Gaussian x has as much power in those as in any others. No algorithm can do better here.',
      'The chart shows the first few of the 4096 entries.',
    ],
    link: `${RUN}&T=20&prior=gaussian&tab=signal`,
    panels: [{ show: 'signal' }],
    controls: ['delta'],
    ranges: { delta: [0.1, 0.9] },
    prediction: {
      question: 'Half as many equations as unknowns, and almost no noise. How much of x can be recovered?',
      options: ['Almost none', 'About half', 'Almost all'],
      answer: ({ results: [amp] }) => Math.round(2 * Math.max(0, 1 - finalMse(amp))),
    },
    says: ({ results: [amp] }) =>
      `A is blind to ${percentText(Math.max(0, 1 - amp.spec.settings.delta))} of all directions, and the estimate misses ${percentText(finalMse(amp))} of x’s power.`,
    holds: ({ results: [amp] }) => Math.abs(finalMse(amp) - (1 - amp.spec.settings.delta)) < 0.05,
  },
  {
    number: 2,
    title: 'Sparsity fills the gap',
    text: 'Now nine entries in ten are zero, and the same equations are enough. An MSE of 0 dB is knowing nothing, and each −10 dB is ten times less. Press play.',
    notes: [
      'The share of entries that are not zero is called μ, and here it is 0.1. We lay them out as letters so that you can see the errors. AMP does not know that: it knows only μ, and the typical size of an entry.',
    ],
    link: `${RUN}&T=20&signal=picture&tab=signal&at=2`,
    panels: [{ show: 'signal', curves: [0] }],
    controls: [],
    timeline: true,
    says({ results: [amp] }, moment) {
      const { t, item } = itemAt(amp.mse, moment.t);
      return `At iteration ${t} the MSE is ${levelText(item)}. ${fate(amp)}.`;
    },
    holds: ({ results: [amp] }) => amp.mse[0] > 0.1 && isRecovered(amp),
  },
  {
    number: 5,
    title: 'An easier problem',
    text: 'Suppose we had r, the signal plus noise. A small entry of r is probably just noise, so set it to zero. A large one is probably real, so keep it. That curve is the denoiser.',
    formula: String.raw`\input{r} = \x{x} + \text{noise},\quad \output{\hat x} = \denoiser{\eta}(\input{r})`,
    notes: [
      'The curve is the best guess of an entry given its noisy value, $\\eta(r) = \\mathrm E[x \\mid r]$. It is the only place where AMP uses sparsity.',
      'Move along the time line. As the noise falls, the flat part narrows, and fewer real entries are lost in it. The bars are square roots of counts, so that the rare large entries show.',
    ],
    link: `${RUN}&T=12&tab=denoiser&at=3`,
    panels: [{ show: 'denoiser' }],
    controls: [],
    timeline: true,
    needs: ['denoising'],
    says({ denoising: [frames] }, moment) {
      const { t, item } = itemAt(frames, moment.t);
      return `At t = ${t} the noise has size ${Number(item.noise.toPrecision(2))}, and the denoiser silences ${percentText(item.silenced)} of the entries.`;
    },
    holds: ({ denoising: [frames] }) => frames.every(({ silenced }) => silenced > 0.85 && silenced < 0.99),
  },
  {
    number: 3,
    title: 'Mix back, then denoise',
    text: 'AMP makes such an r: it mixes the residual z, what y has left to explain, back through the transpose Aᴴ. Then it denoises. A product with A or Aᴴ is a matvec. The pink box is the next lesson’s.',
    formula: String.raw`\input{r} = \output{\hat x} + \linear{A^{\mathsf H} z},\quad \linear{z} \approx \y{y} - A\output{\hat x}`,
    notes: [
      'Point at any part of the loop to see what it does. The Onsager term is why the formula says ≈, and is the subject of the next lesson.',
      'Mixing back through Aᴴ is also called a matched filter. An iteration takes two matvecs, and no matrix is ever inverted.',
    ],
    link: `${RUN}&T=12&signal=picture&tab=diagram&algebra=off&at=3`,
    panels: [{ show: 'diagram' }],
    controls: [],
    timeline: true,
    needs: ['inspect'],
    says({ inspect: [frames] }, moment) {
      const { t, item } = itemAt(frames, moment.t);
      return `In round ${t} the denoiser takes the error from ${levelText(item.error.variance)} to ${levelText(item.mse)}.`;
    },
    holds: ({ results: [amp], inspect: [frames] }) =>
      frames.every(({ mse, error }, i) => mse < error.variance && amp.matvecs[i] === 2 * (i + 1)),
  },
  {
    number: 4,
    title: 'How few is too few?',
    text: 'If we knew where the non-zero entries were, one equation for each would do. AMP must also find the places.',
    notes: [
      'The change is sudden: a phase transition. Just above it AMP needs many iterations. The lesson on state evolution shows where the edge comes from.',
    ],
    link: `${RUN}&T=40&delta=0.15&signal=picture&tab=signal`,
    panels: [{ show: 'signal', curves: [0] }],
    controls: ['delta'],
    ranges: { delta: [0.1, 0.4] },
    prediction: {
      question: 'With 1.5 equations for each non-zero entry, what will AMP make of the letters?',
      options: ['As sharp as before', 'A little noisier', 'Most of it is lost'],
      answer: ({ results: [amp] }) => (finalMse(amp) < 1e-4 ? 0 : isLost(amp) ? 2 : 1),
    },
    says: ({ results: [amp] }) => `With ${fixed(equationsEach(amp), 1)} equations for each, ${fate(amp)}.`,
    holds: ({ results: [amp] }) => isLost(amp),
    task: {
      goal: `Get below −30 dB with fewer than ${FEW_EQUATIONS} equations for each.`,
      check({ results: [amp] }) {
        if (!isRecovered(amp)) return { text: 'The letters are still lost.', holds: false };
        const holds = equationsEach(amp) < FEW_EQUATIONS;
        return { text: holds ? 'Recovery sets in all at once.' : 'Recovered. Now try fewer.', holds };
      },
    },
  },
]);
