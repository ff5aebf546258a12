import type { Ensemble } from '../model/problem.ts';
import { forwardSubstitute } from '../numerics/linalg/cholesky.ts';
import { normalVector, seededRandom } from '../numerics/random.ts';
import type { VectorStack } from '../numerics/linalg/stack-interface.ts';
import { firstSlots } from '../numerics/linalg/vector-stack.ts';
import { dot, mix, scale, widthOf } from '../numerics/linalg/vectors.ts';
import type { Workspace } from '../numerics/linalg/workspace.ts';

/** Successive errors become nearly dependent. This share of independent noise keeps their Cholesky factor stable. */
const LOADING = 1e-10;

/** Writes each vector it is given as a unit combination of orthonormal directions, one more for each vector. */
export class Coordinates {
  private readonly stack: VectorStack;
  private readonly factor: number[][] = [];

  constructor(capacity: number, length: number, workspace: Workspace) {
    this.stack = workspace.stack(capacity, length);
  }

  /** Normalises `vector` in place. */
  add(vector: Float64Array): number[] {
    const norm = Math.sqrt(dot(vector, vector));
    scale(vector, norm > 0 ? 1 / norm : 0, vector);
    const correlations = this.stack.dots(firstSlots(this.factor.length), vector);
    this.stack.set(this.factor.length, vector);
    const row = forwardSubstitute(
      this.factor,
      correlations.map((value) => value * (1 - LOADING)),
    );
    row.push(
      Math.sqrt(
        Math.max(
          LOADING,
          row.reduce((rest, entry) => rest - entry * entry, 1),
        ),
      ),
    );
    this.factor.push(row);
    return row;
  }
}

/**
 * The denoiser's half of state evolution. Given how its Gaussian input error correlates with the earlier ones, it
 * finds how the output error correlates with the earlier ones, from one fixed sample of the prior.
 */
export class CorrelatedErrors {
  private readonly ensemble: Ensemble;
  private readonly random = seededRandom(0, 'state evolution');
  private readonly x: Float64Array;
  private readonly input: Float64Array;
  private readonly output: Float64Array;
  private readonly noises: VectorStack;
  private readonly errors: Coordinates;

  /** `length` counts doubles. */
  constructor(ensemble: Ensemble, iterations: number, length: number, workspace: Workspace) {
    this.ensemble = ensemble;
    this.x = workspace.copy(ensemble.prior.draw(this.random, length / widthOf(ensemble.field)));
    this.input = workspace.zeros(length);
    this.output = workspace.zeros(length);
    this.noises = workspace.stack(iterations, length);
    this.errors = new Coordinates(iterations + 1, length, workspace);
    this.errors.add(this.x.map((entry) => -entry));
  }

  /** From the coordinates of the input error to those of the extrinsic output's. The first estimate's are [1]. */
  respond(coordinates: readonly number[], variance: number, mse: number): number[] {
    const { x, input, output } = this;
    const { field, prior } = this.ensemble;
    this.noises.set(coordinates.length - 1, normalVector(this.random, x.length / widthOf(field), field));
    this.noises.combine(input, firstSlots(coordinates.length), coordinates);
    mix(input, Math.sqrt(variance), input, 1, x);
    prior.denoiser()(output, input, variance);
    mix(output, variance / (variance - mse), output, -mse / (variance - mse), input);
    mix(output, 1, output, -1, x);
    return this.errors.add(output);
  }
}
