import { expect, test } from 'vitest';
import { finalMse, gapOf } from '../../src/run/results.ts';
import { solve, worstRelativeError } from '../support/runs.ts';

const safeguardsOf = ({ trials }) => new Set(trials[0].points.flatMap(({ safeguards }) => safeguards));

function expectOampLevel(result, tolerance) {
  expect(result.failure, result.label).toBeUndefined();
  expect(Math.abs(gapOf(result)), result.label).toBeLessThan(tolerance);
}

test.each(['delta=0.3', 'delta=0.5', 'delta=1', 'delta=0.5&field=complex', 'delta=1&snr=80', 'delta=0.5&snr=-10'])(
  'at κ = 1 and %s, where B = 0, GD-MAMP ends where OAMP does',
  (query) => {
    for (const result of solve(`n=4096&kappa=1&T=40&${query}&solvers=oa,gd4`)) expectOampLevel(result, 0.05);
  },
);

test('at SNR 80 the solvers keep their digits down to OAMP’s level', () => {
  for (const result of solve('n=2048&kappa=10&snr=80&T=80&solvers=oa,cr,grad-nag:basis=chebyshev')) {
    expectOampLevel(result, 0.2);
    expect(finalMse(result)).toBeLessThan(1e-8);
  }
});

test.each(['prior=bpsk&snr=80', 'prior=qpsk&snr=25', 'prior=qam16&snr=50'])(
  'with %s an exact recovery stays exact to the end',
  (query) => {
    const solvers = 'oamp,gd4,oa,oa:precision=fp32,partial:memory=10,wscg-r,grad-nag';
    for (const result of solve(`n=1024&kappa=3&delta=1&T=40&basis=chebyshev&${query}&solvers=${solvers}`)) {
      expect(result.failure, result.label).toBeUndefined();
      expect(result.trials[0].points.at(-1)).toMatchObject({ mse: 0, symbolErrorRate: 0 });
    }
  },
);

test.each(['kappa=1&eig=estimated', 'kappa=1e6&delta=1&snr=58&spectrum=two-level&field=complex'])(
  'with %s the drifting scale of ξ is brought back, and the run says so',
  (query) => {
    const [oa] = solve(`n=4096&T=80&${query}&solvers=oa`);
    expectOampLevel(oa, 0.2);
    expect(safeguardsOf(oa)).toContain('rescale');
  },
);

test('ξ and ε stay in range over 2000 iterations', () => {
  const [partial] = solve('n=256&kappa=10&T=2000&memory=40&solvers=partial');
  expectOampLevel(partial, 0.5);
  for (const name of ['\\xi_t', '\\varepsilon_t']) {
    expect(
      Math.max(...partial.trials[0].points.map(({ values }) => Math.abs(Math.log10(Math.abs(values[name]))))),
    ).toBeLessThan(6);
  }
});

test.each([1, 2, 3, 4])('a probe of a unitary matrix gives its exact traces (seed %i)', (seed) => {
  const [estimated, known] = solve(`n=1024&kappa=1&delta=1&snr=60&T=1&seed=${seed}&solvers=oa:eig=estimated,oamp`);
  expect(worstRelativeError(estimated.mse, known.mse)).toBeLessThan(1e-6);
});

test('at κ = δ = 1 CR-GD-MAMP’s variance estimate goes negative, and the failure names that estimate', () => {
  const [cr] = solve('n=4096&kappa=1&delta=1&T=20&solvers=cr');
  expect(cr.status).toBe('breakdown');
  expect(cr.failure.message).toMatch(/estimated as ‖r_t − x_t‖²\/N − v\^φ, came out as −/);
});

test('a variance that underflows is blamed on the format', () => {
  const [oa] = solve('n=4096&kappa=5&delta=1&snr=80&prior=bpsk&T=20&precision=fp16&solvers=oa');
  expect(oa).toMatchObject({ status: 'breakdown', failure: { message: 'v^γ rounds to zero in FP16' } });
});

test('an overflow of λ†·w_k is not blamed on a w_k that fits', () => {
  const [gd] = solve('field=complex&T=5&precision=fp16&solvers=gd');
  expect(gd.failure).toEqual({ iteration: 3, part: 'memory', message: 'λ†·w_4 exceeds the largest FP16 number' });
});
