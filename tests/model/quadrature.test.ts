import { expect, test } from 'vitest';
import { gaussRule } from '../../src/model/spectra/quadrature.ts';
import { problemFor, worstRelativeError } from '../support/runs.ts';

const moments = ({ eigenvalues, weights }, count) =>
  Array.from({ length: count }, (_, j) => eigenvalues.reduce((total, value, i) => total + weights[i] * value ** j, 0));

test.each(['kappa=1000', 'kappa=10&delta=2', 'spectrum=iid', 'spectrum=linear'])(
  'a Gauss rule of n nodes has the first 2n moments of %s',
  (query) => {
    const { spectrum } = problemFor(`n=1024&${query}`);
    for (const nodes of [1, 4, 40]) {
      const rule = gaussRule(spectrum, nodes);
      expect(rule.eigenvalues).toHaveLength(nodes);
      expect(worstRelativeError(moments(rule, 2 * nodes), moments(spectrum, 2 * nodes))).toBeLessThan(1e-11);
    }
  },
);

test.each([
  ['kappa=1', 1],
  ['kappa=10&spectrum=two-level', 2],
])('%s needs only its %i distinct values', (query, count) => {
  const { spectrum } = problemFor(`n=1024&${query}`);
  const rule = gaussRule(spectrum, 30);
  expect(rule.eigenvalues).toHaveLength(count);
  expect(worstRelativeError(moments(rule, 20), moments(spectrum, 20))).toBeLessThan(1e-11);
});
