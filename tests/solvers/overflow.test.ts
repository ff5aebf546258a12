import { beforeAll, describe, expect, test } from 'vitest';
import { gapOf } from '../../src/run/results.ts';
import { summarySentences } from '../../src/teaching/run-summary.ts';
import { solve, worstRelativeError } from '../support/runs.ts';

describe('at the paper’s size, κ = 1000', () => {
  let gd, gd4, single, oa;
  beforeAll(() => {
    [gd, gd4, single, oa] = solve('kappa=1000&n=16384&T=300&field=complex&solvers=gd,gd4,gd:precision=fp32,oa');
  });

  test('GD-MAMP overflows at k = 273, in iteration 137', () => {
    for (const result of [gd, gd4]) {
      expect(result).toMatchObject({ status: 'overflow', failure: { iteration: 137, index: 273 } });
      expect(result.mse).toHaveLength(136);
    }
    expect(summarySentences([gd])).toEqual([
      'GD-MAMP overflowed at iteration 137: w_273 exceeds the largest FP64 number.',
    ]);
  });

  test('in FP32 it overflows at k = 36, in iteration 19', () => {
    expect(single).toMatchObject({ status: 'overflow', failure: { iteration: 19, index: 36 } });
  });

  test('OA-GD-MAMP finishes within 0.3 dB of OAMP', () => {
    expect(oa.status).toBe('completed');
    expect(Math.abs(gapOf(oa))).toBeLessThan(0.3);
  });

  test('the three forms agree until the overflow', () => {
    expect(worstRelativeError(gd.mse, oa.mse)).toBeLessThan(1e-6);
    expect(worstRelativeError(gd4.mse, oa.mse)).toBeLessThan(1e-6);
  });
});

test('an unbounded exponent carries GD-MAMP past the overflow, along OA-GD-MAMP’s curve', () => {
  const [narrow, unbounded, oa] = solve('n=512&T=30&solvers=gd:precision=fp32,gd:precision=mp64,oa');
  expect([narrow.status, unbounded.status]).toEqual(['overflow', 'completed']);
  expect(worstRelativeError(unbounded.mse, oa.mse)).toBeLessThan(1e-8);
});

test('estimated traces overflow too, in the format and not in a vector', () => {
  const [gd, oa] = solve('n=1024&T=160&eig=estimated&field=complex&solvers=gd,oa');
  expect([gd.status, oa.status]).toEqual(['overflow', 'completed']);
  expect(gd.failure.message).toMatch(/w_\d+ exceeds the largest FP64 number/);
});
