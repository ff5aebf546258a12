import { converges, type CurveResult } from '../../run/results.ts';
import { countText, fixed, levelText, percentText } from '../../run/text.ts';
import type { Evidence } from '../evidence.ts';
import type { Moment } from '../scene.ts';
import {
  describeArrival,
  describeEnd,
  forecast,
  isLost,
  isRecovered,
  itemAt,
  noisesAt,
  describeLevel,
  TYPICAL,
} from './findings.ts';
import { type Ending, lesson } from './lesson.ts';
import { INVARIANT_MATRIX, symbols } from './memory-symbols.ts';

const tex = String.raw;
const RUN = `${TYPICAL}&kappa=100`;
const LOOP = 'signal=picture&tab=diagram&algebra=off';

const iterationsOf = ({ reach }: CurveResult): number => reach?.iteration ?? Infinity;

function chosenLoop({ results }: Evidence, { t, view }: Moment): string {
  const result = results[view.focus - 1] ?? results[0];
  return `At t = ${itemAt(result.mse, t).t}, ${describeLevel(result, t)}.`;
}

const ENDING: Ending = {
  recap: [
    'OAMP, or VAMP, alternates a linear MMSE estimate with a denoiser. Its inverse levels the gains of an ill-conditioned matrix.',
    'The extrinsic step keeps the errors of the two stages orthogonal. If the right singular vectors of A are random, r_t then behaves as x plus Gaussian noise, which gives OAMP a state evolution.',
    tex`Memory AMP replaces the inverse with one warm-started gradient step in each iteration. The iterate then depends on every earlier estimate, so orthogonality needs the memory sum $\sum_i p_{t,i} x_i$.`,
    'With damping, memory AMP reaches OAMP’s MSE from matvecs alone, given the eigenvalues of AAᴴ or estimates of the traces w_k.',
  ],
  exercises: [
    {
      question: tex`Let $AA^{\mathsf H} = I/\delta$, where δ = M/N < 1, so that κ = 1. Show that OAMP needs no inverse, and find $\tau_t^2$.`,
      answer: tex`The inverse is the scalar $1/(1/\delta + \rho_t)$, and $\varepsilon_t = \delta/(1 + \delta\rho_t)$. So $r_t = x_t + A^{\mathsf H}(y - Ax_t)$, the matched filter, and $\tau_t^2 = v_t(1/\varepsilon_t - 1) = \sigma^2 + v_t(1 - \delta)/\delta$.`,
    },
    {
      question:
        'The eigenvalues of AAᴴ lie between 0.002 and 18, and ρ_t = 0.1. Find the spectral radius, the largest size of an eigenvalue, of B and of θ_t B. About how many steps shrink the error of gradient descent tenfold?',
      answer: tex`Here $\lambda^\dagger \approx 9$, so B has the spectral radius 9, and its powers grow. The step size is $\theta_t \approx 1/9.1$, so $\theta_t B$ has the spectral radius 0.989, and its powers shrink. The slowest component needs $\ln 0.1/\ln 0.989 \approx 200$ steps.`,
    },
  ],
  sources: ['ma-ping-2017', 'rangan-schniter-fletcher-2019', 'liu-huang-kurkoski-2022', 'huang-liu-kurkoski'],
};

export const conditioning = lesson(
  'conditioning',
  'OAMP and memory AMP',
  [
    {
      number: 1,
      title: 'An ill-conditioned matrix',
      text: 'We want a sparse signal x, one that is mostly zeros, from the measurements y = Ax + n, with M = N/2. Approximate message passing (AMP), below, was derived for a matrix of independent Gaussian entries. Real matrices are often **ill-conditioned**: the condition number κ, the largest singular value divided by the smallest, is large.',
      brief: 'AMP was derived for a Gaussian matrix, but real matrices often have a large condition number κ.',
      formula: tex`\begin{aligned} z_t &= y - A\hat x_{t-1} + \memory{b_t z_{t-1}} \\ \output{\hat x_t} &= \denoiser{\eta}(\hat x_{t-1} + A^{\mathsf H} z_t) \end{aligned}`,
      symbols: symbols(
        'A',
        'n',
        'output',
        [
          tex`z_t,\ \memory{b_t}`,
          'the residual, and the weight of its Onsager term, which keeps the error of η’s input Gaussian',
        ],
        'mse',
      ),
      notes: [
        tex`AMP sets $b_t = \langle \eta' \rangle N/M$, where $\langle \eta' \rangle$ is the mean derivative of the denoiser in the last iteration. For a Gaussian matrix, this one term cancels the correlation between the estimate and A, and the denoiser’s input behaves as x plus Gaussian noise. Other singular values leave a correlation with every earlier iteration, which the term does not cancel.`,
      ],
      assumptions:
        'A tenth of the entries of x are Gaussian, and the rest are zero. The singular values of A fall geometrically, and tr AAᴴ = N.',
      link: `solvers=amp&${RUN}&T=30&goal=off&tab=spectrum`,
      panels: [{ show: 'spectrum' }, { show: 'mse' }],
      controls: ['kappa'],
      ranges: { kappa: [1, 100] },
      prediction: {
        question: 'Here κ is 2. What will AMP do on the same signal when κ is 100?',
        options: ['It still recovers x', 'It gets part of the way', 'It does worse than guessing zero'],
        setup: { link: 'kappa=2' },
        answer: ({ results: [amp] }) => (amp.failure ? 2 : isRecovered(amp) ? 0 : 1),
        why: () =>
          'The Onsager term fits only a Gaussian matrix. Here each iteration amplifies the error in the directions of the largest singular values.',
      },
      says: ({ results: [amp] }) => `At κ = ${amp.spec.settings.kappa}, ${describeEnd(amp)}.`,
      holds: ({ results: [amp] }) => amp.status === 'diverged',
    },
    {
      number: 2,
      title: 'OAMP’s two stages',
      text: '**Orthogonal AMP** (OAMP) is essentially the same algorithm as vector AMP (VAMP). Its linear stage makes the linear minimum-MSE (LMMSE) estimate, with a matrix inverse and two matvecs, or products with A or Aᴴ. Its nonlinear stage is the denoiser, followed by the extrinsic step, which is the last line below.',
      brief: 'Orthogonal AMP (OAMP, or VAMP) alternates a linear MMSE estimate with a denoiser.',
      formula: tex`\begin{aligned} \linear{u_t} &= \linear{(AA^{\mathsf H} + \rho_t I)^{-1}} (\y{y} - A \correction{x_t}) \\ \input{r_t} &= \correction{x_t} + \linear{A^{\mathsf H} u_t}/\varepsilon_t, \qquad \output{\hat x_t} = \denoiser{\eta}(\input{r_t}) \\ \correction{x_{t+1}} &= (\output{\hat x_t} - \denoiser{\langle \eta' \rangle}\, \input{r_t}) \,/\, (1 - \denoiser{\langle \eta' \rangle}) \end{aligned}`,
      symbols: symbols(
        'x',
        'r',
        'rho',
        [tex`\linear{u_t},\ I`, 'the solution of a linear system, and the identity'],
        'divergence',
      ),
      notes: [
        tex`The iteration starts from $x_1 = 0$ and $v_1 = 1$. If x were Gaussian with the mean $x_t$ and the covariance $v_t I$, its posterior mean would be $x_t + A^{\mathsf H} u_t$. That estimate leans towards $x_t$, and dividing its step by $$\varepsilon_t = \tfrac1N \operatorname{tr}\, A^{\mathsf H} (AA^{\mathsf H} + \rho_t I)^{-1} A$$ removes the bias. The paper writes $v^\gamma$ for $\tau^2$, and $v^\phi$ for v.`,
      ],
      assumptions: INVARIANT_MATRIX,
      link: `solvers=amp,oamp&${RUN}&T=20&${LOOP}&focus=2`,
      panels: [{ show: 'diagram' }],
      controls: ['focus', 'algebra'],
      timeline: true,
      says: chosenLoop,
      holds: ({ results: [amp, oamp] }) => isRecovered(oamp) && isLost(amp),
    },
    {
      number: 6,
      title: 'Why OAMP needs an inverse',
      text: 'The linear stage multiplies the part of x − x_t along each eigenvector of AᴴA by a gain g, and adds it to x_t. Wherever g differs from 1, the error of x_t leaks into r_t. The mean gain must be 1, and half of the gains are 0, in the null space of A. So the best that the rest, drawn here, can do is all to be 2. AMP’s matched filter, Aᴴ alone, has a gain proportional to λ, which varies by the factor κ². The inverse levels the gain wherever λ exceeds ρ_t, which minimises τ_t².',
      brief: 'The inverse levels the gain across the eigenvalues, which minimises the error of r_t.',
      formula: tex`\begin{aligned} \tau_t^2 &= v_t \big\langle (g - 1)^2 \big\rangle_\lambda + \sigma^2 \big\langle g^2/\lambda \big\rangle_\lambda \\ g(\lambda) &\propto \lambda/(\lambda + \rho_t) \quad \text{for LMMSE} \end{aligned}`,
      symbols: symbols('lambda', [
        tex`\langle \cdot \rangle_\lambda`,
        'the mean over all N eigenvalues, with g²/λ = 0 where λ = 0',
      ]),
      notes: [
        tex`Write $r_t = x_t + Q(y - Ax_t)$, where $QA = g(A^{\mathsf H}A)$. Then $$r_t - x = (I - QA)(x_t - x) + Qn,$$ and the two terms have the two variances above. Minimising their sum subject to $\langle g \rangle_\lambda = 1$ makes $g \cdot (v_t + \sigma^2/\lambda)$ a constant, which is the LMMSE gain. As the estimate improves, $\rho_t$ grows, and the filter gives up the directions in which the noise dominates.`,
      ],
      assumptions:
        'The error of x_t is independent of the noise, and is spread evenly over the eigenvectors. The next step shows how OAMP keeps it so.',
      link: `solvers=oamp&${RUN}&T=20&tab=gain&at=1`,
      panels: [{ show: 'gain' }],
      controls: ['kappa'],
      ranges: { kappa: [2, 1000] },
      timeline: true,
      needs: ['gains'],
      says({ gains: [frames] }, moment) {
        const { t, item } = itemAt(frames, moment.t);
        return `At t = ${t}, τ² is ${levelText(item.lmmse.inputVariance)} with the inverse, and would be ${levelText(item.matched.inputVariance)} with the matched filter.`;
      },
      holds: ({ gains: [[{ lmmse, matched }]] }) => matched.inputVariance > 5 * lmmse.inputVariance,
    },
    {
      number: 7,
      title: 'Orthogonal errors',
      text: 'Each error is drawn as a line from the true x. To hold again at t + 1, the formula for τ² needs the error of x_{t+1} to be orthogonal to that of r_t. But the denoiser lets part of r_t − x through, so its own error makes an acute angle with it. The **extrinsic**, or divergence-free, step moves directly away from r_t until the angle is 90°. It gives up a little accuracy to do so.',
      brief: 'The extrinsic step moves away from r_t until the new error is orthogonal to the old one.',
      formula: tex`\begin{aligned} \big\langle (\input{r_t} - x)(\output{\hat x_t} - x) \big\rangle &\approx \langle \eta' \rangle\, \tau_t^2 \\ \big\langle (\input{r_t} - x)(\correction{x_{t+1}} - x) \big\rangle &\approx 0 \end{aligned}`,
      symbols: symbols('mean', 'divergence', 'r'),
      notes: [
        tex`If $r = x + e$, where e is Gaussian with the variance $\tau^2$ and independent of x, Stein’s lemma says that $$\mathrm E[e\, f(r)] = \tau^2\, \mathrm E[f'(r)].$$ With $f = \eta$ this is the first line. The function $\eta(r) - \langle \eta' \rangle r$ is divergence-free: its mean derivative is zero, which gives the second. The linear stage has the same property, since $\langle g \rangle_\lambda = 1$ means that $I - QA$ has zero trace.`,
      ],
      assumptions:
        'The entries are real, and the equalities become exact as N grows. The picture is the plane through x, r_t and the estimate, with this run’s true lengths and angles.',
      link: `solvers=oamp&${RUN}&T=20&tab=extrinsic&at=2`,
      panels: [{ show: 'extrinsic' }],
      controls: [],
      timeline: true,
      needs: ['inspect'],
      says({ inspect: [frames] }, moment) {
        const { t, item } = itemAt(frames, moment.t);
        return `At t = ${t}, the angle at x is ${fixed(item.posterior.degrees, 0)}° after the denoiser, and ${fixed(item.extrinsic.degrees, 0)}° after the extrinsic step.`;
      },
      holds: ({ inspect: [frames] }) =>
        frames.every(({ posterior, extrinsic }) => posterior.degrees < 80 && Math.abs(extrinsic.degrees - 90) < 6),
    },
    {
      number: 8,
      title: 'OAMP’s state evolution',
      text: 'Because the errors stay orthogonal and the right singular vectors of A are random, r_t behaves as x plus Gaussian noise, whatever the singular values are. Each stage is then described by one number, the variance of its error. This recursion for the two variances, the **state evolution**, predicts the MSE of every iteration (the dots) without running the algorithm.',
      brief: 'r_t behaves as x plus Gaussian noise, so a recursion for two variances predicts the whole run.',
      formula: tex`\begin{aligned} \varepsilon_t &= \big\langle \lambda/(\lambda + \sigma^2/v_t) \big\rangle_\lambda \\ \tau_t^2 &= v_t\, (1/\varepsilon_t - 1) \\ 1/v_{t+1} &= 1/{\operatorname{mmse}(\tau_t^2)} - 1/\tau_t^2 \end{aligned}`,
      symbols: symbols(
        [tex`\operatorname{mmse}(\tau^2)`, 'the denoiser’s MSE in Gaussian noise of variance τ²'],
        [tex`\langle \cdot \rangle_\lambda`, 'the mean over the N eigenvalues λ'],
        'x',
        'r',
      ),
      notes: [
        tex`The first two lines give the variance of r_t with the LMMSE gain put in. The third is the inverse Pythagorean theorem in the triangle of errors: the error of the posterior mean is the altitude of a right triangle with the legs $\tau_t$ and $\sqrt{v_{t+1}}$. If the recursion has only one fixed point, the replica method, a heuristic from statistical physics, predicts that no estimator has a smaller MSE.`,
      ],
      assumptions: INVARIANT_MATRIX,
      link: `solvers=oamp&${RUN}&T=20&se=on&tab=transfer`,
      panels: [{ show: 'mse' }],
      controls: ['kappa'],
      ranges: { kappa: [1, 1000] },
      needs: ['evolution'],
      says: ({ results: [oamp], evolution: [predicted] }) =>
        `${describeEnd(oamp)}, and ${forecast(oamp, predicted).text}.`,
      holds: ({ results: [oamp], evolution: [predicted] }) => forecast(oamp, predicted).holds,
    },
    {
      number: 9,
      title: 'Gradient descent in place of the inverse',
      text: 'The inverse costs about M²N operations, and a matvec at most MN. So **gradient-descent memory AMP** (GD-MAMP) approaches OAMP’s u_t by gradient descent: one step in each iteration, with a warm start from the last u. Press play. The gain starts as the matched filter’s, and levels out, from the right, until it lies on the LMMSE gain.',
      brief: 'One warm-started gradient step in each iteration gradually builds up the inverse.',
      formula: tex`\begin{gathered} \linear{u_t} = \theta_t B\, \linear{u_{t-1}} + \xi_t\, (y - A x_t) \\ B = \lambda^\dagger I - AA^{\mathsf H}, \quad \theta_t = 1/(\lambda^\dagger + \rho_t) \end{gathered}`,
      symbols: symbols('B', 'theta'),
      notes: [
        tex`With $z = y - Ax_t$, OAMP’s u minimises $\tfrac12 u^{\mathsf H}(AA^{\mathsf H} + \rho I)u - \operatorname{Re} z^{\mathsf H}u$. A gradient step of the size θ is $$u + \theta\big(z - (AA^{\mathsf H} + \rho I)u\big) = \theta B u + \theta z.$$ The iteration matrix θB has a spectral radius below 1, although that of B may be far above 1. GD-MAMP gives z a weight $\xi_t$ of its own, chosen to minimise $\tau_t^2$. The target moves too: $\rho_t$ grows as the estimate improves, which makes the system better conditioned.`,
      ],
      link: `solvers=gd&${RUN}&T=80&tab=gain&at=15`,
      panels: [{ show: 'gain' }],
      controls: [],
      timeline: true,
      needs: ['gains'],
      says({ gains: [frames] }, moment) {
        const { t, item } = itemAt(frames, moment.t);
        return `After ${countText(t, 'gradient step')}, the gain differs from the LMMSE gain by ${percentText(item.distance)}, in root mean square over the eigenvalues.`;
      },
      holds: ({ gains: [frames] }) => frames[0].distance > 1 && itemAt(frames, Infinity).item.distance < 0.05,
    },
    {
      number: 3,
      title: 'The memory sum',
      text: 'OAMP’s u_t depends on x_t alone, so the one term x_t keeps the error of r_t orthogonal to that of x_t. GD-MAMP’s u_t continues from u_{t−1}, and so depends on every earlier estimate. The correction therefore needs one term for each of them. This **memory sum** gives memory AMP its name; the denoiser and the extrinsic step are OAMP’s.',
      brief: 'u_t depends on every earlier estimate, so the correction needs one term for each of them.',
      formula: tex`\input{r_t} = \frac{1}{\varepsilon_t} \Big( \linear{A^{\mathsf H} u_t} + \memory{\sum_{i=1}^{t} p_{t,i}\, x_i} \Big)`,
      symbols: symbols(
        'p',
        [tex`\varepsilon_t`, 'the sum of those weights; every other one is too small to see'],
        'zeta',
        [tex`\text{corr}`, 'the size of the correlation, which should be near 0'],
      ),
      notes: [
        tex`OAMP’s linear stage has the same form, with $p_{t,t} = \varepsilon_t$ and no other weight. Restarting gradient descent from zero in each iteration would also need no memory, but it would throw the earlier steps away, and would need many steps in every iteration to do as well as OAMP.`,
      ],
      link: `solvers=gd,oamp&${RUN}&T=80&${LOOP}&focus=1&at=30`,
      panels: [{ show: 'diagram' }],
      controls: ['focus'],
      timeline: true,
      says: chosenLoop,
      holds: ({ results: [memory, oamp] }) => converges(memory) && iterationsOf(memory) > iterationsOf(oamp),
    },
    {
      number: 10,
      title: 'Why every earlier estimate enters',
      text: 'Unrolling the gradient steps shows that Aᴴu_t contains the error of each x_i, with the weight p_{t,i}. The memory sum cancels every x_i, and leaves a multiple of x plus noise. With partial memory, GD-MAMP-P keeps only the last ℓ terms, here one, so the old errors stay in its r_t.',
      brief: 'Each earlier error is in Aᴴu_t with the weight p_{t,i}, and stays in r_t unless it is cancelled.',
      formula: tex`\begin{gathered} \linear{A^{\mathsf H} u_t} = \textstyle\sum_{i=1}^{t} \memory{p_{t,i}}\, (x - x_i) + \text{noise} \\ \memory{p_{t,i}} = \xi_i\, \theta_{i+1} \cdots \theta_t\, w_{t-i} \end{gathered}`,
      symbols: symbols('w', [tex`\text{noise}`, 'a part that is uncorrelated with x and with every error x_i − x']),
      notes: [
        tex`Since $y - Ax_i = A(x - x_i) + n$, $$u_t = \sum_{i=1}^t \xi_i\, \theta_{i+1} \cdots \theta_t\, B^{t-i} \big(A(x - x_i) + n\big).$$ Split each matrix $A^{\mathsf H} B^k A$ into $w_k I$ and a remainder with zero trace. The first part passes $x - x_i$ straight through. The remainder, whose eigenvectors are random, turns it into uncorrelated noise.`,
      ],
      assumptions: INVARIANT_MATRIX,
      link: `solvers=gd,partial:memory=1&${RUN}&T=80&tab=memory&at=40`,
      panels: [{ show: 'memory', curves: [0], title: 'The weights of GD-MAMP' }, { show: 'mse' }],
      controls: [],
      timeline: true,
      needs: ['inspect'],
      says(evidence, moment) {
        const { t, noises } = noisesAt(evidence, moment.t);
        const [whole, newest] = noises.map(({ correlationWithSignal }) => fixed(Math.abs(correlationWithSignal), 2));
        return `At t = ${t}, the correlation of r_t − x with the oldest error, x_1 − x, has the size ${whole} with the whole sum, and ${newest} with one term.`;
      },
      holds: ({ results: [whole, newest] }) => converges(whole) && isLost(newest),
    },
    {
      number: 4,
      title: 'Damping',
      text: 'While the inverse is unfinished, a new estimate can be worse than the last one. **Damping** replaces it with a weighted average of itself and the L − 1 estimates before it, so L = 1 is no damping. The weights sum to 1, and minimise the error variance. The dotted line is OAMP’s state evolution.',
      brief: 'Damping averages the last L estimates, with the weights that minimise the error variance.',
      formula: tex`\begin{gathered} x_{t+1} = [x_{t-L+2}, \dots, x_t, \correction{\phi_t}]\; \damping{\zeta} \\ \damping{\zeta} = V^{-1} \mathbf 1 \,/\, (\mathbf 1^{\mathsf T} V^{-1} \mathbf 1) \end{gathered}`,
      symbols: symbols(
        [tex`\correction{\phi_t}`, 'the output of the extrinsic step'],
        [tex`V,\ \mathbf 1`, 'the L × L covariance of the errors, estimated from the residuals, and a vector of ones'],
      ),
      notes: [
        tex`The average has the error variance $\zeta^{\mathsf H} V \zeta$, and a Lagrange multiplier for $\mathbf 1^{\mathsf T}\zeta = 1$ gives the minimiser above. Keeping x_t unchanged is one of the candidates, so for L > 1 the variance v_t cannot rise, and the state evolution converges. V is estimated from inner products of the residuals $y - Ax_i$.`,
      ],
      link: `solvers=gd,gd:L=1&${RUN}&T=80&tab=transfer&focus=1`,
      panels: [{ show: 'mse' }],
      controls: ['L'],
      ranges: { L: [1, 5] },
      prediction: {
        question: 'This run has L = 3. What will GD-MAMP do with no damping?',
        options: ['It fails to recover x', 'It converges later', 'It converges sooner'],
        setup: { link: 'solvers=gd' },
        answer: ({ results: [damped, bare] }) => (isLost(bare) ? 0 : iterationsOf(bare) > iterationsOf(damped) ? 1 : 2),
        why: () =>
          'Without damping, nothing stops the error variance from rising, and each poor estimate stays in the memory of all later iterations.',
      },
      says: ({ results: [damped, bare] }) =>
        `Without damping, ${describeEnd(bare, 'GD-MAMP')}. With L = ${damped.spec.settings.L}, ${describeArrival(damped, 'it')}.`,
      holds: ({ results: [damped, bare] }) => isLost(bare) && converges(damped),
    },
    {
      number: 5,
      title: 'Three solvers on one matrix',
      text: 'AMP’s iterations are cheap, but it fails on an ill-conditioned matrix. OAMP converges in a few iterations, but needs a matrix inverse. GD-MAMP reaches the same MSE from matvecs alone, and needs more iterations as κ grows. Below, O( ) gives the operations in one iteration for a dense matrix, up to a constant factor.',
      brief: 'GD-MAMP reaches OAMP’s MSE without an inverse, and needs more iterations as κ grows.',
      formula: tex`\begin{array}{ll} \text{AMP} & O(MN) \\ \text{OAMP} & O(M^2 N + M^3) \\ \text{GD-MAMP} & O(MN + Nt) \end{array}`,
      notes: [
        'OAMP can instead compute one singular value decomposition (SVD) of A at about that cost, after which an iteration costs O(MN). The runs here know the SVD from the way that A was drawn.',
        'GD-MAMP is given the eigenvalues of AAᴴ here, for λ† and the traces w_k. Without them it estimates both from a random vector, which costs about two more matvecs in each iteration.',
      ],
      link: `solvers=amp,oamp,gd&${RUN}&T=80&goal=off&tab=spectrum`,
      panels: [{ show: 'mse' }],
      controls: ['kappa'],
      ranges: { kappa: [1, 100] },
      says: ({ results: [amp, , memory] }) => `${describeEnd(amp)}, and ${describeArrival(memory)}.`,
      holds: ({ results: [amp, oamp, memory] }) => isLost(amp) && isRecovered(oamp) && converges(memory),
      task: {
        goal: 'Choose κ so that AMP fails, while GD-MAMP needs at most twice as many iterations as OAMP.',
        check({ results: [amp, oamp, memory] }) {
          if (isRecovered(amp)) return { text: 'AMP still recovers x.', holds: false };
          if (!converges(memory) || !oamp.reach) return { text: 'GD-MAMP does not reach OAMP’s MSE.', holds: false };
          return {
            text: `OAMP takes ${countText(oamp.reach.iteration, 'iteration')}.`,
            holds: iterationsOf(memory) <= 2 * oamp.reach.iteration,
          };
        },
      },
    },
  ],
  ENDING,
);
