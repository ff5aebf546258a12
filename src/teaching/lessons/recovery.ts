import { type CurveResult, finalMse } from '../../run/results.ts';
import { fixed, levelText, percentText } from '../../run/text.ts';
import { describeEnd, isLost, isRecovered, itemAt, PLAIN_AMP } from './findings.ts';
import { lesson } from './lesson.ts';

const tex = String.raw;
const RUN = `solvers=amp&n=4096&${PLAIN_AMP}`;
const FEW_EQUATIONS = 2.8;

function equationsEach({ spec: { settings } }: CurveResult): number {
  return settings.delta / (settings.prior === 'bg' ? settings.mu : 1);
}

export const recovery = lesson(
  'recovery',
  'Recovering a sparse signal',
  [
    {
      number: 1,
      title: 'Too few equations',
      text: 'We estimate N unknowns x from M measurements y, given the random matrix A. The noise n is weak. First let every entry of x be Gaussian, so that x is not sparse. The chart compares AMP with the least-norm solution, the smallest x that fits y.',
      brief: 'We estimate N unknowns from M noisy linear measurements, at first with no sparsity.',
      formula: tex`\begin{gathered} \y{y} = A\x{x} + n,\qquad \delta = M/N \\ \text{MSE} = \|\output{\hat x} - \x{x}\|^2/N \end{gathered}`,
      symbols: [
        [tex`\output{\hat x}`, 'an estimate of x'],
        [
          tex`\text{MSE}`,
          'its mean squared error. In dB it is 10 log₁₀ MSE, so guessing zero gives 0 dB, and lower is better',
        ],
      ],
      notes: [
        tex`The entries of x have mean 0 and variance 1, and those of n are Gaussian with variance $\sigma^2$. The signal-to-noise ratio $1/\sigma^2$ is 35 dB here. A ratio in decibels is $10 \log_{10}$ of it.`,
        tex`A maps a subspace of dimension N − M, its null space, to zero. A Gaussian x has the same variance in every direction, and its part in the null space is independent of y. So no algorithm has an expected MSE below $(N - M)/N = 1 - \delta$.`,
      ],
      assumptions:
        'The theory of AMP is for a matrix of independent Gaussian entries of variance 1/M. These runs use a fast random transform with the same singular values.',
      link: `${RUN}&T=20&prior=gaussian&tab=signal`,
      panels: [{ show: 'signal' }],
      controls: ['delta'],
      ranges: { delta: [0.1, 0.9] },
      prediction: {
        question: 'The chart has δ = 0.9. With δ = 0.5, how much of x can be recovered?',
        options: ['Almost none', 'About half', 'Almost all'],
        setup: { link: 'delta=0.9' },
        answer: ({ results: [amp] }) => Math.round(2 * Math.max(0, 1 - finalMse(amp))),
        why: () => 'M equations fix x in M of its N directions, and a Gaussian x gives no hint about the others.',
      },
      says: ({ results: [amp] }) =>
        `A does not measure ${percentText(Math.max(0, 1 - amp.spec.settings.delta))} of the directions, and AMP’s MSE is ${percentText(finalMse(amp))} of that of guessing zero.`,
      holds: ({ results: [amp] }) => Math.abs(finalMse(amp) - (1 - amp.spec.settings.delta)) < 0.05,
    },
    {
      number: 2,
      title: 'A sparse prior fills the gap',
      text: 'What we know of x before measuring is a probability distribution, called the prior. Now the prior is Bernoulli–Gaussian: most entries are exactly zero, and the rest are Gaussian. With δ = 0.5 as before, the equations are enough. The non-zero entries are laid out as letters, which AMP does not know. Press play.',
      brief: 'When nine entries in ten are zero, half as many equations as unknowns are enough.',
      formula: tex`{\x{x_i} \sim \begin{cases} 0 & \text{with probability } 1 - \mu \\ \mathcal N(0,\, 1/\mu) & \text{otherwise} \end{cases}}`,
      symbols: [
        [tex`\mu`, 'the fraction of non-zero entries, here 0.1'],
        [tex`\mathcal N(0, v)`, 'a Gaussian of mean 0 and variance v'],
      ],
      notes: [
        tex`The variance $1/\mu$ keeps the mean square of an entry at 1, whatever μ is. AMP is told this distribution, but not which entries are zero.`,
        'Each pixel shows the size of one entry. The least-norm solution ignores the prior, so it does no better than before.',
      ],
      link: `${RUN}&T=20&signal=picture&tab=signal&at=2`,
      panels: [{ show: 'signal', curves: [0] }],
      controls: [],
      timeline: true,
      says({ results: [amp] }, moment) {
        const { t, item } = itemAt(amp.mse, moment.t);
        return `At iteration t = ${t} the MSE is ${levelText(item)}. ${describeEnd(amp)}.`;
      },
      holds: ({ results: [amp] }) => amp.mse[0] > 0.1 && isRecovered(amp),
    },
    {
      number: 5,
      title: 'Bayes’ rule gives the denoiser',
      text: 'Take an easier problem: we observe one entry x directly, as r = x + Gaussian noise. Bayes’ rule combines the prior with r into the posterior distribution of x. Its mean is the estimate with the least MSE, and is called the denoiser η. A small r is probably noise, and is sent to nearly zero, while a large one is kept.',
      brief: 'The denoiser is the posterior mean: it suppresses small inputs and keeps large ones.',
      formula: tex`\begin{gathered} p(\x{x} \mid \input{r}) \propto p(\x{x})\, e^{-(\input{r} - \x{x})^2/2\tau^2} \\ \denoiser{\eta}(\input{r}) = \mathrm E[\x{x} \mid \input{r}] \end{gathered}`,
      symbols: [
        [tex`p(\x{x}),\ p(\x{x} \mid \input{r})`, 'the prior and the posterior'],
        [tex`\mathrm E[\x{x} \mid \input{r}]`, 'the posterior mean'],
        [tex`\tau^2`, 'the variance of the noise in r'],
      ],
      notes: [
        tex`If x is zero, r has the Gaussian density $f_0$ of variance $\tau^2$. If not, it has the Gaussian density $f_1$ of variance $1/\mu + \tau^2$. By Bayes’ rule, x is non-zero with probability $$P(r) = \frac{\mu f_1(r)}{\mu f_1(r) + (1 - \mu) f_0(r)}.$$`,
        tex`A non-zero x has the conditional mean $r/(1 + \mu\tau^2)$, so $$\eta(r) = \frac{P(r)\, r}{1 + \mu\tau^2}.$$`,
        'This curve is the only place where AMP uses the prior. Move along the time line: as τ falls, the flat part narrows, and fewer non-zero entries are lost in it. The histogram shows square roots of counts, so that the rare large inputs can be seen.',
      ],
      link: `${RUN}&T=12&tab=denoiser&at=3`,
      panels: [{ show: 'denoiser' }],
      controls: [],
      timeline: true,
      needs: ['denoising'],
      says({ denoising: [frames] }, moment) {
        const { t, item } = itemAt(frames, moment.t);
        return `In AMP’s iteration ${t}, τ = ${Number(item.noise.toPrecision(2))}, and η shrinks ${percentText(item.shrunkShare)} of the inputs to less than half their size.`;
      },
      holds: ({ denoising: [frames] }) => frames.every(({ shrunkShare }) => shrunkShare > 0.85 && shrunkShare < 0.99),
    },
    {
      number: 3,
      title: 'AMP’s iteration',
      text: 'AMP turns y into that easier problem, again and again. Its linear stage multiplies the residual by Aᴴ, a matched filter, to get an r_t that behaves like x plus Gaussian noise. Then it denoises each entry.',
      brief: 'AMP alternates a linear stage, which gives x plus Gaussian noise, with the denoiser.',
      formula: tex`\begin{aligned} \linear{z_t} &= \y{y} - A\output{\hat x_{t-1}} + \memory{b_t\, z_{t-1}} \\ \input{r_t} &= \output{\hat x_{t-1}} + A^{\mathsf H} \linear{z_t} \\ \output{\hat x_t} &= \denoiser{\eta}(\input{r_t}),\qquad \memory{b_{t+1}} = \langle \denoiser{\eta'}(\input{r_t}) \rangle/\delta \end{aligned}`,
      symbols: [
        [tex`\linear{z_t}`, 'the residual: the part of y not yet explained. Both it and $\\hat x$ start at 0'],
        [tex`\memory{b_t z_{t-1}}`, 'the Onsager term, which keeps the correlation (corr) of r_t − x with x near 0'],
        [tex`\langle \eta' \rangle`, 'the divergence: η’s slope, averaged over the entries'],
        [tex`A^{\mathsf H}`, 'the conjugate transpose. A product with A or Aᴴ is a matvec'],
      ],
      notes: [
        tex`AMP starts from $\hat x_0 = 0$ and $z_0 = 0$. The denoiser needs the variance of the noise in $r_t$, which AMP estimates as $$\tau_t^2 = \|z_t\|^2/M.$$ The paper on memory AMP, which the second course follows, writes $v^\gamma_t$ for it.`,
        tex`The columns of A have about unit norm, so $A^{\mathsf H}A$ is the identity plus many small random entries. The first input, $r_1 = A^{\mathsf H}y$, is therefore x plus a sum of many small terms, which is nearly Gaussian. Later the estimate depends on A, and only the Onsager term keeps this true. It has a lesson of its own.`,
        'An iteration costs two matvecs, and no matrix is inverted.',
      ],
      assumptions: 'A is large, with independent entries of mean 0 and variance 1/M, or behaves like such a matrix.',
      link: `${RUN}&T=12&signal=picture&tab=diagram&algebra=off&at=3`,
      panels: [{ show: 'diagram' }],
      controls: [],
      timeline: true,
      needs: ['inspect'],
      says({ inspect: [frames] }, moment) {
        const { t, item } = itemAt(frames, moment.t);
        return `In iteration ${t} the denoiser takes the MSE from ${levelText(item.error.variance)} to ${levelText(item.mse)}.`;
      },
      holds: ({ results: [amp], inspect: [frames] }) =>
        frames.every(({ mse, error }, i) => mse < error.variance && amp.matvecs[i] === 2 * (i + 1)),
    },
    {
      number: 4,
      title: 'How few is too few?',
      text: 'If we knew which entries were non-zero, one equation for each of them would be enough. AMP must also find their positions, and so it needs more.',
      brief: 'AMP needs more than one equation for each non-zero entry, because it must also find them.',
      formula: tex`\frac{\delta}{\mu} = \frac{\text{equations}}{\text{non-zero entries}}`,
      notes: [
        'The change from failure to recovery is abrupt, and is called a phase transition. Just above it AMP needs many iterations. The lessons on state evolution and on phase transitions show where it lies, and why.',
      ],
      link: `${RUN}&T=40&delta=0.15&signal=picture&tab=signal`,
      panels: [{ show: 'signal', curves: [0] }],
      controls: ['delta'],
      ranges: { delta: [0.1, 0.4] },
      prediction: {
        question: 'The picture has δ/μ = 4. What will AMP make of the letters with δ/μ = 1.5?',
        options: ['They are as sharp as before', 'They are a little noisier', 'Most of them are lost'],
        setup: { link: 'delta=0.4' },
        answer: ({ results: [amp] }) => (finalMse(amp) < 1e-4 ? 0 : isLost(amp) ? 2 : 1),
        why: () =>
          'With so few equations the noise in r_t stays nearly as large as a typical non-zero entry, and hides it.',
      },
      says: ({ results: [amp] }) => `With δ/μ = ${fixed(equationsEach(amp), 1)}, ${describeEnd(amp)}.`,
      holds: ({ results: [amp] }) => isLost(amp),
      task: {
        goal: `Choose δ so that δ/μ is below ${FEW_EQUATIONS} and the MSE is below −30 dB.`,
        check({ results: [amp] }) {
          if (!isRecovered(amp)) return { text: 'The MSE is still too high.', holds: false };
          const holds = equationsEach(amp) < FEW_EQUATIONS;
          return {
            text: holds
              ? 'Recovery sets in abruptly: this is a phase transition.'
              : 'AMP recovers x. Now try a smaller δ.',
            holds,
          };
        },
      },
    },
  ],
  {
    recap: [
      tex`In $y = Ax + n$ with $\delta = M/N < 1$, the measurements leave part of x undetermined. A sparse prior can supply it.`,
      tex`For x observed in Gaussian noise, the estimate with the least MSE is the posterior mean, $\eta(r) = \mathrm E[x \mid r]$.`,
      'AMP alternates a matched filter on the residual with that denoiser. Its Onsager term keeps the denoiser’s input equal to x plus Gaussian noise.',
      'Recovery sets in abruptly as δ grows, at a value well above μ.',
    ],
    exercises: [
      {
        question: tex`Let the prior be $\mathcal N(0, 1)$, which is μ = 1. Find the denoiser for noise of variance $\tau^2$, and its MSE.`,
        answer: tex`The posterior is proportional to $e^{-x^2/2 - (r - x)^2/2\tau^2}$. Completing the square gives a Gaussian with mean $\eta(r) = r/(1 + \tau^2)$ and variance $\tau^2/(1 + \tau^2)$, which is the MSE. This denoiser is linear, so it cannot pick out any entries.`,
      },
      {
        question: tex`AMP’s first input is $r_1 = A^{\mathsf H}y$. If A has independent Gaussian entries of variance 1/M, and there is no noise, about what variance does $r_1 - x$ have? Evaluate it for δ = 0.5.`,
        answer: tex`Each diagonal entry of $A^{\mathsf H}A$ is about 1, and each other entry has variance 1/M. So an entry of $r_1 - x$ is a sum of about N terms of variance 1/M, and $\tau_1^2 \approx N/M = 1/\delta$. For δ = 0.5 that is 2, or 3 dB, as the diagram shows at t = 1.`,
      },
    ],
    sources: ['donoho-maleki-montanari-2009', 'bayati-montanari-2011', 'krzakala-2012'],
  },
);
