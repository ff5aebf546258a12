import { rowToNumbers } from '../numerics/formats/format.ts';
import { firstSlots } from '../numerics/linalg/vector-stack.ts';
import { mix, squaredDistance } from '../numerics/linalg/vectors.ts';
import { requireMeasuredVariance, requireNonZero } from './failure.ts';
import { BASES } from './parts/bases.ts';
import { DampedEstimate } from './parts/damped-estimate.ts';
import { GradientIteration } from './parts/gradient-iteration.ts';
import { NonlinearStage } from './parts/nonlinear-stage.ts';
import { type Orthogonaliser, PolynomialOrthogonaliser } from './parts/orthogonaliser.ts';
import { ResidualFit } from './parts/residual-fit.ts';
import { learnSpectrum } from './parts/spectral-knowledge.ts';
import { conjugateGradient, gradientDescent, nesterov, type StepRule } from './parts/step-rules.ts';
import type { InnerStep, Options, Safeguard, Solver, Step, System } from './solver.ts';

interface Variant {
  readonly rule: StepRule;
  /** Restart u and p at each outer iteration, which leaves the linear stage without memory. */
  readonly coldStart?: true;
  /** Recompute Aᴴu and AAᴴu: 2I + 4 matvecs an iteration in place of 2I + 1. */
  readonly direct?: true;
  /** Fit ω to the residuals in place of summing moments. */
  readonly fitted?: true;
}

function* solve(variant: Variant, system: System, options: Options): Generator<Step, void> {
  const { format, iterations } = options;
  const { rule, coldStart, direct, fitted } = variant;
  const knowledge = learnSpectrum(system, options);
  const method = new GradientIteration(system, rule, knowledge);
  const [u, adjointOfU] = method.iterate;
  const stage = new NonlinearStage(system);
  const input = system.workspace.zeros(system.operator.inputLength);
  let safeguards: Safeguard[] = [];
  const damped = new DampedEstimate(system, options.dampingLength, knowledge.meanGain, safeguards);
  const orthogonaliser: Orthogonaliser<unknown> = fitted
    ? new ResidualFit(system, format, damped, iterations)
    : new PolynomialOrthogonaliser(BASES[options.basis](format, knowledge), system.noiseVariance, {
        warmStart: !coldStart,
        hasMomentum: Boolean(rule.momentum),
      });
  const estimates = system.workspace.stack(coldStart ? 1 : iterations, input.length);
  for (let t = 1; t <= iterations; t++, safeguards = []) {
    const { x, residual, variance } = damped.current;
    const remembered = coldStart ? 1 : t;
    estimates.set(remembered - 1, x);
    orthogonaliser.begin();
    if (coldStart) method.restart();
    if (direct) method.recomputeGram();
    const innerSteps: InnerStep[] = [];
    for (let i = 0; i < options.innerIterations; i++) {
      innerSteps.push(method.step(residual, variance));
      orthogonaliser.advance(innerSteps[i], u);
    }
    if (direct) method.recomputeAdjoint();

    const omega = orthogonaliser.omega();
    const normaliser = format.toNumber(requireNonZero(format, format.sum(omega, remembered), 'ε_t'));
    const weights = rowToNumbers(format, omega, remembered);
    estimates.combine(input, firstSlots(remembered), weights);
    mix(input, 1 / normaliser, input, 1 / normaliser, adjointOfU);
    const inputVariance = requireMeasuredVariance(squaredDistance(input, x) / system.n - variance);
    stage.run(input, inputVariance, safeguards);
    damped.accept(stage.extrinsic, stage.extrinsicVariance, safeguards);

    const { stepSize, direction, lookAhead } = innerSteps[innerSteps.length - 1];
    yield {
      input,
      inputVariance,
      estimate: stage.posterior,
      values: {
        'v^\\phi_t': variance,
        '\\alpha': stepSize,
        '\\beta': direction,
        '\\eta': lookAhead,
        '\\varepsilon_t': normaliser,
      },
      memoryWeights: weights.map((weight) => weight / normaliser),
      innerSteps,
      safeguards,
    };
  }
}

function define(label: string, summary: string, stroke: Solver['stroke'], variant: Variant): Solver {
  const { rule, coldStart, direct, fitted } = variant;
  return {
    label,
    summary,
    family: 'gradient',
    group: 'Gradient methods',
    stroke,
    evolvesAs: direct || fitted ? 'wscg-r' : undefined,
    needs: fitted && 'spectrum',
    polynomials: { warmStart: !coldStart, hasMomentum: Boolean(rule.momentum) },
    reads: fitted ? ['L', 'I', 'precision'] : ['L', 'I', 'precision', 'basis', 'eig'],
    equations: [
      String.raw`W_t = \sigma^2 I + v^\phi_t AA^{\mathsf H},\quad r = y - A x_t - W_t (u + \eta\,\Delta u)`,
      String.raw`p \leftarrow r + \beta p,\quad u \leftarrow u + \eta\,\Delta u + \alpha p \quad (I \text{ times${coldStart ? ', from } u = p = 0' : '}'})`,
      rule.equation,
      fitted
        ? String.raw`V^\phi \omega_t = \big(Z^{\mathsf H} u - \langle n, u\rangle\big)/N,\quad \varepsilon_t = \textstyle\sum_k \omega_{t,k}`
        : String.raw`\omega_{t,k} = \operatorname{tr}(A^{\mathsf H} D_{t,k} A)/N,\quad \varepsilon_t = \textstyle\sum_k \omega_{t,k}`,
      String.raw`x_{t+1} = \phi_t\big((A^{\mathsf H} u + \textstyle\sum_k \omega_{t,k}\, x_k)/\varepsilon_t\big), \text{ then damped}`,
    ],
    solve: (system, options) => solve(variant, system, options),
    demand({ iterations, innerIterations }) {
      const kept = coldStart ? 1 : iterations;
      const degree = fitted ? kept / 4 : kept * innerIterations;
      return {
        matvecs: (2 * innerIterations + (direct ? 4 : 1)) * iterations,
        estimates: kept,
        residuals: fitted ? kept : 0,
        scalars: 2 * kept * degree,
        scalarOperations: (rule.momentum ? 4 : 2) * iterations * innerIterations * kept * degree,
        traces: fitted ? 0 : degree,
      };
    },
  };
}

export const wsCgDirect = define(
  'WS-CG-VAMP',
  'Warm-started conjugate gradients, written directly: 2I + 4 matvecs an iteration.',
  ['indigo', 'solid', 3.4],
  {
    rule: conjugateGradient,
    direct: true,
  },
);

export const wsCgReformulated: Solver = {
  variants: [
    { overrides: { basis: 'chebyshev' }, summary: 'Beyond the paper: the same solver, without the cancellation.' },
  ],
  ...define('WS-CG-VAMP(r)', 'The same results as WS-CG-VAMP from 2I + 1 matvecs an iteration.', ['purple'], {
    rule: conjugateGradient,
  }),
};

export const wsCgApproximate = define(
  'WS-CG-VAMP(app)',
  'Fits ω to the residuals, with no moments. Our own derivation, not checked against the article that the paper cites.',
  ['olive', 'dashdot'],
  { rule: conjugateGradient, fitted: true },
);

export const gradientGd = define(
  'Gradient MAMP (GD)',
  'The general formulation with plain gradient steps.',
  ['vermilion', 'dashdot'],
  {
    rule: gradientDescent,
  },
);

export const gradientNesterov = define(
  'Gradient MAMP (Nesterov)',
  'The general formulation with Nesterov’s momentum.',
  ['indigo', 'longdash'],
  { rule: nesterov },
);

export const epCg = define(
  'EP-CG',
  'Conjugate gradients restarted each iteration: no memory, and a worse fixed point.',
  ['green', 'dot'],
  {
    rule: conjugateGradient,
    coldStart: true,
  },
);
