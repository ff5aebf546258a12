import { expect, test } from 'vitest';
import { fp64 } from '../../src/numerics/formats/fp64.ts';
import { getFormat } from '../../src/numerics/formats/registry.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { gapOf } from '../../src/run/results.ts';
import { solveExperiment } from '../../src/run/execution/solve.ts';
import { Jacobi, lanczosExpansion } from '../../src/solvers/gradient/lanczos.ts';
import { knownSpectrum } from '../../src/solvers/shared/eigenvalues.ts';
import { problemFor, solve, strictLink, worstDifference, worstRelativeError } from '../support/runs.ts';
import { withClusters } from '../support/spectra.ts';

const SIGMA2 = 0.01;

/** ω by its definition: the recursion on the polynomials' values at every eigenvalue, and then their trace. */
function omegaByValues({ eigenvalues, weights }, iterations) {
  return iterations.map((_, k) =>
    eigenvalues.reduce((omega, lambda, m) => {
      let [c, d, delta] = [0, 0, 0];
      iterations.slice(k).forEach((steps, age) => {
        for (const { eta, beta, theta, alpha, v } of steps) {
          c = (age === 0 ? 1 : 0) + beta * c - (SIGMA2 + v * lambda) * (d + eta * delta);
          delta = theta * delta + alpha * c;
          d += delta;
        }
      });
      return omega + weights[m] * lambda * d;
    }, 0),
  );
}

test.each(['kappa=100', 'kappa=1', 'kappa=30&spectrum=two-level', 'kappa=20&delta=1.5', 'values=100,99,1,0.9'])(
  'the backward pass gives the traces of random polynomials, at %s',
  (query) => {
    const { spectrum } = problemFor(`n=128&${query}`);
    for (let seed = 0; seed < 12; seed++) {
      const { uniform } = seededRandom(seed, 'steps');
      const hasMomentum = seed % 2 === 1;
      const step = () => ({
        eta: hasMomentum ? uniform() / 2 : 0,
        theta: hasMomentum ? uniform() / 2 : 0,
        beta: uniform() / 2,
        alpha: uniform() / spectrum.max,
        v: uniform(),
      });
      const iterations = Array.from({ length: 1 + seed }, () => Array.from({ length: 1 + (seed % 3) }, step));
      const format = seed % 4 === 3 ? getFormat('mp128') : fp64;
      const jacobi = new Jacobi(format, knownSpectrum(spectrum));
      const expansion = lanczosExpansion(jacobi, SIGMA2, { warmStart: true, hasMomentum });
      for (const steps of iterations) {
        expansion.begin();
        for (const each of steps) expansion.advance(each);
      }
      const omega = Array.from(expansion.omega(), format.toNumber);
      expect(worstDifference(omega, omegaByValues(spectrum, iterations))).toBeLessThan(1e-14);
    }
  },
);

test.each([
  ['two levels', (query) => strictLink(`spectrum=two-level&kappa=100&I=3&T=30&${query}`)],
  ['two clusters', (query) => withClusters(`I=8&T=26&${query}`, [100, 1])],
])('on %s it follows 1024-bit arithmetic where Chebyshev diverges, and needs no eigenvalues', (_, experimentFor) => {
  const curves = ['precision=mp1024', 'basis=lanczos', 'basis=chebyshev', 'basis=lanczos:eig=estimated'];
  const [wide, lanczos, chebyshev, probed] = solveExperiment(
    experimentFor(`n=2048&solvers=${curves.map((own) => `wscg-r:${own}`)}`),
  );
  expect([wide.status, lanczos.status, chebyshev.status]).toEqual(['completed', 'completed', 'diverged']);
  expect(worstRelativeError(lanczos.mse, wide.mse)).toBeLessThan(1e-6);
  expect(gapOf(lanczos)).toBeLessThan(0.5);
  expect(gapOf(probed)).toBeLessThan(0.5);
});

test.each(['epcg:I=3', 'grad-gd', 'wscg'])('%s gives the same curve in it as in the Chebyshev basis', (curve) => {
  const [a, b] = solve(`n=512&kappa=20&T=20&solvers=${curve}:basis=lanczos,${curve}:basis=chebyshev`);
  expect(a.mse).toHaveLength(20);
  expect(worstRelativeError(a.mse, b.mse)).toBeLessThan(1e-9);
});
