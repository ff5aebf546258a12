import { describe, expect, test } from 'vitest';
import { run } from '../../src/run/execution/runner.ts';
import { recover } from '../../src/index.ts';
import { evolution, evolutionSpec } from '../../src/run/jobs/evolution.ts';
import { alphaOf, lambdaOf } from '../../src/run/lasso-tuning.ts';
import { collect } from '../../src/run/progress.ts';
import { converges, finalMse } from '../../src/run/results.ts';
import { referenceOf } from '../../src/run/spec.ts';
import { summarySentences } from '../../src/teaching/run-summary.ts';
import { decibels, problemFor, solve, specFor, worstDifference } from '../support/runs.ts';

/** The last estimate of a run, and the λ that it reports. */
function endOf(spec) {
  let end;
  const { result } = collect(
    run(spec, (step) => (end = { x: step.estimate.slice(), lambda: step.values['\\lambda'] })),
  );
  expect(result.status).toBe('completed');
  return end;
}

/** The worst breach of the optimality conditions over λ: g = Aᴴ(y − Ax) is λx/|x| where x ≠ 0, and |g| ≤ λ elsewhere. */
function breach({ operator, y, field }, { x, lambda }) {
  const [residual, g] = [new Float64Array(y.length), new Float64Array(x.length)];
  operator.apply(residual, x);
  operator.adjoint(
    g,
    y.map((entry, i) => entry - residual[i]),
  );
  const width = field === 'real' ? 1 : 2;
  let worst = 0;
  for (let i = 0; i < x.length; i += width) {
    const [xi, gi] = [[...x.subarray(i, i + width)], [...g.subarray(i, i + width)]];
    const size = Math.hypot(...xi);
    const excess =
      size > 0 ? Math.hypot(...gi.map((part, k) => part - (lambda * xi[k]) / size)) : Math.hypot(...gi) - lambda;
    worst = Math.max(worst, excess / lambda);
  }
  return worst;
}

describe.each(['real', 'complex'])('in the %s field', (field) => {
  test.each(['spectrum=iid', 'kappa=3', 'matrix=gaussian'])(
    'with %s, amp-lasso and fista reach one solution, which is optimal',
    (matrix) => {
      const query = `field=${field}&${matrix}&n=256&snr=20&alpha=1.6`;
      const amp = endOf(specFor(`${query}&T=1000&solvers=amp-lasso`));
      const fista = endOf(specFor(`${query}&T=2000&solvers=fista:lambda=${amp.lambda}`));
      expect(breach(problemFor(query), amp)).toBeLessThan(1e-8);
      expect(breach(problemFor(query), fista)).toBeLessThan(1e-6);
      expect(worstDifference(amp.x, fista.x)).toBeLessThan(1e-7);
    },
  );

  test.each(['spectrum=iid&solvers=ista', 'kappa=100&solvers=amp-lasso', 'kappa=1000&solvers=fista:lambda=0.1'])(
    'the reference of %s is optimal',
    (rest) => {
      const query = `field=${field}&n=1024&T=5&${rest}`;
      expect(breach(problemFor(query), endOf(referenceOf(specFor(query))))).toBeLessThan(0.01);
    },
  );

  test('AMP needs about a sixth of FISTA’s iterations, and ISTA about ten times them', () => {
    const curves = 'amp-lasso:T=40,fista:T=200,ista:T=1800';
    const results = solve(`field=${field}&spectrum=iid&solvers=${curves}`);
    const [amp, fista, ista] = results.map(({ reach }) => reach?.iteration ?? Infinity);
    // NumPy's counts, on problems of its own, were 21 to 24, 126 to 132 and over 1500; and 17 to 18, 145 to 148 and 1430.
    const wanted = field === 'real' ? [22.5, 129, 1600] : [17.5, 146, 1430];
    expect(Math.abs(amp / wanted[0] - 1)).toBeLessThan(0.15);
    expect(Math.abs(fista / wanted[1] - 1)).toBeLessThan(0.1);
    if (field === 'real') expect(ista).toBeGreaterThan(1400);
    else expect(Math.abs(ista / wanted[2] - 1)).toBeLessThan(0.1);
  });

  test('amp-lasso follows its state evolution', () => {
    const [result] = solve(`field=${field}&spectrum=iid&T=30&trials=3&solvers=amp-lasso`);
    const predicted = collect(evolution.work(evolutionSpec(result.spec))).items;
    expect(worstDifference(result.mse.map(decibels), predicted.map(decibels))).toBeLessThan(1.5);
  });
});

test('auto is the minimax α and the λ that state evolution pairs with it, and the pairing can be inverted', () => {
  const spec = specFor('spectrum=iid&solvers=fista');
  const problem = { n: 2, m: 1, field: 'real', noiseVariance: 10 ** -3.5 };
  expect(alphaOf(spec.settings, problem)).toBeCloseTo(1.14, 3);
  const lambda = lambdaOf(spec.settings, problem);
  expect(lambda).toBeCloseTo(0.0118, 4);
  expect(alphaOf({ ...spec.settings, lambda }, problem)).toBeCloseTo(1.14, 3);
  expect(decibels(collect(evolution.work(spec)).items.at(-1))).toBeCloseTo(-35.3, 1);
});

test('they are judged against the LASSO’s solution, and never against OAMP', () => {
  const results = solve('spectrum=iid&n=2048&T=300&solvers=ista,fista,amp-lasso,oamp');
  expect(results.map(converges)).toEqual([false, true, true, true]);
  expect(decibels(results[1].target / finalMse(results[3]))).toBeGreaterThan(6);
  for (const result of results.slice(0, 3)) expect(summarySentences([result])[0]).toMatch(/of the LASSO’s solution/);
  expect(summarySentences(results).join()).not.toContain('of OAMP');
});

test('a preview of ISTA is not cut short on its plateau', () => {
  const { items } = collect(run({ ...specFor('spectrum=iid&T=2000&solvers=ista'), preview: true }));
  expect(decibels(items.at(-1).mse)).toBeLessThan(-30);
});

test.each(['fista', 'amp-lasso'])(
  'the library runs %s on a bare operator, and estimates its error without x',
  (solver) => {
    const { operator, y, x, n, m, noiseVariance } = problemFor('spectrum=iid&n=2048');
    const A = { n, m, apply: operator.apply, adjoint: operator.adjoint };
    const { estimate, mse, status } = recover({ A, y, noiseVariance, solver, settings: { T: 400, alpha: 1.6 } });
    const error = estimate.reduce((sum, entry, i) => sum + (entry - x[i]) ** 2 / n, 0);
    expect(status).toBe('completed');
    expect(decibels(error)).toBeLessThan(-30);
    expect(Math.abs(decibels(mse.at(-1) / error))).toBeLessThan(3);
  },
);
