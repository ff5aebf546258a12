import { afterEach, expect, test, vi } from 'vitest';
import { evolution } from '../../src/run/jobs/evolution.ts';
import { runJob } from '../../src/run/jobs/run.ts';
import { collect } from '../../src/run/progress.ts';
import { acquireArena, releaseArena } from '../../src/numerics/simd/arena.ts';
import { HEAP } from '../../src/numerics/linalg/workspace.ts';
import { SOLVER_IDS, SOLVERS } from '../../src/solvers/registry.ts';
import { problemFor, specFor } from '../support/runs.ts';

vi.mock('../../src/numerics/simd/arena.ts', { spy: true });

afterEach(() => vi.restoreAllMocks());

const real = await vi.importActual('../../src/numerics/simd/arena.ts');

/** How many WebAssembly memories a job takes and gives back, and how much of it falls back on the slow heap. */
function footprint(kind, query) {
  problemFor(query);
  vi.clearAllMocks();
  // An arena from an earlier run may be larger than was asked for, and would hide a shortfall.
  vi.mocked(releaseArena).mockImplementation(() => undefined);
  vi.mocked(acquireArena).mockImplementation(real.acquireArena);
  const fallbacks = ['zeros', 'copy', 'stack'].map((name) => vi.spyOn(HEAP, name));
  const { items } = collect(kind.work(specFor(query)));
  expect(items.length).toBeGreaterThan(0);
  return {
    taken: vi.mocked(acquireArena).mock.calls.length,
    returned: vi.mocked(releaseArena).mock.calls.length,
    onHeap: fallbacks.reduce((total, spy) => total + spy.mock.calls.length, 0),
  };
}

test.each(SOLVER_IDS)('a run of %s fits in one WebAssembly memory', (id) => {
  for (const query of [
    'n=8192&kappa=10&T=17&memory=9',
    'n=4096&kappa=10&T=33&memory=18&field=complex&delta=2&L=6&eig=estimated',
    'n=8192&kappa=10&T=12&delta=0.1&mu=0.01&L=1',
    'n=64&kappa=10&T=200&basis=chebyshev',
  ]) {
    const sized = SOLVERS[id].factorisation ? query.replace(/n=\d{4}/, 'n=256') : query;
    expect(footprint(runJob, `${sized}&solvers=${id}`)).toEqual({ taken: 1, returned: 1, onHeap: 0 });
  }
});

test.each(['oa', 'cr', 'grad-nag:basis=chebyshev'])('so does the state evolution of %s', (id) => {
  expect(footprint(evolution, `n=1024&kappa=3&T=40&solvers=${id}`)).toEqual({ taken: 1, returned: 1, onHeap: 0 });
});
