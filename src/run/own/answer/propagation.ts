// EP and OAMP as methods that learn the prior and the noise, and can go on from their fit to other rows.
import { AdaptiveMixture, USUAL_SHARE } from '../../../model/denoisers/adaptive-mixture.ts';
import { squaredDistance, widthOf } from '../../../numerics/linalg/vectors.ts';
import { simdWorkspace } from '../../../numerics/linalg/workspace.ts';
import { STEP } from '../../../solvers/ep/ep.ts';
import { iterativeStage } from '../../../solvers/ep/iterative.ts';
import { exactStage, exactStageCost } from '../../../solvers/ep/linear.ts';
import { Sites } from '../../../solvers/ep/sites.ts';
import { meanSquare } from '../columns.ts';
import { residualOf, sum, type View } from './regression.ts';

export interface Iterate {
  readonly x: Float64Array;
  /** The variance of each entry's error, as the method believes it. */
  readonly variances: Float64Array;
  readonly noise: number;
  /** Of the entries of x. */
  readonly nonZeroShare: number;
  /** The lower, the better. */
  readonly score: number;
}

/** It yields each iterate, and ends when it has converged. The view has the scale on which x has about unit power. */
export type Method = (view: View) => Generator<Iterate, void>;

/** Of the power of y. Exact measurements are taken to have this much noise. */
const LEAST_NOISE = 1e-13;
/** An iteration has converged when it moves x by less than this share of x's own uncertainty. */
const SETTLED = 1e-3;
/** Where rows are scarce, a prior that takes one step of EM an iteration lags, and wastes factorisations. */
const EM_STEPS = 3;
const OAMP_STEP = 0.6;

/** EP with EM on the prior and the noise. Unless `exact`, the unknowns share one variance, which makes it OAMP. */
export function propagation(
  first: View,
  exact: boolean,
  sparse: boolean,
  firstNoise: number,
  givenNoise?: number,
): Method {
  // EM does not find a very sparse x if it starts with more non-zero entries than the rows could determine.
  const share = sparse ? Math.min(USUAL_SHARE, (0.7 * first.m) / first.n) : 1;
  const [sites, prior] = [new Sites(first), new AdaptiveMixture(widthOf(first.field), share)];
  const power = meanSquare(first.y, first.m) || 1;
  let noise = Math.max(LEAST_NOISE * power, givenNoise ?? firstNoise * power);
  // More steps would overfit strong noise or few entries, unsettle OAMP, and fix a square blur's spikes too soon.
  const canTakeMoreSteps = exact && firstNoise < 0.5 && first.m < 0.8 * first.n;
  const emSteps = canTakeMoreSteps ? Math.min(EM_STEPS, Math.ceil(first.n / 100)) : 1;
  if (!exact) {
    // Variances in inverse proportion to the columns' powers have the effect of scaling the columns to one norm.
    const typical = sum(first.powers) / first.n || 1;
    sites.b.set(first.powers.map((each) => typical / (each || typical * 1e-6)));
  }
  return function* (view) {
    const workspace = simdWorkspace(exact ? exactStageCost(view).bytes : 0);
    try {
      const linear = exact ? exactStage(view, view.readRow, workspace) : iterativeStage(view);
      const [image, before] = [new Float64Array(view.y.length), sites.xHat.slice()];
      for (let calm = 0; calm < 2; before.set(sites.xHat)) {
        const z = residualOf(view, sites.a);
        const posterior = linear(z, sites.b, noise);
        sites.setInput(posterior);
        view.apply(image, posterior.shift);
        const [misfit, used] = [squaredDistance(z, image) / view.m, Math.min(sum(posterior.shares) / view.m, 1 - 1e-9)];
        const learned = Math.max(LEAST_NOISE * power, givenNoise ?? misfit + noise * used);
        for (let step = 0; step < emSteps; step++) prior.denoise(sites);
        // On an ill-conditioned A, the denoiser's estimate can stand almost still while it fits y far worse than the linear stage's.
        const ownMisfit = meanSquare(residualOf(view, sites.xHat), view.m);
        const still =
          squaredDistance(before, sites.xHat) < SETTLED * sum(sites.vHat) && ownMisfit < misfit + 0.1 * noise;
        calm = still && Math.abs(learned / noise - 1) < 0.02 ? calm + 1 : 0;
        noise = learned;
        // Generalised cross-validation: roughly the error in predicting a row that was left out.
        const score = Math.max(misfit, ownMisfit) / (1 - used) ** 2;
        // EP's two estimates agree at a fixed point. Until then, the denoiser's is of use only if it fits y.
        const x =
          exact && ownMisfit > misfit + noise ? sites.a.map((each, k) => each + posterior.shift[k]) : sites.xHat;
        yield { x, variances: sites.vHat, noise, nonZeroShare: prior.nonZero.share, score };
        if (exact) sites.update(sparse ? STEP : 1, prior.nonZero.power);
        else sites.updateTogether(OAMP_STEP);
      }
    } finally {
      workspace.release();
    }
  };
}
