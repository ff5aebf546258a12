import { expect, test } from 'vitest';
import { refusalOf } from '../../src/run/limits.ts';
import { InputError } from '../../src/run/input-error.ts';
import { solve, specFor } from '../support/runs.ts';

test.each([
  ['n=262144&T=2000&field=complex&solvers=oa', 'memory', /Lower (N \(n\) or T|T or N \(n\))$/],
  ['n=65536&matrix=haar&solvers=oamp', 'memory', /Lower N \(n\)$/],
  ['n=64&T=2000&precision=mp256&solvers=oa', 'computing', /Lower T$/],
  ['n=64&T=400&I=16&precision=mp256&solvers=wscg-r', 'computing', /Lower T or I$/],
  ['n=262144&T=2000&trials=200&solvers=oamp', 'computing', /Lower N \(n\) or (T|trials)$/],
  ['n=16384&T=1000&precision=mp4096&memory=400&solvers=partial', 'computing', /Lower .*precision/],
])('%s is refused for its %s, with the parameter to lower', (query, resource, advice) => {
  const refusal = refusalOf(specFor(query));
  expect(refusal).toContain(`of ${resource}, and the limit is`);
  expect(refusal).toMatch(advice);
});

test.each([
  'T=600&field=complex&eig=estimated&solvers=oa',
  'kappa=500&T=120&I=2&precision=mp256&solvers=wscg-r',
  'n=8192&T=60&matrix=haar&solvers=oa',
  'n=4096&trials=200&solvers=cr',
  'n=262144&T=2000&memory=20&solvers=partial',
])('%s is allowed', (query) => {
  expect(refusalOf(specFor(query))).toBeNull();
});

test('an experiment with one curve over the limit is refused, naming that curve', () => {
  const attempt = () => solve('n=64&T=2&solvers=oamp,oa:n=262144:T=2000');
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(/^oa:n=262144:T=2000 was not run: .* Lower /);
});
