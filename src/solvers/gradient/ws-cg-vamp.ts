// WS-CG-VAMP, warm-started conjugate gradient vector AMP: (82) to (90) of the paper. It is VAMP in which I steps of
// conjugate gradients (CG) replace the exact solution of W_t·u = z_t, and continue from the last iteration's u.
//
// This file has those steps, in the direct and the reformulated form. The outer iteration (82) is `gradientMamp` in
// loop.ts, and the weights ω of (69) to (71) are in polynomials.ts.
import { addScaled, dot, mix, mixThree } from '../../numerics/linalg/vectors.ts';
import type { InnerStep, Solver, System } from '../solver.ts';
import { gradientFamily } from './family.ts';
import type { InnerIteration, Variant } from './loop.ts';

/** The residual is exactly zero once CG has solved the system, as it does in one step at κ = 1. */
const ratio = (above: number, below: number): number => (below === 0 ? 0 : above / below);

/** WS-CG-VAMP as written in (83) to (85): 2I + 3 matvecs, and one for z_t. */
function directCg({ operator: A, noiseVariance: sigma2, workspace }: System): InnerIteration {
  const [u, p, r, Wp] = [0, 1, 2, 3].map(() => workspace.zeros(A.outputLength));
  const q = workspace.zeros(A.inputLength);
  let beta = 0;
  function* steps(z: Float64Array, v: number, I: number): Generator<InnerStep, void> {
    // q is scratch until the end.
    const W = (out: Float64Array, vector: Float64Array): void => {
      A.adjoint(q, vector);
      A.apply(out, q);
      mix(out, sigma2, vector, v, out);
    };
    // r = z − W u (85), with u, p and β from the last outer iteration (84).
    W(r, u);
    mix(r, 1, z, -1, r);
    for (let i = 0; i < I; i++) {
      // p = r + β p (83a)
      mix(p, 1, r, beta, p);
      // α = ‖r‖²/⟨p, W p⟩ (83d)
      W(Wp, p);
      const rr = dot(r, r);
      const alpha = ratio(rr, dot(p, Wp));
      // u = u + α p (83b), and r = r − α W p (83c).
      addScaled(u, alpha, p);
      addScaled(r, -alpha, Wp);
      yield { eta: 0, beta, theta: 0, alpha, v };
      // (83e)
      beta = ratio(dot(r, r), rr);
    }
    A.adjoint(q, u);
  }
  return { u, q, steps };
}

/** WS-CG-VAMP(r), (86) to (90), which carries q = Aᴴu and h = AAᴴu along. Without the warm start it is EP-CG. */
function reformulatedCg({ operator: A, noiseVariance: sigma2, workspace }: System, warmStart: boolean): InnerIteration {
  const [u, h, p, e, r] = [0, 1, 2, 3, 4].map(() => workspace.zeros(A.outputLength));
  const [q, b] = [0, 1].map(() => workspace.zeros(A.inputLength));
  let beta = 0;
  function* steps(z: Float64Array, v: number, I: number): Generator<InnerStep, void> {
    if (!warmStart) {
      for (const vector of [u, h, p, q]) vector.fill(0);
      beta = 0;
    }
    // r = z − σ²u − v h (90), with u, h, p and β from the last outer iteration (88, 89).
    mixThree(r, 1, z, -sigma2, u, -v, h);
    for (let i = 0; i < I; i++) {
      // p = r + β p (87a), b = Aᴴp (87b), and e = A b (87c).
      mix(p, 1, r, beta, p);
      A.adjoint(b, p);
      A.apply(e, b);
      // α = ‖r‖²/(σ²‖p‖² + v‖b‖²) (87g)
      const rr = dot(r, r);
      const alpha = ratio(rr, sigma2 * dot(p, p) + v * dot(b, b));
      // u = u + α p (87d), h = h + α e (87e), and q = q + α b (86a).
      addScaled(u, alpha, p);
      addScaled(h, alpha, e);
      addScaled(q, alpha, b);
      // r = r − α(σ²p + v e) (87f)
      mixThree(r, 1, r, -alpha * sigma2, p, -alpha * v, e);
      yield { eta: 0, beta, theta: 0, alpha, v };
      // (87h)
      beta = ratio(dot(r, r), rr);
    }
  }
  return { u, q, steps };
}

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

export const wsCgDirect: Solver = {
  label: 'WS-CG-VAMP',
  summary: 'VAMP with I warm-started conjugate-gradient steps in place of the inverse, at 2I + 4 matvecs an iteration.',
  hue: 'indigo',
  evolvesAs: 'wscg-r',
  ...gradientFamily({ ...WARM_CG, inner: directCg }, CG_RULE, 4),
};

export const wsCgReformulated: Solver = {
  label: 'WS-CG-VAMP(r)',
  summary: 'The paper’s reformulation of WS-CG-VAMP. It gives the same estimates from 2I + 1 matvecs an iteration.',
  hue: 'rose',
  variants: [
    { overrides: { basis: 'chebyshev' }, summary: 'Our own form, whose Chebyshev basis avoids the cancellation.' },
    { overrides: { basis: 'lanczos' }, summary: 'Our own form, whose Lanczos basis also suits a spectrum with gaps.' },
  ],
  ...gradientFamily(WARM_CG, CG_RULE),
};

export const wsCgApproximate: Solver = {
  label: 'WS-CG-VAMP(app)',
  summary:
    'WS-CG-VAMP with its weights ω estimated from the residuals. It is our own derivation, and was not checked against the article that the paper cites.',
  hue: 'olive',
  evolvesAs: 'wscg-r',
  needs: 'spectrum',
  ...gradientFamily({ ...WARM_CG, fitted: true }, CG_RULE),
};

export const epCg: Solver = {
  label: 'EP-CG',
  summary:
    'Expectation propagation with conjugate gradients that restart at each iteration. It needs no memory, but ends at a larger error unless I is large.',
  hue: 'amber',
  ...gradientFamily({ ...WARM_CG, inner: (system) => reformulatedCg(system, false), warmStart: false }, CG_RULE),
};
