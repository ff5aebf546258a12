import { bitPattern, type BitPattern } from '../../numerics/formats/bits.ts';
import { getFormat } from '../../numerics/formats/registry.ts';
import { HEAP } from '../../numerics/linalg/workspace.ts';
import { MemoryTraces } from '../../solvers/gd-mamp/memory.ts';
import { learnSpectrum } from '../../solvers/shared/eigenvalues.ts';
import { SOLVERS } from '../../solvers/registry.ts';
import { chiBound, growth, type GrowthPoint } from '../../theory/growth.ts';
import { memoryEvolution } from '../../theory/memory-evolution.ts';
import { scalarEvolution, transferOf } from '../../theory/scalar-evolution.ts';
import type { RunSpec } from '../spec.ts';
import { ensembleOf, problemOf } from '../problems.ts';
import { Progress } from '../progress.ts';
import { optionsOf, systemOf } from '../runner.ts';

/** The predicted MSE of each iteration. */
export function* evolution(spec: RunSpec): Generator<number | Progress, void> {
  const ensemble = yield* ensembleOf(spec);
  const { transfer, solve } = SOLVERS[spec.solver];
  if (transfer) yield* scalarEvolution(transfer(ensemble), spec.settings.T);
  else yield* memoryEvolution(ensemble, solve, optionsOf(spec.settings));
}

export interface Growth {
  /** For k from 0 to 2T − 1, all that T iterations need. */
  readonly points: readonly GrowthPoint[];
  readonly log10ChiBound: number;
}

export function* growthOf(spec: RunSpec): Generator<Progress, Growth> {
  const ensemble = yield* ensembleOf(spec);
  const points: GrowthPoint[] = [];
  for (const point of growth(ensemble, 2 * spec.settings.T)) {
    if (points.push(point) % 64 === 0) yield new Progress('Summing w_k', points.length / (2 * spec.settings.T));
  }
  return { points, log10ChiBound: Math.log10(chiBound(ensemble)) };
}

export interface StoredPair {
  readonly k: number;
  readonly w: { readonly bits: BitPattern; readonly log10Size: number };
  readonly chi: StoredPair['w'];
}

/** A trace that each iteration needs, as GD-MAMP and OA-GD-MAMP store it: the last, unless the one before overflows. */
export function* storedTraces(spec: RunSpec): Generator<StoredPair | Progress, void> {
  const problem = yield* problemOf(spec);
  const format = getFormat(spec.settings.precision);
  const knowledge = learnSpectrum(systemOf(problem, HEAP), optionsOf(spec.settings));
  const tables = (['w', 'χ'] as const).map(
    (kind) => new MemoryTraces(format, knowledge, problem.noiseVariance, kind).table,
  );
  for (let t = 1; t <= spec.settings.T; t++) {
    const k = format.isFinite(tables[0].at(2 * t - 2)) ? 2 * t - 1 : 2 * t - 2;
    const [w, chi] = tables
      .map((table) => table.at(k))
      .map((value) => ({ bits: bitPattern(format, value), log10Size: format.log10Abs(value) }));
    yield { k, w, chi };
  }
}

export interface SpectrumSample {
  readonly ranks: readonly number[];
  readonly singularValues: readonly number[];
  readonly count: number;
  readonly zeros: number;
  readonly min: number;
  readonly max: number;
}

const SAMPLE_POINTS = 512;

export function* spectrumSample(spec: RunSpec): Generator<Progress, SpectrumSample> {
  const { spectrum, m } = yield* ensembleOf(spec);
  const count = spectrum.eigenvalues.length;
  const shown = Math.min(count, SAMPLE_POINTS);
  const ranks = Array.from({ length: shown }, (_, i) => 1 + Math.round((i * (count - 1)) / Math.max(1, shown - 1)));
  const singularValues = ranks.map((rank) => Math.sqrt(spectrum.eigenvalues[rank - 1]));
  return { ranks, singularValues, count, zeros: m - count, min: spectrum.min, max: spectrum.max };
}

/** Pairs of v^φ and v^γ. */
export type Path = readonly (readonly [estimate: number, input: number])[];

export interface TransferChart {
  readonly linear: Path;
  readonly nonlinear: Path;
  /** State evolution's steps between the two. */
  readonly staircase: Path;
  readonly mse: number;
}

const CURVE_POINTS = 120;

/** AMP's own curves, or OAMP's, whose crossing every other solver aims at. */
export function* transferChart(spec: RunSpec): Generator<Progress, TransferChart> {
  const ensemble = yield* ensembleOf(spec);
  const transfer = transferOf(SOLVERS[spec.solver], ensemble);
  const staircase: [number, number][] = [];
  let state = { variance: 1, mse: 1 };
  for (let t = 0, last = Infinity; t < 500 && Math.abs(state.variance / last - 1) > 1e-4; t++) {
    last = state.variance;
    const input = transfer.linear(last);
    state = transfer.nonlinear(input);
    staircase.push([last, input], [state.variance, input]);
  }
  const sweep = (from: number, to: number): number[] =>
    Array.from({ length: CURVE_POINTS }, (_, i) => from * (to / from) ** (i / (CURVE_POINTS - 1)));
  const inputs = staircase.map(([, input]) => input);
  return {
    linear: sweep(Math.min(state.variance, 1) / 10, 2).map((variance) => [variance, transfer.linear(variance)]),
    nonlinear: sweep(Math.min(...inputs) / 10, 4 * Math.max(...inputs)).map((input) => [
      transfer.nonlinear(input).variance,
      input,
    ]),
    staircase,
    mse: state.mse,
  };
}
