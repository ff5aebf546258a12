import { toDecibels } from '../../numerics/decibels.ts';
import type { Point } from '../../run/points.ts';
import { type CurveResult, converges, finalMse } from '../../run/results.ts';
import { fixed, levelText, percentText } from '../../run/text.ts';
import { describeArrival, decibelsApart, describeEnd, isRecovered } from './findings.ts';
import { lesson } from './lesson.ts';

const tex = String.raw;
const RUN = 'spectrum=iid&tab=denoiser';
const ALPHAS = [0.9, 2.5] as const;
const FAILED_DB = -20;

const lastPoint = ({ trials }: CurveResult): Point | undefined => trials[0]?.points.at(-1);
const rounded = (value = 0): string => String(Number(value.toPrecision(2))).replace('-', '−');
const lambdaText = (result: CurveResult): string => `λ = ${rounded(lastPoint(result)?.values['\\lambda'])}`;
const iterationsOf = (result: CurveResult): number => (converges(result) && result.reach?.iteration) || Infinity;

/** For a second run, after a sentence that has said what the first one arrived at. */
function alsoArrival(first: CurveResult, second: CurveResult): string {
  const both = converges(first) && converges(second);
  return `${describeArrival(first)}. ${both ? `${second.label} does so at iteration ${iterationsOf(second)}` : describeArrival(second)}.`;
}

export const lasso = lesson(
  'lasso',
  'The LASSO, from ISTA to AMP',
  [
    {
      number: 1,
      title: 'Sparsity and the ℓ₁ norm',
      text: 'Suppose that we know x is sparse, but not its distribution. The LASSO (least absolute shrinkage and selection operator) estimates x from y = Ax + n by trading the fit to y against the ℓ₁ norm, a penalty that sets many entries exactly to zero. The least-norm solution (top) minimises the sum of squares, and is not sparse. The LASSO’s solution (bottom) comes from FISTA, an algorithm of step 4.',
      brief: 'The LASSO penalises the ℓ₁ norm, which sets many entries of the estimate exactly to zero.',
      formula: tex`{\output{\hat x} = \arg\min_u\ \tfrac12 \|\y{y} - Au\|^2 + \lambda \|u\|_1}`,
      symbols: [
        [tex`\|u\|_1`, 'the sum of $|u_i|$ over a candidate u'],
        [tex`\lambda`, 'the weight of that penalty'],
        [tex`\text{MSE}`, 'the mean squared error of $\\hat x$, in dB'],
      ],
      notes: [
        'To count the non-zero entries would be the direct penalty, but minimising that count is NP-hard in general. The ℓ₁ norm is convex, so every local minimum of this cost is a global one.',
        tex`Let $g = A^{\mathsf H}(y - A\hat x)$. The optimality (Karush–Kuhn–Tucker) conditions are $$g_i = \lambda \operatorname{sign} \hat x_i \ \text{ if } \hat x_i \ne 0, \qquad |g_i| \le \lambda \ \text{ if } \hat x_i = 0.$$ The second is an inequality, which is why exact zeros are common.`,
        'Raise λ, and the small errors vanish. But the true entries shrink towards zero too: that is the bias of the LASSO.',
      ],
      assumptions:
        'Throughout this lesson x is real, a fraction μ = 0.1 of its N entries are non-zero, and there are M = N/2 measurements unless a slider changes that. A is a fast random transform with the singular values of a Gaussian matrix.',
      link: 'solvers=fista&n=4096&T=400&spectrum=iid&lambda=0.3&tab=signal',
      panels: [{ show: 'signal' }],
      controls: ['lambda'],
      ranges: { lambda: [0.01, 7] },
      says: ({ results: [fista] }) =>
        `With ${lambdaText(fista)}, ${percentText(1 - (lastPoint(fista)?.divergence ?? 0))} of the estimate’s entries are exactly zero, and its MSE is ${levelText(finalMse(fista))}.`,
      holds: ({ results: [fista] }) => converges(fista) && (lastPoint(fista)?.divergence ?? 1) < 0.4,
    },
    {
      number: 2,
      title: 'Soft thresholding',
      text: 'With a single unknown, observed directly as r, the LASSO has a closed form called soft thresholding. It sets r to zero if |r| is below the threshold θ, and otherwise moves it towards zero by θ. The solvers in this lesson use this curve as their denoiser η. With one unknown θ is λ. The chart comes from the next step’s solver, whose θ is λ times its step size.',
      brief: 'Soft thresholding solves the LASSO in one unknown: it zeroes small inputs and shrinks the rest.',
      formula: tex`\begin{aligned} \denoiser{\eta}(\input{r};\, \theta) &= \arg\min_u\ \tfrac12 (\input{r} - u)^2 + \theta |u| \\ &= \operatorname{sign}(\input{r}) \max(|\input{r}| - \theta,\, 0) \end{aligned}`,
      symbols: [
        [tex`\input{r}`, 'one entry of the denoiser’s input'],
        [tex`\theta`, 'the threshold'],
      ],
      notes: [
        tex`For $u > 0$ the derivative of the cost is $u - r + \theta$, which vanishes at $u = r - \theta$. That is positive only if $r > \theta$. Likewise $u = r + \theta$ if $r < -\theta$. Between the two the minimum is at the corner, $u = 0$.`,
        tex`This map is called the proximal operator of $\theta|u|$. For a complex r it is $r \max(0,\, 1 - \theta/|r|)$, which shrinks the modulus and keeps the phase.`,
      ],
      link: `solvers=ista&n=4096&T=100&lambda=3&${RUN}`,
      panels: [{ show: 'denoiser' }],
      controls: ['lambda'],
      ranges: { lambda: [1, 7] },
      needs: ['denoising'],
      says({ denoising: [frames] }) {
        const { threshold, slope } = frames[frames.length - 1];
        return `The threshold is θ = ${rounded(threshold)}, and ${percentText(1 - slope)} of the inputs fall within it and become zero.`;
      },
      holds: ({ denoising: [frames] }) => frames.every(({ threshold = 0, slope }) => threshold > 0 && slope < 0.2),
    },
    {
      number: 3,
      title: 'ISTA: a gradient step, then a threshold',
      text: 'The iterative shrinkage-thresholding algorithm, ISTA, solves the full problem. It takes a gradient step that reduces ‖y − Ax̂‖², and then soft-thresholds every entry. It always converges, but with the small λ that gives a low error it is slow. Raise λ, and it arrives sooner at a worse solution.',
      brief: 'ISTA alternates a gradient step with soft thresholding, and converges slowly when λ is small.',
      formula: tex`\begin{aligned} \linear{z_t} &= \y{y} - A\output{\hat x_{t-1}} \\ \output{\hat x_t} &= \denoiser{\eta}(\output{\hat x_{t-1}} + s A^{\mathsf H} \linear{z_t};\ s\lambda) \end{aligned}`,
      symbols: [
        [tex`\output{\hat x_t}`, 'the estimate at iteration t, from $\\hat x_0 = 0$'],
        [tex`\linear{z_t}`, 'the residual'],
        [tex`A^{\mathsf H}`, 'the conjugate transpose of A'],
        [tex`s`, 'the step size: 1 over the largest eigenvalue of $A^{\\mathsf H}A$'],
      ],
      notes: [
        tex`With this s, the quadratic term is at most its tangent at $\hat x_{t-1}$ plus $\|u - \hat x_{t-1}\|^2/2s$. Minimising that bound plus $\lambda\|u\|_1$ separates into one problem for each entry, which soft thresholding solves. So the cost never rises, and its excess over the minimum is $O(1/t)$.`,
        tex`The gradient cannot change the part of the estimate that A maps to zero. Only the threshold can, and it moves an entry by at most $s\lambda$ an iteration. That is why the time grows as λ falls.`,
        'λ is fixed here. In practice one starts with a large λ and lowers it gradually, which is called continuation, and speeds up both ISTA and FISTA.',
      ],
      link: `solvers=ista&T=2000&lambda=0.015&${RUN}`,
      panels: [{ show: 'mse' }],
      controls: ['lambda'],
      ranges: { lambda: [0.01, 1] },
      says: ({ results: [ista] }) => `With ${lambdaText(ista)}, ${describeArrival(ista)}.`,
      holds: ({ results: [ista] }) => converges(ista) && iterationsOf(ista) > 1000,
    },
    {
      number: 4,
      title: 'FISTA: add momentum',
      text: 'Fast ISTA, or FISTA, takes the same step from a point that is extrapolated along the last change of the estimate. This is Nesterov’s momentum. An iteration costs the same as before, and far fewer are needed. The momentum makes the estimate overshoot, so after it first arrives the error ripples before it settles. In these 400 iterations ISTA has hardly begun.',
      brief: 'FISTA takes ISTA’s step from an extrapolated point, and needs far fewer iterations.',
      formula: tex`\begin{aligned} u_t &= \output{\hat x_{t-1}} + \memory{\beta_t (\hat x_{t-1} - \hat x_{t-2})} \\ \output{\hat x_t} &= \denoiser{\eta}\big(u_t + s A^{\mathsf H} (\y{y} - A u_t);\ s\lambda\big) \end{aligned}`,
      symbols: [
        [tex`u_t`, 'the extrapolated point'],
        [tex`\memory{\beta_t}`, 'the momentum, which rises from 0 towards 1'],
      ],
      notes: [
        tex`The momentum follows a fixed schedule, with $\beta_1 = 0$ and $q_1 = 1$: $$q_t = \frac{1 + \sqrt{1 + 4q_{t-1}^2}}{2}, \qquad \beta_t = \frac{q_{t-1} - 1}{q_t}.$$`,
        tex`Beck and Teboulle proved that the cost then exceeds its minimum by $O(1/t^2)$, against ISTA’s $O(1/t)$, for every matrix A. The chart shows the error from the true x, not that cost, so a curve can dip below the solution’s line on its way.`,
      ],
      link: `solvers=ista,fista&T=400&lambda=0.015&${RUN}`,
      panels: [{ show: 'mse' }],
      controls: ['lambda'],
      ranges: { lambda: [0.01, 1] },
      says: ({ results: [ista, fista] }) => alsoArrival(fista, ista),
      holds: ({ results: [ista, fista] }) => iterationsOf(fista) < 200 && !converges(ista),
    },
    {
      number: 5,
      title: 'AMP: add the Onsager term',
      text: 'AMP with soft thresholding, here called AMP-LASSO, adds one term to ISTA’s residual: the Onsager term. With it, the step size can be 1, and the threshold can follow the noise that is left.',
      brief: 'AMP adds the Onsager term to ISTA’s residual, and lets the threshold follow the noise.',
      formula: tex`\begin{aligned} \linear{z_t} &= \y{y} - A\output{\hat x_{t-1}} + \memory{b_t\, z_{t-1}} \\ \output{\hat x_t} &= \denoiser{\eta}(\output{\hat x_{t-1}} + A^{\mathsf H} \linear{z_t};\ \alpha \tau_t) \end{aligned}`,
      symbols: [
        [tex`\memory{b_t}`, 'the non-zero entries of $\\hat x_{t-1}$, counted and divided by M, the length of y'],
        [tex`\tau_t`, 'the noise in η’s input, $\\|z_t\\|/\\sqrt M$'],
        [tex`\alpha`, 'the threshold, in multiples of $\\tau_t$'],
      ],
      notes: [
        tex`This is the iteration of the last lesson with another denoiser. There $b_t = \langle \eta' \rangle/\delta$, where $\langle \cdot \rangle$ is the mean over the entries and $\delta = M/N$. The slope of soft thresholding is 1 where an entry survives and 0 elsewhere, so that mean is a count.`,
        'The Onsager term keeps the denoiser’s input equal to x plus Gaussian noise. So the threshold can start high, while that noise is large, and fall with it.',
        'The slider sets α. ISTA and FISTA are given the λ that belongs to it, as the next step explains. All three make one product with A and one with Aᴴ an iteration.',
      ],
      assumptions:
        'A is large and behaves like a matrix of independent entries of variance 1/M. On other matrices AMP can diverge, while ISTA and FISTA always converge.',
      link: `solvers=ista,fista,amp-lasso&T=300&alpha=1.15&${RUN}`,
      panels: [{ show: 'mse' }],
      controls: ['alpha'],
      ranges: { alpha: ALPHAS },
      prediction: {
        question: 'How many iterations will AMP need, against FISTA’s?',
        options: ['About as many', 'About half', 'About a sixth'],
        setup: { link: 'solvers=ista,fista' },
        answer({ results: [, fista, amp] }) {
          const ratio = iterationsOf(amp) / iterationsOf(fista);
          return ratio < 0.3 ? 2 : ratio < 0.7 ? 1 : 0;
        },
        why: () => 'Each iteration cuts the error by a steady factor, since the threshold falls with the noise.',
      },
      says: ({ results: [, fista, amp] }) => alsoArrival(amp, fista),
      holds: ({ results: [, fista, amp] }) => converges(fista) && 5 * iterationsOf(amp) < iterationsOf(fista),
    },
    {
      number: 6,
      title: 'Why the answer is the same',
      text: 'Once AMP has settled, z = y − Ax̂ + bz, so its residual is the plain one divided by 1 − b. Its update is then ISTA’s with another step size, and has the same fixed point, an estimate that the update leaves unchanged: the LASSO’s solution for the λ below. Without the Onsager term, its step of size 1 is too long to converge, unless the threshold is high.',
      brief: 'A fixed point of AMP is the LASSO’s solution for λ = ατ(1 − b).',
      formula: tex`\lambda = \alpha \tau\, (1 - \memory{b})`,
      symbols: [[tex`z,\ \tau,\ \memory{b}`, 'the values at which $z_t$, $\\tau_t$ and $b_t$ settle']],
      notes: [
        tex`At a fixed point, $$\hat x = \eta\Big(\hat x + \frac{A^{\mathsf H}(y - A\hat x)}{1 - b};\ \alpha\tau\Big).$$ This is ISTA’s update with $s = 1/(1 - b)$ and $s\lambda = \alpha\tau$. For any $s > 0$, a fixed point of that update meets the LASSO’s optimality conditions. The argument needs $b < 1$, and holds on any matrix.`,
        'FISTA needs its λ before it starts. It is given the value that state evolution, the subject of a later lesson, predicts for large N. The value at which this one run of AMP settles differs from that a little.',
      ],
      link: `solvers=fista,amp-lasso&T=300&alpha=1.5&${RUN}`,
      panels: [{ show: 'mse' }],
      controls: ['alpha', 'onsager'],
      ranges: { alpha: ALPHAS },
      says: ({ results: [fista, amp] }) =>
        `${describeEnd(amp)}${converges(amp) && amp.spec.settings.onsager ? `, where the formula gives ${lambdaText(amp)}` : ''}. With ${lambdaText(fista)}, ${describeEnd(fista)}.`,
      holds: ({ results: [fista, amp] }) => converges(amp) && decibelsApart(finalMse(fista), finalMse(amp)) < 0.3,
    },
    {
      number: 7,
      title: 'What knowing the prior gains',
      text: 'Soft thresholding knows only that x is sparse. It shrinks even the large entries, and lets some noise through. The curve named AMP is the same iteration with the posterior mean as its denoiser, which uses the true distribution of x, its prior. It reaches a lower error, and works with fewer measurements.',
      brief: 'With the posterior mean in place of the threshold, AMP reaches a lower error from fewer measurements.',
      formula: tex`{\mathrm E[\x{x} \mid \input{r}] \ \text{ in place of }\ \denoiser{\eta}(\input{r};\, \alpha\tau_t)}`,
      symbols: [
        [tex`\mathrm E[\x{x} \mid \input{r}]`, 'the mean of an entry of x, given r'],
        [tex`\delta`, 'measurements for each unknown, M/N'],
      ],
      notes: [
        'Of all denoisers, the posterior mean has the least mean squared error, so no choice of α closes the gap. In return the LASSO needs no prior. The α used here is the minimax one: it is best against the worst signal with this fraction of non-zero entries.',
        'Without noise, and with a tenth of the entries non-zero, the LASSO needs δ above 0.33, and AMP with this prior needs δ above 0.21. The lesson on phase transitions draws both limits.',
      ],
      link: `solvers=amp-lasso,amp&T=60&${RUN}`,
      panels: [{ show: 'mse' }],
      controls: ['delta'],
      ranges: { delta: [0.15, 0.8] },
      says({ results: [soft, bayes] }) {
        const gain = toDecibels(finalMse(soft) / finalMse(bayes));
        return `${describeEnd(soft)}, and ${describeEnd(bayes)}.${gain > 0.05 && gain < 200 ? ` The prior gains ${fixed(gain, 1)} dB.` : ''}`;
      },
      holds: ({ results: [soft, bayes] }) => isRecovered(soft) && finalMse(soft) > 4 * finalMse(bayes),
      task: {
        goal: 'Find a δ at which AMP gets below −30 dB, while the LASSO stays above −20 dB.',
        check({ results: [soft, bayes] }) {
          if (!isRecovered(bayes)) return { text: 'There are too few measurements for either.', holds: false };
          const holds = toDecibels(finalMse(soft)) > FAILED_DB;
          return { text: holds ? 'Only the prior recovers x here.' : 'The LASSO is still below −20 dB.', holds };
        },
      },
    },
  ],
  {
    recap: [
      tex`The LASSO minimises $\tfrac12\|y - Au\|^2 + \lambda\|u\|_1$. It gives a sparse estimate without knowing the distribution of x.`,
      'ISTA alternates a gradient step with soft thresholding, and FISTA adds momentum. Both converge on any matrix.',
      tex`On a large matrix of independent entries, the Onsager term takes AMP to the same solution in far fewer iterations. Its threshold $\alpha\tau$ stands for $\lambda = \alpha\tau(1 - b)$.`,
      'Where the prior is known, the posterior mean gives a lower error than any threshold, and needs fewer measurements.',
    ],
    exercises: [
      {
        question: tex`Soft-threshold $r = (3,\, -0.4,\, -1.5,\, 0.9)$ at $\theta = 1$. If there are M = 3 measurements, what is the next Onsager coefficient b?`,
        answer: tex`The result is $(2,\, 0,\, -0.5,\, 0)$. Two entries are non-zero, so $b = 2/3$.`,
      },
      {
        question:
          'AMP-LASSO with α = 1.14 and δ = 0.5 settles at τ = 0.030, with 33% of the estimate’s entries non-zero. Which λ should FISTA be given to find the same estimate? Why can AMP not settle at a solution of the LASSO with 60% of them non-zero?',
        answer: tex`Here $b = 0.33/0.5 = 0.66$, so $\lambda = 1.14 \times 0.030 \times 0.34 \approx 0.012$. With 60%, b would be 1.2 and λ negative. Indeed a unique solution of the LASSO never has more non-zero entries than there are measurements.`,
      },
    ],
    sources: [
      'tibshirani-1996',
      'daubechies-defrise-de-mol-2004',
      'beck-teboulle-2009',
      'donoho-maleki-montanari-2009',
      'bayati-montanari-2012',
    ],
  },
);
