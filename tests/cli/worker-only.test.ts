import { expect, test } from 'vitest';
import { withoutWorkerCode } from '../../scripts/vite/worker-only.ts';

const evaluate = (source, path, JobKind) =>
  new Function('JobKind', `return ${withoutWorkerCode(source, path)}`)(JobKind);

test('the page keeps a solver’s description and a job’s cost and preview, and loses their work', () => {
  const solver = evaluate('({ label: "Aᴴ", solve: () => 1, hue: 2 })', '/src/solvers/a.ts');
  expect(solver).toMatchObject({ label: 'Aᴴ', hue: 2 });
  expect(() => solver.solve()).toThrow('only in a worker');
  const [name, cost, work, preview] = evaluate('new JobKind("a", 1, () => 2, 3);', '/src/job.ts', Array);
  expect([name, cost, preview]).toEqual(['a', 1, 3]);
  expect(work).toThrow('only in a worker');
  expect(evaluate('({ solve: 1 })', '/src/ui/a.ts')).toEqual({ solve: 1 });
});
