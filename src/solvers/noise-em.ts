// Learns the noise variance by expectation-maximisation inside OAMP, after EM-VAMP (Fletcher and Schniter).
import { eigenvaluesAlong, type Operator } from '../model/operators/operator.ts';
import { dot, mix, squaredDistance } from '../numerics/linalg/vectors.ts';
import { linearStage } from './oamp.ts';
import { NumericalFailure } from './shared/failure.ts';
import { Nle } from './shared/nle.ts';
import type { System } from './solver.ts';

const ITERATIONS = 60;
const EM_STEPS = 20;

/** The variances of an entry of e and of the noise, in z = A·e + noise. */
export interface Variances {
  readonly v: number;
  readonly sigma2: number;
}

/** In the basis U the entries of z are independent, of variance v·λ + σ². Gives one EM step towards those two. */
export function emStepFor(
  z: Float64Array,
  { operator, m: M }: Pick<System, 'operator' | 'm'>,
): (old: Variances) => Variances {
  const { svd } = operator as Required<Operator>;
  const lambda = eigenvaluesAlong(svd);
  const [c, inRange] = [new Float64Array(lambda.length), new Float64Array(z.length)];
  svd.U.adjoint(c, z);
  svd.U.apply(inRange, c);
  const [outside, width] = [squaredDistance(z, inRange), z.length / M];
  return ({ v, sigma2 }) => {
    let [signal, noise] = [0, outside];
    for (let i = 0; i < c.length; i++) {
      const total = v * lambda[i] + sigma2;
      const [share, rest] = [(v * lambda[i]) / total, sigma2 / total];
      // Each is its posterior mean squared, plus its posterior variance.
      signal += (v * share * c[i] ** 2) / total + (v * rest) / width;
      noise += (rest * c[i]) ** 2 + (sigma2 * share) / width;
    }
    return { v: (signal * width) / c.length, sigma2: noise / M };
  };
}

/** Starts from the system's own variance, and goes no lower than `least`. It yields the fraction done. */
export function* learnNoise(system: System, least: number): Generator<number, number> {
  const { operator: A, y, workspace } = system;
  const [z, r] = [workspace.zeros(A.outputLength), workspace.zeros(A.inputLength)];
  const [nle, linear] = [new Nle(system), linearStage(system)];
  const most = dot(y, y) / system.m;
  let sigma2 = system.noiseVariance;
  try {
    for (let t = 1; t <= ITERATIONS; t++) {
      A.apply(z, nle.x);
      mix(z, 1, y, -1, z);
      const step = emStepFor(z, system);
      for (let i = 0; i < EM_STEPS; i++) sigma2 = Math.max(least, Math.min(most, step({ v: nle.v, sigma2 }).sigma2));
      nle.run(r, linear(r, nle, sigma2).vGamma);
      yield t / ITERATIONS;
    }
  } catch (error) {
    // The runs will meet the same failure, and report it.
    if (!(error instanceof NumericalFailure)) throw error;
  }
  return sigma2 || system.noiseVariance;
}
