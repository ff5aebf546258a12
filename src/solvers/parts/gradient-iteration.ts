import { addScaled, dot, mix, mixThree } from '../../numerics/linalg/vectors.ts';
import type { InnerStep, System } from '../solver.ts';
import type { StepRule } from './step-rules.ts';

/** A vector u of length M, with Aᴴu and AAᴴu. Carrying the images along is what saves three matvecs. */
type WithImages = readonly [vector: Float64Array, adjoint: Float64Array, gram: Float64Array];

/** The general gradient method on W·u = z, with W = σ²I + v·AAᴴ. Each step costs two matvecs. */
export class GradientIteration {
  readonly iterate: WithImages;
  private readonly direction: WithImages;
  private readonly displacement: WithImages | null;
  private readonly residual: Float64Array;
  private readonly system: System;
  private readonly rule: StepRule;
  private readonly bounds: { readonly min: number; readonly max: number };
  /** β, which outlives the outer iteration. */
  private conjugacy = 0;

  constructor(system: System, rule: StepRule, bounds: { min: number; max: number }) {
    const { inputLength, outputLength } = system.operator;
    const zeros = (): WithImages => [
      system.workspace.zeros(outputLength),
      system.workspace.zeros(inputLength),
      system.workspace.zeros(outputLength),
    ];
    this.system = system;
    this.rule = rule;
    this.bounds = bounds;
    this.iterate = zeros();
    this.direction = zeros();
    this.displacement = rule.momentum ? zeros() : null;
    this.residual = system.workspace.zeros(outputLength);
  }

  restart(): void {
    for (const vector of [...this.iterate, ...this.direction, ...(this.displacement ?? [])]) vector.fill(0);
    this.conjugacy = 0;
  }

  /** Forms Aᴴu by a matvec, although it is known. */
  recomputeAdjoint(): void {
    this.system.operator.adjoint(this.iterate[1], this.iterate[0]);
  }

  /** Forms AAᴴu by two matvecs, although it is known. */
  recomputeGram(): void {
    this.recomputeAdjoint();
    this.system.operator.apply(this.iterate[2], this.iterate[1]);
  }

  step(target: Float64Array, variance: number): InnerStep {
    const { iterate, direction, displacement, residual, rule, conjugacy } = this;
    const { operator, noiseVariance } = this.system;
    const [least, greatest] = [noiseVariance + variance * this.bounds.min, noiseVariance + variance * this.bounds.max];
    const momentum = rule.momentum?.(least, greatest) ?? 0;
    const subtractW = (weight: number, [vector, , gram]: WithImages, from = residual): void =>
      mixThree(residual, 1, from, -weight * noiseVariance, vector, -weight * variance, gram);

    subtractW(1, iterate, target);
    if (displacement) subtractW(momentum, displacement);
    const [p, adjoint, gram] = direction;
    mix(p, 1, residual, conjugacy, p);
    operator.adjoint(adjoint, p);
    operator.apply(gram, adjoint);

    const before = dot(residual, residual);
    const curvature = noiseVariance * dot(p, p) + variance * dot(adjoint, adjoint);
    // The residual is exactly zero once CG has solved the system, as it does in one step at κ = 1.
    const stepSize = rule.stepSize(least, greatest, curvature === 0 ? 0 : before / curvature);
    iterate.forEach((part, i) => {
      if (!displacement) return addScaled(part, stepSize, direction[i]);
      mix(displacement[i], momentum, displacement[i], stepSize, direction[i]);
      addScaled(part, 1, displacement[i]);
    });
    if (rule.conjugate) {
      subtractW(stepSize, direction);
      this.conjugacy = before === 0 ? 0 : dot(residual, residual) / before;
    }
    return { lookAhead: momentum, direction: conjugacy, momentum, stepSize, variance };
  }
}
