// The short form of bench/fuzz.ts.
import { expect, test } from 'vitest';
import { SOLVER_IDS } from '../../src/solvers/registry.ts';
import { audit } from '../support/audit.ts';
import { randomLink } from '../support/random-link.ts';
import { problemFor } from '../support/runs.ts';

test('random settings end in finite curves or a named failure', () => {
  const audits = Array.from({ length: 39 }, (_, index) => {
    const link = randomLink(2, index);
    return { link, ...audit(link, index % 5 === 0) };
  });
  expect(audits.flatMap(({ link, faults }) => faults.map((fault) => `${link}: ${fault}`))).toEqual([]);
  expect(audits.filter(({ result }) => result.status === 'completed').length).toBeGreaterThan(audits.length / 2);
});

test.each(SOLVER_IDS)('so does %s in every kind of format, on an all-zero signal too', (solver) => {
  const zero = 'n=64&mu=0.005&seed=2';
  expect(problemFor(zero).x.some(Boolean)).toBe(false);
  for (const precision of ['e2m1', 'fp16', 'bf16', 'fp32', 'fp64', 'dd', 'mp64']) {
    for (const problem of [zero, 'n=64&kappa=1&delta=2&snr=80', 'n=64&kappa=1e6&delta=0.05&snr=-10&mu=0.995']) {
      const link = `${problem}&T=12&precision=${precision}&solvers=${solver}`;
      expect(audit(link, false).faults, link).toEqual([]);
    }
  }
});
