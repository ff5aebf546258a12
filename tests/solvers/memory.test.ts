import { afterEach, expect, test, vi } from 'vitest';
import { fp64 } from '../../src/numerics/formats/fp64.ts';
import { normalVector, seededRandom } from '../../src/numerics/random.ts';
import { simdStack } from '../../src/numerics/simd/simd-stack.ts';
import { simdWorkspace } from '../../src/numerics/linalg/workspace.ts';
import { Memory, MemoryTraces } from '../../src/solvers/gd-mamp/memory.ts';
import { knownSpectrum } from '../../src/solvers/shared/eigenvalues.ts';
import { problemFor, solve, worstDifference, worstRelativeError } from '../support/runs.ts';

vi.mock('../../src/numerics/simd/simd-stack.ts', { spy: true });

afterEach(() => {
  vi.unstubAllGlobals();
  vi.clearAllMocks();
});

test.each([90, 48, 40, 33, 32, 17])('the blocked sum over the last %i estimates equals the plain sum', (capacity) => {
  const length = 37;
  const { spectrum, noiseVariance } = problemFor('n=256&kappa=100');
  const traces = new MemoryTraces(fp64, knownSpectrum(spectrum), noiseVariance, 'χ');
  const workspace = simdWorkspace(2 ** 20);
  const memory = new Memory({ workspace, operator: { inputLength: length } }, traces, capacity, true);
  const blocks = vi.spyOn(vi.mocked(simdStack).mock.results[0].value, 'combineGroups');
  const random = seededRandom(capacity, 'memory');
  let [estimates, discounts] = [[], []];
  for (let t = 1; t <= 90; t++) {
    const decay = 0.9 + 0.1 * random.uniform();
    estimates = [normalVector(random, length, 'real'), ...estimates].slice(0, capacity);
    discounts = [random.normal(), ...discounts.map((value) => value * decay)].slice(0, capacity);
    const weights = Float64Array.from(discounts, (value, lag) => value * traces.table.at(lag));
    const out = new Float64Array(length);
    memory.age(estimates[0], decay * traces.theta0);
    memory.orthogonalisation(discounts[0]);
    memory.combine(out, weights);
    const plain = out.map((_, i) => estimates.reduce((total, x, lag) => total + weights[lag] * x[i], 0));
    expect(worstDifference(out, plain)).toBeLessThan(1e-13);
  }
  expect(blocks).toHaveBeenCalled();
  workspace.release();
});

test('a memory as long as the run is the full memory', () => {
  const [partial, full] = solve('n=512&kappa=100&T=40&solvers=partial:memory=40,oa');
  expect(partial.mse).toHaveLength(40);
  expect(worstRelativeError(partial.mse, full.mse)).toBe(0);
});

/** The slots that a run reserves, and the vectors of length M or more that it allocates besides. */
function allocations(solver, T) {
  const query = `n=4096&kappa=30&memory=20&T=${T}&solvers=${solver}`;
  const { m } = problemFor(query);
  let vectors = 0;
  const construct = (Real, values) => {
    if (typeof values[0] === 'number' && values[0] >= m) vectors++;
    return new Real(...values);
  };
  vi.clearAllMocks();
  vi.stubGlobal('Float64Array', new Proxy(Float64Array, { construct }));
  expect(solve(query)[0].mse).toHaveLength(T);
  vi.unstubAllGlobals();
  return { vectors, slots: vi.mocked(simdStack).mock.calls.reduce((total, [, , capacity]) => total + capacity, 0) };
}

test('the partial memory does not grow with T, while the full one does', () => {
  // The denoiser makes its buffer on first use.
  allocations('partial', 1);
  const short = allocations('partial', 40);
  expect(short.vectors).toBeGreaterThan(0);
  expect(allocations('partial', 200)).toEqual(short);
  expect(allocations('oa', 96).slots - allocations('oa', 48).slots).toBe(2 * 48);
});
