import { max } from 'd3-array';
import { converges } from '../../run/results.ts';
import { percentText, powerText } from '../../run/text.ts';
import { describeArrival, itemAt, PAPER, matvecsToConverge, describeCosts, TYPICAL } from './findings.ts';
import { type Ending, lesson } from './lesson.ts';
import { symbols } from './memory-symbols.ts';

const tex = String.raw;
const RUN = `${TYPICAL}&x=matvecs`;
const CLUSTERS = `${TYPICAL}&spectrum=two-level&kappa=100&I=3&T=30`;
const BUDGET = 90;

const peakOf = (gain: Float64Array): number => Math.log10(max(gain, Math.abs) || 1);

const ENDING: Ending = {
  recap: [
    'Without an inverse, the gain of a linear stage is a polynomial in λ. Conjugate directions fit it to the eigenvalues faster than gradient descent does.',
    'The polynomial can be huge where there are no eigenvalues, so it is best stored in a basis that is orthogonal over the eigenvalues themselves.',
    'CAMP and RI-AMP keep the errors Gaussian with a longer Onsager term. They too need every earlier iteration.',
  ],
  exercises: [
    {
      question: tex`$AA^{\mathsf H}$ has only the eigenvalues 1 and 3. Write $(AA^{\mathsf H} + I)^{-1}$ as a polynomial in $AA^{\mathsf H}$.`,
      answer: tex`The polynomial must be 1/2 at 1, and 1/4 at 3, so $(5 - \lambda)/8$ will do. Its other values do not matter. This is why conjugate gradients solve a fixed system with two distinct eigenvalues in two steps.`,
    },
    {
      question: tex`Let $P_0 = 1, P_1, P_2, \dots$ be orthogonal under the weights $\lambda_m/N$ at the eigenvalues $\lambda_m$. Show that ω is a single term.`,
      answer: tex`For j > 0, the sum $\sum_m \lambda_m P_j(\lambda_m)/N$ is the inner product of $P_j$ with $P_0$, which is zero. So $\omega = c_0 \sum_m \lambda_m/N$, and nothing can cancel.`,
    },
  ],
  sources: ['huang-liu-kurkoski', 'hestenes-stiefel-1952', 'takeuchi-2021', 'venkataramanan-2022'],
};

export const beyond = lesson(
  'beyond',
  'Past the paper',
  [
    {
      number: 1,
      title: 'Two clusters of singular values',
      text: 'The paper of Huang, Liu and Kurkoski ends with **WS-CG-VAMP**. It replaces gradient descent with warm-started conjugate gradients, a faster way to solve a linear system. Its memory weights, written ω, sum a polynomial D over the eigenvalues, and D must be stored in some basis. The **Chebyshev** polynomials are orthogonal over a whole interval, and the **Lanczos** ones over the eigenvalues alone. Here the eigenvalues form two clusters.',
      brief: 'The same algorithm fails or succeeds, according to the basis in which it stores its polynomials.',
      formula: tex`\memory{\omega} = \tfrac1N \sum_m \lambda_m D(\lambda_m), \quad D = \sum_j c_j P_j`,
      symbols: symbols(
        [tex`\lambda_m`, 'the eigenvalues of AAᴴ'],
        ['D', 'the polynomial that the steps have applied to one earlier residual'],
        [tex`P_j,\ c_j`, 'the basis polynomials, and the coefficients'],
        [tex`\text{(r)}`, 'a cheaper, equivalent form of the solver'],
      ),
      notes: [
        'Each iteration takes three conjugate-gradient steps, and each step raises the degree of D by one. The two runs are identical in exact arithmetic. Both bases are this project’s own derivations; the paper uses the powers of λ.',
        PAPER,
      ],
      link: `solvers=wscg-r:basis=chebyshev,wscg-r:basis=lanczos&${CLUSTERS}&tab=spectrum`,
      panels: [{ show: 'spectrum' }, { show: 'mse' }],
      controls: ['kappa'],
      ranges: { kappa: [10, 1000] },
      says: ({ results: [chebyshev, lanczos] }) =>
        `In the Chebyshev basis ${describeArrival(chebyshev, 'it')}. In the Lanczos basis ${describeArrival(lanczos, 'it')}.`,
      holds: ({ results: [chebyshev, lanczos] }) => chebyshev.status === 'diverged' && converges(lanczos),
    },
    {
      number: 5,
      title: 'The polynomial is huge in the gap',
      text: 'The gain is the same polynomial in either basis. The solver controls it only at the eigenvalues, so it is free to be huge in the gap. Chebyshev coefficients must describe the gap too, so they are huge. Huge terms then add up to a small ω, which uses up the computer’s 16 digits. The Lanczos polynomials are built so that Σ λ_m P_j(λ_m) = 0 for j > 0. Only P₀ = 1 is left in ω, so there is nothing to cancel.',
      brief: 'A polynomial that is huge in the gap has huge Chebyshev coefficients, which cancel in ω.',
      formula: tex`\memory{\omega} = c_0 \cdot \tfrac1N \textstyle\sum_m \lambda_m \quad \text{in the Lanczos basis}`,
      symbols: symbols('gain'),
      notes: [
        tex`The gain is $g(\lambda) = \lambda \sum_i D_i(\lambda)/\varepsilon_t$, with one polynomial $D_i$ for each earlier residual. Chebyshev polynomials are at most 1 in size on the interval, so the sizes of a polynomial’s coefficients add up to at least its largest value there. Their rounding errors are about 10⁻¹⁶ of that, while ω is of the order of the values at the eigenvalues.`,
        tex`The Lanczos polynomials are orthogonal under the weights $\lambda_m/N$, which are those of ω. So $\sum_m \lambda_m P_j(\lambda_m)$, the inner product of $P_j$ with $P_0$, is zero for j > 0.`,
      ],
      link: `solvers=wscg-r:basis=lanczos&${CLUSTERS}&tab=gain&at=7`,
      panels: [{ show: 'gain' }],
      controls: ['kappa'],
      ranges: { kappa: [10, 1000] },
      timeline: true,
      needs: ['gains'],
      says({ gains: [frames] }, moment) {
        const {
          t,
          item: { own },
        } = itemAt(frames, moment.t);
        return `At t = ${t}, the gain is at most ${powerText(peakOf(own.filter((_, i) => i % (own.length - 1) === 0)))} at the two ends, and its largest size in the interval is ${powerText(peakOf(own))}.`;
      },
      holds: ({ gains: [frames] }, { t }) => peakOf(itemAt(frames, t).item.own) > 14,
    },
    {
      number: 6,
      title: 'Conjugate directions',
      text: 'Gradient descent, in CR-GD-MAMP, must take steps that are safe for the largest eigenvalue, so it levels the gain at the small ones slowly. In our own variant, Conjugate MAMP, each direction is **conjugate** to the last, meaning orthogonal in the inner product of W, and the step along it is the best one. Here x is Gaussian, so the denoiser learns nothing, and both solve the same fixed system Wu = y.',
      brief: 'Conjugate directions level the gain much faster than gradient descent does.',
      formula: tex`\begin{aligned} d &\leftarrow e - d\; (d^{\mathsf H} W e)/(d^{\mathsf H} W d) \\ u &\leftarrow u + d\; (d^{\mathsf H} e)/(d^{\mathsf H} W d) \end{aligned}`,
      symbols: symbols(
        ['W', 'σ²I + v_t AAᴴ, the matrix to invert'],
        [tex`e,\ d`, 'the residual $y - Ax_t - Wu$, and the direction'],
        [tex`\leftarrow`, 'is set to'],
      ),
      notes: [
        tex`The first line makes $d^{\mathsf H} W d_{\text{old}} = 0$, so a step along d does not undo the last one. The second is an exact line search. On a fixed system this is the method of conjugate gradients. After t steps, gradient descent has levelled the gain down to about $\lambda_{\max}/t$, and conjugate gradients down to about $\lambda_{\max}/t^2$.`,
      ],
      link: `solvers=cr,cd&${RUN}&prior=gaussian&kappa=30&T=25&tab=gain&focus=2&at=16`,
      panels: [
        { show: 'gain', curves: [0] },
        { show: 'gain', curves: [1] },
      ],
      controls: ['kappa'],
      ranges: { kappa: [10, 100] },
      timeline: true,
      needs: ['gains'],
      says({ gains }, { t }) {
        const [descent, conjugate] = gains.map((frames) => percentText(itemAt(frames, t).item.distance));
        return `The gain differs from the LMMSE gain by ${descent} with gradient descent, and by ${conjugate} with conjugate directions.`;
      },
      holds: ({ gains: [descent, conjugate] }, { t }) =>
        itemAt(conjugate, t).item.distance < 0.6 * itemAt(descent, t).item.distance,
    },
    {
      number: 2,
      title: 'Conjugate steps at two matvecs',
      text: 'Back on a sparse signal, x_t and v_t change in every iteration, and the system with them. Conjugate MAMP, our own derivation, takes one conjugate step in each. It keeps Aᴴd from the last step, so the products with W need no further matvec, and an iteration costs two, as CR-GD-MAMP’s does. WS-CG-VAMP(r), here with one step in each iteration, needs three.',
      brief: 'Conjugate MAMP takes a conjugate step for the price of CR-GD-MAMP’s gradient step.',
      formula: tex`\begin{aligned} d^{\mathsf H} W e &= \sigma^2\, d^{\mathsf H} e \\ &\quad + v_t\, (A^{\mathsf H} d)^{\mathsf H} (A^{\mathsf H} e) \end{aligned}`,
      symbols: symbols([tex`e,\ d`, 'the residual of the system, and the direction']),
      notes: [
        'The two matvecs give e and Aᴴe. Since d and u are combinations of the residuals, Aᴴd and Aᴴu are the same combinations of the Aᴴe. The variances and the damping are CR-GD-MAMP’s, and the memory weights come from the Lanczos basis. It is an instance of the paper’s general formulation, and no outside code checks it.',
      ],
      link: `solvers=cr,wscg-r:basis=chebyshev,cd&${RUN}&kappa=100&T=80&tab=diagram&focus=3`,
      panels: [{ show: 'mse' }],
      controls: ['kappa'],
      ranges: { kappa: [20, 120] },
      says: ({ results }) => describeCosts(results),
      holds: ({ results: [cr, cg, cd] }) =>
        matvecsToConverge(cd) < Math.min(matvecsToConverge(cr), matvecsToConverge(cg)),
    },
    {
      number: 3,
      title: 'A longer Onsager term',
      text: 'There is another way to keep the errors Gaussian: keep AMP’s matched filter, and extend its Onsager term over all the earlier iterations. **Convolutional AMP** (CAMP) does so, and converges when κ is small. **Rotationally invariant AMP** (RI-AMP) also combines its earlier r_t with the best weights. It is fast, but needs a large N.',
      brief: 'CAMP and RI-AMP extend AMP’s Onsager term over all the earlier iterations.',
      formula: tex`z_t = y - A x_t + \memory{\sum_{i<t} b_{t,i}\, z_i}`,
      symbols: symbols([
        tex`z_t,\ \memory{b_{t,i}}`,
        'CAMP’s residual, and weights of either sign that depend on the eigenvalues and on the denoiser’s divergences',
      ]),
      notes: [
        'RI-AMP is our rearrangement of the published algorithm, whose variables lose their digits in double precision. CAMP is Takeuchi’s, with our own estimate of its variance. The formulas of both were derived or recalled, and not checked against the full articles. Lower N to 256 to see RI-AMP fail where Conjugate MAMP does not.',
      ],
      link: `solvers=cd,ri,camp&${RUN}&kappa=100&T=80&tab=diagram&focus=2`,
      panels: [{ show: 'mse' }],
      controls: ['kappa', 'n'],
      ranges: { kappa: [3, 200], n: [256, 8192] },
      says: ({ results }) => describeCosts(results),
      holds: ({ results: [cd, ri, camp] }) =>
        converges(cd) && matvecsToConverge(ri) <= matvecsToConverge(cd) && !converges(camp),
    },
    {
      number: 4,
      title: 'Damping CAMP',
      text: 'When κ is large, CAMP is unstable, like gradient descent with too large a step. Damping shortens each step, by keeping part of the last estimate. Too little damping leaves CAMP unstable, and too much makes it slow.',
      brief: 'Damping shortens CAMP’s steps, which makes it stable but slower.',
      formula: tex`x_{t+1} = \damping{\zeta}\, \hat x_t + (1 - \damping{\zeta})\, x_t`,
      symbols: symbols([
        tex`\damping{\zeta}`,
        'here one number: the weight of the denoiser’s new estimate; 1 is no damping',
      ]),
      notes: [
        'A damped estimate depends on all the earlier outputs of the denoiser, so the weights of the Onsager term change too. Carrying the damping through them is our own change to CAMP.',
      ],
      link: `solvers=camp&${RUN}&kappa=50&T=80&tab=diagram`,
      panels: [{ show: 'mse' }],
      controls: ['zeta'],
      ranges: { zeta: [0.1, 1] },
      says: ({ results: [camp] }) => `With ζ = ${camp.spec.settings.zeta}, ${describeArrival(camp)}.`,
      holds: ({ results: [camp] }) => !converges(camp),
      task: {
        goal: `Choose ζ so that CAMP reaches OAMP’s MSE within ${BUDGET} matvecs.`,
        check: ({ results: [camp] }) => ({
          text: converges(camp) ? `It takes ${matvecsToConverge(camp)} matvecs.` : 'It does not reach OAMP’s MSE.',
          holds: matvecsToConverge(camp) <= BUDGET,
        }),
      },
    },
  ],
  ENDING,
);
