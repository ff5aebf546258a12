import { mix } from '../../numerics/linalg/vectors.ts';
import { requireVariance } from '../failure.ts';
import type { Safeguard, System } from '../solver.ts';

/** φ_t: the denoiser, then the Onsager correction that makes its error orthogonal to that of its input. */
export class NonlinearStage {
  readonly posterior: Float64Array;
  readonly extrinsic: Float64Array;
  posteriorVariance = 1;
  extrinsicVariance = 1;
  private readonly system: System;

  constructor(system: System) {
    this.system = system;
    this.posterior = system.workspace.zeros(system.operator.inputLength);
    this.extrinsic = system.workspace.zeros(system.operator.inputLength);
  }

  run(input: Float64Array, variance: number, safeguards: Safeguard[]): void {
    requireVariance(variance, 'the error variance of the denoiser’s input');
    const reported = this.system.denoise(this.posterior, input, variance);
    const floor = variance * Number.EPSILON ** 2;
    if (reported < floor) safeguards.push('certain');
    const posteriorVariance = requireVariance(Math.max(reported, floor), 'the posterior variance');
    this.posteriorVariance = posteriorVariance;
    const gained = variance - posteriorVariance;
    if (gained > 0) {
      mix(this.extrinsic, variance / gained, this.posterior, -posteriorVariance / gained, input);
      this.extrinsicVariance = posteriorVariance * (variance / gained);
    } else {
      safeguards.push('extrinsic');
      this.extrinsic.set(this.posterior);
      this.extrinsicVariance = posteriorVariance;
    }
  }
}
