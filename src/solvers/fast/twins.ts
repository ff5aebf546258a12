// The one place where a tuned routine takes over from the plain one of the same name. tests/solvers holds them equal.
import type { NumberFormat, Row } from '../../numerics/formats/format.ts';
import { fp64 } from '../../numerics/formats/fp64.ts';
import type { Workspace } from '../../numerics/linalg/workspace.ts';
import type { Memory, MemorySum, MemoryTraces } from '../gd-mamp/memory.ts';
import type { Damping } from '../shared/nle.ts';
import type { Traces } from '../shared/traces.ts';
import type { System } from '../solver.ts';
import { crossTerms } from './cross-terms.ts';
import { memorySum } from './memory-sum.ts';
import { addNeighbours, chebyshevSums, powerSums } from './traces.ts';

interface Twins<T> {
  memorySum(workspace: Workspace, length: number, chi: MemoryTraces<T>, memory: Memory<T>): MemorySum | null;
  crossTerms(system: System, chi: MemoryTraces<T>, memory: Memory<T>, damping: Damping): () => Row<T>;
  powerSums(terms: Row<T>, bases: Row<T>): Traces<T>;
  chebyshevSums(previous: Row<T>, current: Row<T>, doubled: Row<T>): Traces<T>;
  addNeighbours(out: Row<T>, own: T, side: T, polynomial: Row<T>, count: number): void;
}

const FP64_TWINS: Twins<number> = { memorySum, crossTerms, powerSums, chebyshevSums, addNeighbours };

/** They use the machine's own arithmetic, so every other format takes the plain code. */
export function twinsFor<T>(format: NumberFormat<T>): Twins<T> | undefined {
  return (format as unknown) === fp64 ? (FP64_TWINS as unknown as Twins<T>) : undefined;
}
