// What every solver of the general gradient formulation (59) has in common: its equations, its diagram and its cost.
import { stepsText } from '../parts.ts';
import { DAMPED_OUTPUT } from '../shared/nle.ts';
import type { Solver } from '../solver.ts';
import { gradientMamp, type Variant } from './loop.ts';

/** `rule` names the step, and gives its coefficients in TeX. An iteration takes 2I matvecs, and `moreMatvecs`. */
export function gradientFamily(
  variant: Variant,
  rule: { name: string; tex: string },
  moreMatvecs = 1,
): Omit<Solver, 'label' | 'summary' | 'hue'> {
  const { warmStart, hasMomentum, fitted } = variant;
  // Without a warm start there is one ω, and no memory.
  const weights = warmStart ? '\\memory' : '\\linear';
  return {
    family: 'gradient',
    group: 'Gradient methods',
    reads: fitted ? ['L', 'I', 'precision'] : ['L', 'I', 'precision', 'sum', 'basis', 'eig'],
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
