import { describe, expect, test } from 'vitest';
import { cancellation } from '../../src/run/jobs/cancellation.ts';
import { sumJob } from '../../src/ui/views/cancellation/job.ts';
import { collect } from '../../src/run/progress.ts';
import { getFormat } from '../../src/numerics/formats/registry.ts';
import { BASES } from '../../src/solvers/gradient/bases.ts';
import { PolynomialPair } from '../../src/solvers/gradient/polynomials.ts';
import { knownSpectrum } from '../../src/solvers/shared/eigenvalues.ts';
import { log10ErrorBound } from '../../src/numerics/summation.ts';
import { problemFor, solve, specFor } from '../support/runs.ts';

// Exact arithmetic on mantissa · 2^exponent, which sums and products of floats never leave.
const ZERO = { mantissa: 0n, exponent: 0 };
const exact = (value) => getFormat('fp64').exact(value);
const times = (a, b) => ({ mantissa: a.mantissa * b.mantissa, exponent: a.exponent + b.exponent });
const negated = (a) => ({ ...a, mantissa: -a.mantissa });
const size = (a) => (a.mantissa < 0n ? negated(a) : a);
const plus = (a, b) =>
  a.exponent > b.exponent
    ? plus(b, a)
    : { mantissa: a.mantissa + (b.mantissa << BigInt(b.exponent - a.exponent)), exponent: a.exponent };
const total = (values) => values.reduce(plus, ZERO);

function log10(value) {
  const hex = size(value).mantissa.toString(16);
  const head = hex.slice(0, 13);
  return Math.log10(parseInt(head, 16)) + (4 * (hex.length - head.length) + value.exponent) * Math.log10(2);
}

function leadingDigits(value, count) {
  const shift = count + 3 - Math.floor(log10(value));
  const scaled = size(value).mantissa * 10n ** BigInt(Math.max(shift, 0));
  return String(scaled << BigInt(value.exponent)).slice(0, count);
}

/** The terms d_j·λ_{j+1} of one ω in WS-CG-VAMP, given the steps of the iterations k to t. */
function exactTerms({ spectrum, noiseVariance }, steps) {
  let [c, d] = [[], []];
  steps.forEach((iteration, age) => {
    for (const { beta: direction, alpha: stepSize, v: variance } of iteration) {
      c = [...c, ZERO].map((value, j) =>
        total([
          exact(Number(age === 0 && j === 0)),
          times(exact(direction), value),
          times(exact(-noiseVariance), d[j] ?? ZERO),
          times(exact(-variance), d[j - 1] ?? ZERO),
        ]),
      );
      d = c.map((value, j) => plus(d[j] ?? ZERO, times(exact(stepSize), value)));
    }
  });
  let powers = Array.from(spectrum.weights, exact);
  return d.map((coefficient) => {
    powers = powers.map((power, i) => times(power, exact(spectrum.eigenvalues[i])));
    return times(coefficient, total(powers));
  });
}

describe('the roundoff lemma', () => {
  const query = 'kappa=150&T=28&solvers=wscg-r:basis=chebyshev';

  test.each(['bf16', 'fp32', 'fp64', 'mp64'])('bounds the error of summing exact d and λ in %s', (precision) => {
    // The exponent is widened, since the lemma also assumes no overflow or underflow.
    const bits = getFormat(precision).significandBits;
    const format = getFormat(bits < 53 ? `e11m${bits - 1}` : precision);
    const { spectrum, noiseVariance } = problemFor(query);
    const basis = BASES.power(format, knownSpectrum(spectrum));
    const pairs = [];
    let closest = -Infinity;
    for (const { values } of solve(query)[0].trials[0].points) {
      const step = { v: values['v^\\phi_t'], alpha: values['\\alpha'], beta: values['\\beta'] };
      pairs.push(new PolynomialPair(basis, noiseVariance, false));
      for (const pair of pairs) {
        pair.advance({ ...step, eta: 0, theta: 0 }, pair === pairs.at(-1));
        const computed = format.exact(pair.omega());
        // The stored d and λ count as exact.
        const terms = Array.from({ length: pair.count }, (_, j) =>
          times(format.exact(pair.d[j]), format.exact(basis.moments.at(j))),
        );
        const truth = total(terms);
        const error = log10(plus(computed, negated(truth))) - log10(truth);
        const factor = log10(total(terms.map(size))) - log10(truth);
        const share = pair.count * 2 ** -bits;
        const bound = log10ErrorBound('sequential', format, pair.count, factor);
        expect(bound).toBeCloseTo(Math.log10(share / (1 - share)) + factor, 9);
        closest = Math.max(closest, error - bound);
      }
    }
    expect(closest).toBeLessThanOrEqual(0);
    expect(closest).toBeGreaterThan(-1);
  });

  test('says nothing once there are 1/u terms', () => {
    expect(log10ErrorBound('sequential', getFormat('bf16'), 300, 0)).toBe(Infinity);
  });
});

describe.each([
  ['fp64', 1, 36],
  ['fp32', 2, 8],
  ['dd', 1, 20],
])('in %s with I = %i, over %i iterations', (precision, I, T) => {
  const query = `n=512&kappa=150&I=${I}&T=${T}&precision=${precision}&solvers=wscg-r:basis=chebyshev`;
  const spec = specFor(query);
  const rows = collect(cancellation.work(spec)).items;
  const last = rows[T - 1];
  const stepsFrom = (k) => rows.slice(k - 1).map(({ innerSteps }) => innerSteps);
  const open = (basis, k) =>
    collect(sumJob.work({ ...spec, basis, steps: stepsFrom(k), log10Factor: last[basis].factor[k - 1] })).result;

  test.each([1, T / 2, T])('the sum at k = %i opens to the terms of exact arithmetic', (k) => {
    const terms = exactTerms(problemFor(query), stepsFrom(k));
    const truth = total(terms);
    const opened = open('power', k);
    expect(opened.terms.map(({ sign }) => sign)).toEqual(terms.map(({ mantissa }) => (mantissa < 0n ? -1 : 1)));
    opened.terms.forEach(({ log10Size }, j) => expect(log10Size).toBeCloseTo(log10(terms[j]), 9));
    expect(opened.log10Factor).toBeCloseTo(log10(total(terms.map(size))) - log10(truth), 9);
    expect(Math.log10(Math.abs(last.omega[k - 1]))).toBeCloseTo(log10(truth), 9);

    const positive = total(terms.filter(({ mantissa }) => mantissa > 0n));
    for (const [decimal, value] of [
      [opened.positive, positive],
      [opened.truth, truth],
      [open('chebyshev', k).truth, truth],
    ]) {
      expect(decimal).toMatchObject({ negative: value.mantissa < 0n, exponent: Math.floor(log10(value)) });
      // One is rounded and the other cut off.
      expect([0n, 1n]).toContain(BigInt(decimal.digits) - BigInt(leadingDigits(value, decimal.digits.length)));
    }
  });

  test.each(['power', 'chebyshev'])('an opened sum agrees with its cell of the %s heatmap', (basis) => {
    for (const k of [1, 2, T / 2, T - 1]) {
      const opened = open(basis, k);
      expect(opened.log10Factor).toBeCloseTo(last[basis].factor[k - 1], 6);
      expect(opened.log10Error).toBeCloseTo(last[basis].error[k - 1], 3);
      expect(opened.log10Bound).toBeCloseTo(last[basis].bound[k - 1], 6);
    }
  });
});

test('the power basis loses more digits than FP64 has, where the Chebyshev basis keeps most', () => {
  const rows = collect(cancellation.work(specFor('n=1024&kappa=150&T=60&solvers=wscg-r:basis=chebyshev'))).items;
  const worst = (basis, measure) => Math.max(...rows.flatMap((row) => [...row[basis][measure]]));
  expect(worst('power', 'factor')).toBeGreaterThan(30);
  expect(worst('power', 'error')).toBeGreaterThan(0);
  expect(worst('chebyshev', 'factor')).toBeLessThan(8);
  expect(worst('chebyshev', 'error')).toBeLessThan(-7);
});
