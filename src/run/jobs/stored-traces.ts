import { bitPattern, type BitPattern } from '../../numerics/formats/bits.ts';
import { getFormat } from '../../numerics/formats/registry.ts';
import { HEAP } from '../../numerics/linalg/workspace.ts';
import { MemoryTraces } from '../../solvers/gd-mamp/memory.ts';
import { learnSpectrum } from '../../solvers/shared/eigenvalues.ts';
import { runCost } from '../cost.ts';
import { measurementsOf } from '../execution/problems.ts';
import type { RunSpec } from '../spec.ts';
import { optionsOf } from '../execution/runner.ts';
import { systemOf } from '../execution/system.ts';
import { JobKind } from './job.ts';

export interface StoredPair {
  readonly k: number;
  readonly w: { readonly bits: BitPattern; readonly log10Size: number };
  readonly chi: StoredPair['w'];
}

/** A trace that each iteration needs, as GD-MAMP and OA-GD-MAMP store it: the last, unless the one before overflows. */
export const storedTraces = new JobKind('storedTraces', runCost, function* (spec: RunSpec) {
  const problem = yield* measurementsOf(spec);
  const format = getFormat(spec.settings.precision);
  const knowledge = learnSpectrum(systemOf(problem, HEAP, spec.settings.vectors), optionsOf(spec.settings));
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
});
