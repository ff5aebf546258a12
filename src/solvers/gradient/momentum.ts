// The general gradient formulation (59) with steps of a fixed size: gradient descent (62), and Nesterov's method (63).
// The outer iteration is `gradientMamp` in loop.ts.
import { addScaled, mix, mixThree } from '../../numerics/linalg/vectors.ts';
import type { SpectralKnowledge } from '../shared/eigenvalues.ts';
import type { InnerStep, Solver, System } from '../solver.ts';
import { gradientFamily } from './family.ts';
import type { InnerIteration, Variant } from './loop.ts';

/** Gives α and η = θ, from the extreme eigenvalues of W_t. */
type StepRule = (least: number, greatest: number) => { alpha: number; eta: number };

/** (62) */
const descent: StepRule = (least, greatest) => ({ alpha: 2 / (least + greatest), eta: 0 });

/** (63) and (64) */
const nesterov: StepRule = (least, greatest) => {
  const root = Math.sqrt(greatest / least);
  return { alpha: 1 / greatest, eta: (root - 1) / (root + 1) };
};

/** (60) with β = 0 and θ = η. Each of u, Δu and p carries its products with Aᴴ and AAᴴ, as in the reformulation. */
function momentumMethod(system: System, { min, max }: SpectralKnowledge, rule: StepRule): InnerIteration {
  const { operator: A, noiseVariance: sigma2, workspace } = system;
  const withProducts = (): Float64Array[] =>
    [A.outputLength, A.inputLength, A.outputLength].map((length) => workspace.zeros(length));
  const [u, deltaU, p] = [withProducts(), withProducts(), withProducts()];
  function* steps(z: Float64Array, v: number, I: number): Generator<InnerStep, void> {
    const { alpha, eta } = rule(sigma2 + v * min, sigma2 + v * max);
    for (let i = 0; i < I; i++) {
      // p = r̂ = z − W(u + η Δu) (60b to 60d)
      mixThree(p[0], 1, z, -sigma2, u[0], -v, u[2]);
      mixThree(p[0], 1, p[0], -eta * sigma2, deltaU[0], -eta * v, deltaU[2]);
      A.adjoint(p[1], p[0]);
      A.apply(p[2], p[1]);
      // Δu = θ Δu + α p, and u = u + Δu (60e, 60a).
      for (const part of [0, 1, 2]) {
        mix(deltaU[part], eta, deltaU[part], alpha, p[part]);
        addScaled(u[part], 1, deltaU[part]);
      }
      yield { eta, beta: 0, theta: eta, alpha, v };
    }
  }
  return { u: u[0], q: u[1], steps };
}

const withRule = (rule: StepRule, hasMomentum: boolean): Variant => ({
  inner: (system, eigenvalues) => momentumMethod(system, eigenvalues, rule),
  warmStart: true,
  hasMomentum,
  needsBound: () => true,
});

export const gradientGd: Solver = {
  label: 'Gradient MAMP (GD)',
  summary: 'The paper’s general formulation of memory AMP, with I steps of gradient descent in each iteration.',
  hue: 'brown',
  ...gradientFamily(withRule(descent, false), {
    name: 'gradient',
    tex: String.raw`\alpha = (\sigma^2 + v^\phi_t \lambda^\dagger)^{-1},\quad \beta = \eta = 0`,
  }),
};

export const gradientNesterov: Solver = {
  label: 'Gradient MAMP (Nesterov)',
  summary: 'The paper’s general formulation of memory AMP, with I steps of Nesterov’s accelerated gradient method.',
  hue: 'sky',
  ...gradientFamily(withRule(nesterov, true), {
    name: 'Nesterov',
    tex: String.raw`\alpha = (\sigma^2 + v^\phi_t \lambda_{\max})^{-1},\quad \beta = 0,\quad \eta = \tfrac{\sqrt{\tilde\kappa} - 1}{\sqrt{\tilde\kappa} + 1}`,
  }),
};
