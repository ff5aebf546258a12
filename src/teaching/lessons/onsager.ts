import { fixed } from '../../run/text.ts';
import type { Evidence } from '../evidence.ts';
import { describeEnd, isLost, isPlainNoise, isRecovered, itemAt, noisesAt, PLAIN_AMP } from './findings.ts';
import { lesson } from './lesson.ts';

const tex = String.raw;
const RUN = `n=4096&${PLAIN_AMP}`;
const BOTH = 'solvers=amp,amp:onsager=off';
const TASK_DELTA = 0.9;

function bothFates({ results: [amp, without] }: Evidence): string {
  return `${describeEnd(amp)}. Without the term, ${describeEnd(without, 'it')}.`;
}

export const onsager = lesson(
  'onsager',
  'Why the Onsager term',
  [
    {
      number: 1,
      title: 'The denoiser sees Gaussian noise',
      text: 'AMP estimates x from M measurements y = Ax + n, where A is a known matrix and n is noise. Its denoiser is designed for an input that is x plus independent Gaussian noise. The bars are a histogram of the actual error of that input, and the curve is the Gaussian density that AMP assumes. Press play: the error shrinks and stays Gaussian.',
      brief: 'At every iteration the denoiser’s input is x plus Gaussian noise of a known variance.',
      formula: tex`\input{r_t} - \x{x} \sim \mathcal N(0,\, \tau_t^2),\qquad \tau_t^2 \approx \|\linear{z_t}\|^2/M`,
      symbols: [
        [tex`\input{r_t}`, 'the denoiser’s input at iteration t'],
        [tex`\mathcal N(0, \tau_t^2)`, 'Gaussian entries of mean 0 and variance $\\tau_t^2$'],
        [tex`\linear{z_t}`, 'the residual: the part of y not yet explained'],
      ],
      notes: [
        tex`AMP forms $r_t$ from its last estimate $\hat x_{t-1}$ and the residual. With the plain residual $y - A\hat x_{t-1}$ this would give $$r_t - x = (I - A^{\mathsf H}A)(\hat x_{t-1} - x) + A^{\mathsf H} n.$$`,
        tex`Each entry on the right is a sum of thousands of small terms, so the central limit theorem suggests a Gaussian. But it needs $\hat x_{t-1}$ to be independent of A, and $\hat x_{t-1}$ was computed from A. This lesson shows how AMP repairs that.`,
        tex`AMP never sees x, so it estimates $\tau_t^2$ from the residual. The memory AMP paper writes $v^\gamma_t$ for this variance.`,
      ],
      assumptions:
        'A is large, with independent Gaussian entries of variance 1/M. This run uses a fast random transform with the same singular values.',
      link: `solvers=amp&${RUN}&T=15&tab=error&at=2`,
      panels: [{ show: 'error', curves: [0] }],
      controls: [],
      timeline: true,
      needs: ['inspect'],
      says({ inspect: [frames] }, moment) {
        const { t, item } = itemAt(frames, moment.t);
        return `At t = ${t} the measured variance is ${fixed(item.error.variance / item.error.believed || 1, 2)} times the variance that AMP assumes.`;
      },
      holds: ({ inspect: [frames] }) => frames.every(({ error }) => isPlainNoise(error)),
    },
    {
      number: 2,
      title: 'The Onsager term',
      text: 'The three equations below are all of AMP. The residual includes a multiple of the previous residual, called the Onsager term. The chart shows the mean squared error (MSE) of the estimate.',
      brief: 'AMP adds a multiple of the previous residual, the Onsager term, to the new one.',
      formula: tex`\begin{aligned} \linear{z_t} &= \y{y} - A\output{\hat x_{t-1}} + \memory{b_t\, z_{t-1}} \\ \input{r_t} &= \output{\hat x_{t-1}} + A^{\mathsf H}\linear{z_t} \\ \output{\hat x_t} &= \denoiser{\eta}(\input{r_t}) \end{aligned}`,
      symbols: [
        [tex`\output{\hat x_t}`, 'the estimate of x, starting from 0'],
        [tex`\denoiser{\eta}`, 'the denoiser, applied to each entry'],
        [tex`A^{\mathsf H}`, 'the conjugate transpose of A'],
        [tex`\memory{b_t}`, 'the Onsager coefficient, a number'],
      ],
      notes: [
        tex`With $b_t = 0$ the iteration is a gradient step of size 1 on $\tfrac12\|y - Ax\|^2$, followed by the denoiser. Both runs have the same x, the same noise and the same dense Gaussian matrix.`,
        'The term is named after Lars Onsager, who subtracted a molecule’s own reaction field from the field that acts on it. Thouless, Anderson and Palmer made the same correction for spin glasses.',
      ],
      link: `${BOTH}&n=1024&T=30&matrix=gaussian&goal=off&tab=error`,
      panels: [{ show: 'mse' }],
      controls: [],
      prediction: {
        question: 'What happens to this run if the Onsager term is left out?',
        options: ['It fails to recover x', 'It reaches the same error, more slowly', 'It ends a little worse'],
        setup: { link: 'solvers=amp' },
        answer: ({ results: [, without] }) => (isLost(without) ? 0 : isRecovered(without) ? 1 : 2),
        why: () =>
          'Without the term the error of r_t is correlated with x, so the denoiser no longer gets the input that it was designed for.',
      },
      says: bothFates,
      holds: ({ results: [amp, without] }) => isRecovered(amp) && isLost(without),
    },
    {
      number: 3,
      title: 'Without it, the error depends on x',
      text: 'Here the non-zero entries of x form letters, and each picture shows the error $r_t - x$ of the denoiser’s input. With the Onsager term the error is independent of x, and looks like static. Without it the letters show through, because the estimate was computed from the same A that now multiplies it.',
      brief: 'Without the Onsager term the error of the denoiser’s input is correlated with x.',
      formula: tex`\text{correlation} = \frac{\x{x}^{\mathsf H}(\input{r_t} - \x{x})}{\|\x{x}\|\, \|\input{r_t} - \x{x}\|}`,
      notes: [
        tex`The two runs are identical at t = 1, because the first estimate, $\hat x_0 = 0$, does not depend on A. From t = 2 on, the run without the term has an error that is correlated with x, and the denoiser cannot tell it from signal.`,
        'Each picture is scaled to the size of its own error.',
      ],
      link: `${BOTH}&n=16384&${PLAIN_AMP}&T=10&signal=picture&tab=signal&picture=noise&at=2`,
      panels: [{ show: 'signal', curves: [0, 1] }],
      controls: [],
      timeline: true,
      needs: ['inspect'],
      says(evidence, moment) {
        const { t, noises } = noisesAt(evidence, moment.t);
        const [kept, dropped] = noises.map((noise) => fixed(noise.correlationWithSignal, 2));
        return `At t = ${t} the correlation of the error with x is ${kept} with the term, and ${dropped} without it.`;
      },
      holds(evidence, { t }) {
        const [kept, dropped] = noisesAt(evidence, t).noises;
        return isPlainNoise(kept) && Math.abs(dropped.correlationWithSignal) > 0.3;
      },
    },
    {
      number: 4,
      title: 'The Onsager coefficient',
      text: tex`The estimate $\hat x_{t-1}$ was computed from the residual $z_{t-1}$, so $A\hat x_{t-1}$ contains a copy of that residual, multiplied by $b_t$. Forming $y - A\hat x_{t-1}$ subtracts this copy. The Onsager term adds it back, and what is left behaves as if the estimate were independent of A.`,
      brief: 'The Onsager term cancels the copy of the previous residual that returns through the denoiser.',
      formula: tex`\memory{b_t} = \langle \denoiser{\eta'}(\input{r_{t-1}}) \rangle \,/\, \delta`,
      symbols: [
        [tex`\denoiser{\eta'}`, 'the derivative of the denoiser'],
        [tex`\langle \eta' \rangle`, 'its mean over the entries, called the divergence'],
        [tex`\delta`, 'M/N: measurements for each of the N unknowns'],
        [tex`\text{matvec}`, 'a product with A, or with the matched filter Aᴴ'],
      ],
      notes: [
        tex`Take real entries, and write z and r for $z_{t-1}$ and $r_{t-1}$. Measurement a adds the small term $A_{ai} z_a$ to $r_i$. Call the rest $\tilde r_i$, which is nearly independent of row a of A. To first order, $$\eta(r_i) \approx \eta(\tilde r_i) + \eta'(r_i)\, A_{ai} z_a.$$`,
        tex`Multiply by $A_{ai}$ and sum over i. Since $A_{ai}^2$ has the mean 1/M, $$(A\hat x_{t-1})_a \approx \sum_i A_{ai}\, \eta(\tilde r_i) + \frac{\langle\eta'\rangle}{\delta}\, z_a.$$ The sum is what an independent estimate would give, and the last term is $b_t z_a$.`,
      ],
      assumptions:
        'A has independent entries of mean 0 and variance 1/M. This argument is a heuristic; Bayati and Montanari give a proof for Gaussian entries.',
      link: `solvers=amp&${RUN}&T=15&tab=diagram&algebra=off&part=memory&at=4`,
      panels: [{ show: 'diagram' }],
      controls: ['onsager'],
      timeline: true,
      says({ results: [amp] }, moment) {
        const { t, item } = itemAt(amp.trials[0].points, moment.t);
        if (!amp.spec.settings.onsager) return `The copy is not cancelled, and ${describeEnd(amp)}.`;
        if (t === 1) return 'At t = 1 there is no earlier residual, so the term is zero.';
        const [b, { delta }] = [item.values.b_t, amp.spec.settings];
        return `The divergence was ${fixed(b * delta, 3)} at t = ${t - 1}, and δ is ${delta}, so at t = ${t} the coefficient is ${fixed(b, 2)}. The denoiser’s box shows the next divergence.`;
      },
      holds({ results: [amp] }) {
        const { delta, mu } = amp.spec.settings;
        return Math.abs((itemAt(amp.trials[0].points, Infinity).item.values.b_t * delta) / mu - 1) < 0.25;
      },
    },
    {
      number: 5,
      title: 'When the term matters less',
      text: 'The coefficient is the divergence divided by δ, so it shrinks as measurements are added. At δ = 0.5 the iteration fails without the Onsager term, but raise δ far enough and it succeeds. Compressed sensing is about small δ, where the term cannot be left out.',
      brief: 'The Onsager term matters most when measurements are few.',
      formula: tex`\memory{b_t} = \langle \denoiser{\eta'}(\input{r_{t-1}}) \rangle \,/\, \delta`,
      link: `${BOTH}&${RUN}&T=30&tab=error`,
      panels: [{ show: 'mse' }],
      controls: ['delta'],
      ranges: { delta: [0.25, 1.5] },
      says: bothFates,
      holds: ({ results: [amp, without] }) => isRecovered(amp) && isLost(without),
      task: {
        goal: `Find a δ below ${TASK_DELTA} at which the run without the term ends under −30 dB.`,
        check({ results: [, without] }) {
          const { delta } = without.spec.settings;
          if (!isRecovered(without)) return { text: `It does not get there at δ = ${delta}.`, holds: false };
          const holds = delta < TASK_DELTA;
          return {
            text: holds ? `It gets there at δ = ${delta}.` : `δ = ${delta} is enough. Now try a smaller one.`,
            holds,
          };
        },
      },
    },
  ],
  {
    recap: [
      tex`AMP’s residual is $z_t = y - A\hat x_{t-1} + b_t z_{t-1}$. Its last term is the Onsager term, with $b_t = \langle\eta'(r_{t-1})\rangle/\delta$.`,
      'The term cancels the effect of using the same matrix A at every iteration.',
      tex`For a large Gaussian matrix, the denoiser’s input $r_t$ then behaves as x plus independent Gaussian noise of variance $\tau_t^2$.`,
    ],
    exercises: [
      {
        question: tex`Soft thresholding sets a real entry to 0 if its size is below a threshold, and otherwise moves it towards 0 by that threshold. Find $b_t$ for this denoiser.`,
        answer: tex`The derivative is 1 where the output is not zero, and 0 elsewhere. If $\hat x_{t-1}$ has K non-zero entries, then $\langle\eta'\rangle = K/N$, so $b_t = K/M$.`,
      },
      {
        question: tex`A fraction 0.1 of the entries of x are not zero, and δ = 0.5. To what value does $b_t$ settle when the denoiser is the posterior mean and the noise is very small?`,
        answer: tex`The denoiser then passes the non-zero entries with a derivative near 1, and sets the others to 0 with a derivative near 0. So $\langle\eta'\rangle \approx 0.1$ and $b_t \approx 0.1/0.5 = 0.2$. Compare the last iteration of the step on the Onsager coefficient.`,
      },
    ],
    sources: ['donoho-maleki-montanari-2009', 'bayati-montanari-2011', 'thouless-anderson-palmer-1977'],
  },
);
