import { expect, test } from 'vitest';
import { solve } from '../support/runs.ts';

const [T, TAU, MEMORY] = [24, 20, 7];
const run = (curve) => solve(`n=1024&kappa=30&basis=chebyshev&T=${T}&tau=${TAU}&memory=${MEMORY}&solvers=${curve}`)[0];

test.each([
  ['amp:kappa=1', 2],
  ['oamp', 2],
  ['gd4', 4],
  ['gd', 3],
  ['oa', 3],
  ['partial', 3],
  ['cr', 2],
  ...[1, 3].flatMap((I) => [
    [`wscg:I=${I}`, 2 * I + 4],
    ...['wscg-r', 'grad-gd', 'grad-nag', 'epcg'].map((solver) => [`${solver}:I=${I}`, 2 * I + 1]),
  ]),
  ['wscg-app', 3],
  ['wscg-r:basis=lanczos', 3],
  ['cd', 2],
  ['cd:I=3', 6],
  ['cd:variance=residual', 3],
  ['ri', 2],
  ['camp:zeta=0.5', 2],
  ['uamp', 2],
])('%s makes %i matvecs in every iteration', (curve, each) => {
  expect(run(curve).matvecs).toEqual(Array.from({ length: T }, (_, t) => each * (t + 1)));
});

test.each([
  ['gd4', '6T', 6 * T],
  ['gd', '5T', 5 * T],
  ['oa', '5T', 5 * T],
  ['cr', '3T', 3 * T],
  ['partial', '3T + 2ℓ', 3 * T + 2 * MEMORY],
  ['wscg-r', '4T', 4 * T],
  ['wscg-r:I=2', '7T', 7 * T],
  ['wscg:I=2', '10T', 10 * T],
  ['epcg:I=2', '5T + 2', 5 * T + 2],
])('with estimated eigenvalues %s makes %s matvecs, and τ more', (curve, _formula, total) => {
  expect(run(`${curve}:eig=estimated`).matvecs[T - 1]).toBe(total + TAU);
});

test.each([
  ['cd', 2 * T + T],
  ['cd:I=2', 4 * T + 2 * T],
  ['wscg-r:basis=lanczos', 3 * T + T],
])(
  'with estimated eigenvalues %s makes one matvec for the probe, one a degree, and none for a bound',
  (curve, total) => {
    expect(run(`${curve}:eig=estimated`).matvecs[T - 1]).toBe(total + 1);
  },
);
