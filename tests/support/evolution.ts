import { evolution, evolutionSpec } from '../../src/run/jobs/evolution.ts';
import { collect } from '../../src/run/progress.ts';
import { REACH_DB } from '../../src/run/results.ts';
import { solveExperiment } from '../../src/run/execution/solve.ts';
import { decibels, strictLink } from './runs.ts';

export interface Arrival {
  /** The last MSE, in dB. */
  readonly level: number;
  /** The first iteration within 0.5 dB of it. */
  readonly iteration: number;
}

function arrivalOf(mse: readonly number[]): Arrival {
  const levels = mse.map(decibels);
  const level = levels[levels.length - 1];
  return { level, iteration: 1 + levels.findIndex((each) => each <= level + REACH_DB) };
}

/** State evolution of the link's first curve, beside the median of its trials. */
export function compareEvolution(query: string): { predicted: Arrival; measured: Arrival; failedTrials: number } {
  const [{ spec, mse, failedTrials }] = solveExperiment(strictLink(query), { reference: false });
  const predicted = collect(evolution.work(evolutionSpec(spec))).items;
  return { predicted: arrivalOf(predicted), measured: arrivalOf(mse), failedTrials };
}
