// Which solver gets to OAMP's level, and at what cost. N is the paper's 16384 unless a link says otherwise.
import { expect, test } from 'vitest';
import { gapOf } from '../../src/run/results.ts';
import { solve, worstRelativeError } from '../support/runs.ts';

function expectArrival(result) {
  expect(result.status, result.label).toBe('completed');
  expect(Math.abs(gapOf(result)), result.label).toBeLessThan(0.5);
}

test('at κ = 150 WS-CG-VAMP(r) diverges in FP64, and more bits or the Chebyshev basis cure it', () => {
  const [power, ...cured] = solve('kappa=150&T=80&solvers=wscg-r,wscg-r:precision=mp256,wscg-r:basis=chebyshev');
  expect(power).toMatchObject({ status: 'diverged', reach: null });
  cured.forEach(expectArrival);
});

test('at κ = 500 the Chebyshev form follows 256 bits, and needs at most 0.65 of OA-GD-MAMP’s matvecs', () => {
  const [chebyshev, wide, oa, cr] = solve(
    'kappa=500&snr=30&T=120&solvers=wscg-r:basis=chebyshev,wscg-r:precision=mp256,oa:T=220,cr:T=220',
  );
  [chebyshev, wide, oa, cr].forEach(expectArrival);
  expect(worstRelativeError(chebyshev.mse, wide.mse)).toBeLessThan(1e-6);
  expect(chebyshev.reach.matvecs).toBeLessThanOrEqual(0.65 * oa.reach.matvecs);
  expect(cr.reach.matvecs).toBeLessThanOrEqual(0.8 * oa.reach.matvecs);
});

test('at κ = 15 OA-GD-MAMP beats WS-CG-VAMP(r), and CR-GD-MAMP needs at most 0.8 of its matvecs', () => {
  const results = solve('kappa=15&T=45&basis=chebyshev&solvers=oa,cr,wscg-r,wscg-r:I=2');
  const [oa, cr, ...warmStarted] = results.map(({ reach }) => reach.matvecs);
  expect(oa).toBeLessThan(Math.min(...warmStarted));
  expect(cr).toBeLessThanOrEqual(0.8 * oa);
});

test('with estimated eigenvalues three solvers end within 0.5 dB of OAMP at κ = 100', () => {
  solve('kappa=100&T=100&eig=estimated&solvers=oa,cr,wscg-r:basis=chebyshev').forEach(expectArrival);
});

test('heuristic damping and a partial memory still get there', () => {
  solve('n=4096&kappa=100&T=120&solvers=cr:damping=heuristic,partial:memory=22').forEach(expectArrival);
});

test.each([1, 3])('the direct and reformulated WS-CG-VAMP give one curve at I = %i', (I) => {
  const [direct, reformulated] = solve(`kappa=100&T=30&I=${I}&basis=chebyshev&solvers=wscg,wscg-r`);
  expect(direct.mse).toHaveLength(30);
  expect(worstRelativeError(direct.mse, reformulated.mse)).toBeLessThan(1e-8);
});

test('they agree in the power basis too, while it still has digits', () => {
  const [direct, reformulated] = solve('kappa=100&T=15&field=complex&solvers=wscg,wscg-r');
  expect(worstRelativeError(direct.mse, reformulated.mse)).toBeLessThan(1e-6);
});

test('EP-CG falls short with one inner step, and gets there with many', () => {
  const [few, many] = solve('n=4096&kappa=30&T=30&basis=chebyshev&solvers=epcg,epcg:I=16');
  expect(gapOf(few)).toBeGreaterThan(3);
  expectArrival(many);
});

test('AMP gets there on a Gaussian matrix, but not without its Onsager term', () => {
  const [amp, plain] = solve('n=1024&matrix=gaussian&T=30&solvers=amp,amp:onsager=off');
  expectArrival(amp);
  expect(gapOf(plain)).toBeGreaterThan(10);
});
