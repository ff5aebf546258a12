// Conjugate-direction MAMP. It is the project's own derivation: an instance of the paper's general formulation (59)
// with an exact line search, and the variance and damping of CR-GD-MAMP. docs/beyond.md has the evidence.
import { rowToNumbers } from '../numerics/formats/format.ts';
import { History } from '../numerics/linalg/history.ts';
import { addScaled, dot, mix, mixThree } from '../numerics/linalg/vectors.ts';
import { Jacobi, lanczosExpansion } from './gradient/lanczos.ts';
import { stepsText } from './parts.ts';
import { learnSpectrum } from './shared/eigenvalues.ts';
import { requireNonZero } from './shared/failure.ts';
import { DAMPED_INPUT, InputDamping } from './shared/input-damping.ts';
import { Nle, residualCovariance } from './shared/nle.ts';
import type { InnerStep, Method, Options, Solver, Step, System } from './solver.ts';

const METHOD: Method = { warmStart: true, hasMomentum: false };

function* solve(system: System, options: Options): Generator<Step, void> {
  const { operator: A, y, noiseVariance: sigma2, workspace } = system;
  const { format, iterations: T, innerIterations: I } = options;
  const eigenvalues = learnSpectrum(system, options, false);
  const polynomials = lanczosExpansion(new Jacobi(format, eigenvalues), sigma2, METHOD);
  const covariance = residualCovariance(system, eigenvalues.w0);
  const damping = new InputDamping(system, options.dampingLength);
  const nle = new Nle(system);
  const X = new History(workspace, T, A.inputLength);
  const [u, p, g] = [0, 1, 2].map(() => workspace.zeros(A.outputLength));
  const [AHu, AHp, AHg, r] = [0, 1, 2, 3].map(() => workspace.zeros(A.inputLength));
  /** Scratch, which shares the room of r_t and g. */
  const [mixed, z] = [r, g];

  for (let t = 1, v = 1; t <= T; t++) {
    const { x } = nle;
    X.push(x);
    polynomials.begin();
    const innerSteps: InnerStep[] = [];
    for (let i = 0; i < I; i++) {
      // g = y − σ²u − A(x + v Aᴴu), which is z_t − W u for W = σ²I + v AAᴴ.
      mix(mixed, 1, x, v, AHu);
      A.apply(g, mixed);
      mixThree(g, 1, y, -sigma2, u, -1, g);
      A.adjoint(AHg, g);
      // ⟨p, W b⟩ = σ²⟨p, b⟩ + v⟨Aᴴp, Aᴴb⟩ takes no matvec.
      const pW = (b: Float64Array, AHb: Float64Array): number => sigma2 * dot(p, b) + v * dot(AHp, AHb);
      // β = −⟨p, W g⟩/⟨p, W p⟩ makes p = g + β p conjugate to the last direction. At first there is none.
      const beta = -pW(g, AHg) / pW(p, AHp) || 0;
      mix(p, 1, g, beta, p);
      mix(AHp, 1, AHg, beta, AHp);
      // α = ⟨p, g⟩/⟨p, W p⟩, and u = u + α p.
      const alpha = dot(p, g) / pW(p, AHp) || 0;
      addScaled(u, alpha, p);
      addScaled(AHu, alpha, AHp);
      innerSteps.push({ eta: 0, beta, theta: 0, alpha, v });
      polynomials.advance(innerSteps[i]);
    }

    // r_t = (Aᴴu + Σ ω_{t,k}·x_k)/ε_t (59a), with ω_{t,k} from the Lanczos basis.
    const omegaF = polynomials.omega();
    const epsilon = format.toNumber(requireNonZero(format, format.sum(omegaF, t), 'ε_t'));
    const omega = rowToNumbers(format, omegaF, t);
    X.combine(r, omega);
    mix(r, 1 / epsilon, r, 1 / epsilon, AHu);

    // r̃_t and its variance, (46) to (50), and x_{t+1} = φ_t(r̃_t).
    const vGamma = damping.damp(r, x, v);
    nle.run(damping.r, vGamma);
    const { alpha, beta } = innerSteps[I - 1];
    const values = { 'v^\\phi_t': v, '\\alpha': alpha, '\\beta': beta, '\\varepsilon_t': epsilon };

    // v^φ is the denoiser's own (44), or is read off the residual (26) at one more matvec.
    v = nle.v;
    if (options.residualVariance) {
      A.apply(z, nle.x);
      mix(z, 1, y, -1, z);
      const measured = covariance(dot(z, z));
      if (measured > 0) v = measured;
      else system.report('variance');
    }
    const memoryWeights = omega.map((weight) => weight / epsilon);
    yield { input: damping.r, inputVariance: vGamma, estimate: nle.xHat, values, memoryWeights, innerSteps };
  }
}

export const cdMamp: Solver = {
  label: 'Conjugate MAMP',
  summary:
    'Memory AMP with conjugate directions and an exact line search, at two matvecs a step. It is our own derivation.',
  family: 'gradient',
  group: 'Past the paper',
  hue: 'vermilion',
  reads: ['L', 'I', 'precision', 'eig', 'variance'],
  polynomials: METHOD,
  basis: 'lanczos',
  needsBound: () => false,
  equations: [
    String.raw`W_t = \sigma^2 I + v^\phi_t AA^{\mathsf H},\quad \linear{g} = \y{y} - \sigma^2 \linear{u} - \linear{A}(\correction{x_t} + v^\phi_t \linear{A^{\mathsf H} u})`,
    String.raw`\linear{p \leftarrow g + \beta p},\quad \beta = -\langle p, W_t\, g\rangle/\langle p, W_t\, p\rangle`,
    String.raw`\linear{u \leftarrow u + \alpha p},\quad \alpha = \langle p, g\rangle/\langle p, W_t\, p\rangle \quad (I \text{ times})`,
    String.raw`\input{r_t} = \big(\linear{A^{\mathsf H} u} + \memory{\textstyle\sum_k \omega_{t,k}\, x_k}\big)/\varepsilon_t,\quad \varepsilon_t = \textstyle\sum_k \memory{\omega_{t,k}}`,
    ...DAMPED_INPUT,
  ],
  loop: ({ innerIterations: I, dampingLength: L }) => ({
    linear: stepsText(I, 'conjugate'),
    memory: 'estimates',
    corrects: true,
    damps: L > 1 && 'input',
  }),
  solve,
  demand: ({ iterations: T, innerIterations: I }) => ({
    matvecs: 2 * I * T,
    estimates: T,
    residuals: 0,
    scalars: 5 * T * I,
    scalarOperations: 1.3 * T ** 3 * I ** 2,
    traces: T * I,
  }),
};
