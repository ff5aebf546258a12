import { stepsText } from '../parts.ts';
import { DAMPED_OUTPUT } from '../shared/nle.ts';
import type { Solver } from '../solver.ts';
import {
  descent,
  directCg,
  gradientMamp,
  momentumMethod,
  nesterov,
  reformulatedCg,
  type StepRule,
  type Variant,
} from './loop.ts';

const CG_RULE = {
  name: 'CG',
  tex: String.raw`\alpha = \|r\|^2/\langle p, W_t\, p\rangle,\quad \beta = \|r\|^2/\|r_{\text{last}}\|^2,\quad \eta = 0`,
};

// CG finds its own step size, and the Lanczos basis its own interval.
const WARM_CG: Variant = {
  inner: (system) => reformulatedCg(system, true),
  warmStart: true,
  hasMomentum: false,
  needsBound: (basis) => basis !== 'lanczos',
};

const withRule = (rule: StepRule, hasMomentum: boolean): Variant => ({
  inner: (system, eigenvalues) => momentumMethod(system, eigenvalues, rule),
  warmStart: true,
  hasMomentum,
  needsBound: () => true,
});

/** `rule` names the step, and gives its coefficients in TeX. An iteration takes 2I matvecs, and `moreMatvecs`. */
function family(variant: Variant, rule = CG_RULE, moreMatvecs = 1): Omit<Solver, 'label' | 'summary' | 'hue'> {
  const { warmStart, hasMomentum, fitted } = variant;
  // Without a warm start there is one ω, and no memory.
  const weights = warmStart ? '\\memory' : '\\linear';
  return {
    family: 'gradient',
    group: 'Gradient methods',
    reads: fitted ? ['L', 'I', 'precision'] : ['L', 'I', 'precision', 'basis', 'eig'],
    polynomials: { warmStart, hasMomentum },
    needsBound: variant.needsBound,
    equations: [
      String.raw`W_t = \sigma^2 I + v^\phi_t AA^{\mathsf H},\quad \linear{r} = \y{y} - \linear{A} \correction{x_t} - \linear{W_t (u + \eta\,\Delta u)}`,
      String.raw`\linear{p \leftarrow r + \beta p},\quad \linear{u \leftarrow u + \eta\,\Delta u + \alpha p} \quad (I \text{ times${warmStart ? '}' : ', from } u = p = 0'})`,
      rule.tex,
      fitted
        ? String.raw`V^\phi \memory{\omega_t} = \big(Z^{\mathsf H} u - \langle n, u\rangle\big)/N,\quad \varepsilon_t = \textstyle\sum_k \omega_{t,k}`
        : String.raw`${weights}{\omega_{t,k}} = ${weights}{\operatorname{tr}(A^{\mathsf H} D_{t,k} A)/N},\quad \varepsilon_t = \textstyle\sum_k \omega_{t,k}`,
      String.raw`\input{r_t} = \big(\linear{A^{\mathsf H} u} + ${weights}{\textstyle\sum_k \omega_{t,k}\, x_k}\big)/\varepsilon_t`,
      ...DAMPED_OUTPUT,
    ],
    loop: ({ innerIterations: I, dampingLength: L }) => ({
      linear: stepsText(I, rule.name),
      memory: warmStart ? 'estimates' : undefined,
      corrects: true,
      damps: L > 1 && 'output',
    }),
    solve: (system, options) => gradientMamp(variant, system, options),
    demand({ iterations, innerIterations }) {
      const kept = warmStart ? iterations : 1;
      const degree = fitted ? kept / 4 : kept * innerIterations;
      return {
        matvecs: (2 * innerIterations + moreMatvecs) * iterations,
        estimates: kept,
        residuals: fitted ? kept : 0,
        scalars: 2 * kept * degree,
        scalarOperations: (hasMomentum ? 4 : 2) * iterations * innerIterations * kept * degree,
        traces: fitted ? 0 : degree,
      };
    },
  };
}

export const wsCgDirect: Solver = {
  label: 'WS-CG-VAMP',
  summary: 'Warm-started conjugate gradients, written directly: 2I + 4 matvecs an iteration.',
  hue: 'indigo',
  evolvesAs: 'wscg-r',
  ...family({ ...WARM_CG, inner: directCg }, CG_RULE, 4),
};

export const wsCgReformulated: Solver = {
  label: 'WS-CG-VAMP(r)',
  summary: 'The same results as WS-CG-VAMP from 2I + 1 matvecs an iteration.',
  hue: 'rose',
  variants: [
    { overrides: { basis: 'chebyshev' }, summary: 'Beyond the paper: the same solver, without the cancellation.' },
    { overrides: { basis: 'lanczos' }, summary: 'Beyond the paper: no cancellation, even on a spectrum with gaps.' },
  ],
  ...family(WARM_CG),
};

export const wsCgApproximate: Solver = {
  label: 'WS-CG-VAMP(app)',
  summary:
    'Fits ω to the residuals, with no moments. Our own derivation, not checked against the article that the paper cites.',
  hue: 'olive',
  evolvesAs: 'wscg-r',
  needs: 'spectrum',
  ...family({ ...WARM_CG, fitted: true }),
};

export const gradientGd: Solver = {
  label: 'Gradient MAMP (GD)',
  summary: 'The general formulation with plain gradient steps.',
  hue: 'brown',
  ...family(withRule(descent, false), {
    name: 'gradient',
    tex: String.raw`\alpha = (\sigma^2 + v^\phi_t \lambda^\dagger)^{-1},\quad \beta = \eta = 0`,
  }),
};

export const gradientNesterov: Solver = {
  label: 'Gradient MAMP (Nesterov)',
  summary: 'The general formulation with Nesterov’s momentum.',
  hue: 'sky',
  ...family(withRule(nesterov, true), {
    name: 'Nesterov',
    tex: String.raw`\alpha = (\sigma^2 + v^\phi_t \lambda_{\max})^{-1},\quad \beta = 0,\quad \eta = \tfrac{\sqrt{\tilde\kappa} - 1}{\sqrt{\tilde\kappa} + 1}`,
  }),
};

export const epCg: Solver = {
  label: 'EP-CG',
  summary: 'Conjugate gradients restarted each iteration: no memory, and a worse fixed point.',
  hue: 'amber',
  ...family({ ...WARM_CG, inner: (system) => reformulatedCg(system, false), warmStart: false }),
};
