// The settings `sum` and `vectors`, from a link to the run, its analysis and its preview.
import { describe, expect, test } from 'vitest';
import { parseLink } from '../../src/io/links/link.ts';
import { getFormat } from '../../src/numerics/formats/registry.ts';
import { vectorRounding } from '../../src/numerics/formats/round-vector.ts';
import { finish } from '../../src/numerics/generators.ts';
import { HEAP } from '../../src/numerics/linalg/workspace.ts';
import { SUMMATIONS } from '../../src/numerics/summation.ts';
import { ensembleOf } from '../../src/run/execution/problems.ts';
import { roundedOperator } from '../../src/run/execution/rounded-operator.ts';
import { run } from '../../src/run/execution/runner.ts';
import { cancellation, recursionOf } from '../../src/run/jobs/cancellation.ts';
import { collect } from '../../src/run/progress.ts';
import { finalMse } from '../../src/run/results.ts';
import { specOf } from '../../src/run/spec.ts';
import { SOLVER_IDS } from '../../src/solvers/registry.ts';
import { problemText } from '../../src/teaching/problem-text.ts';
import { roundingText } from '../../src/teaching/rounding-text.ts';
import { openSum } from '../../src/theory/open-sum.ts';
import { seededDraws } from '../numerics/formats/draws.ts';
import { nearestIeee, ofDouble } from '../numerics/formats/oracle.ts';
import { decibels, problemFor, solve, specFor, worstRelativeError } from '../support/runs.ts';

const METHODS = Object.keys(SUMMATIONS);
const previewOf = (query) => collect(run({ ...specFor(query), preview: true })).items.map(({ mse }) => mse);

/** By the definition, in rational arithmetic. */
function rounded(vector, { exponentBits, significandBits }) {
  const scale = 2 ** Math.round(Math.log2(Math.hypot(...vector) / Math.sqrt(vector.length)));
  return vector.map((value) => scale * nearestIeee(ofDouble(value / scale), exponentBits, significandBits) + 0);
}

describe('vectors', () => {
  test.each(['e4m3', 'e5m2', 'bf16', 'fp16', 'fp32', 'e11m51'])('%s rounds a vector of any size correctly', (id) => {
    const [format, draws] = [getFormat(id), seededDraws(7)];
    const round = vectorRounding(format);
    for (const power of [-900, -520, -30, 0, 1, 17, 520, 900]) {
      // One bit more than the format has makes many ties, and the small entries are subnormal in the narrowest.
      const bits = () => draws.pick([format.significandBits + 1, 53]);
      const vector = Float64Array.from({ length: 101 }, () => draws.double(bits(), power - draws.between(0, 30)));
      const out = new Float64Array(vector.length);
      expect(round(out, vector)).toBe(true);
      expect(out).toEqual(rounded(vector, format));
    }
    const zeros = new Float64Array(5);
    expect([round(zeros, zeros), ...zeros]).toEqual([true, 0, 0, 0, 0, 0]);
  });

  test.each(['real', 'complex'])('a %s matvec rounds its input and output, and keeps the caller’s input', (field) => {
    const { operator, x, y } = problemFor(`n=64&kappa=10&field=${field}`);
    const [narrow, format] = [roundedOperator(operator, 'bf16', HEAP), getFormat('bf16')];
    for (const [name, input, output] of [
      ['apply', x, y],
      ['adjoint', y, x],
    ]) {
      const [given, actual, expected] = [input.slice(), output.slice(), output.slice()];
      narrow[name](actual, given);
      operator[name](expected, rounded(input, format));
      expect([given, actual]).toEqual([input, rounded(expected, format)]);
    }
  });

  test.each(SOLVER_IDS)('%s feels FP32 vectors only in its last digits', (id) => {
    const [plain, narrow] = solve(`n=1024&kappa=3&T=4&solvers=${id},${id}:vectors=fp32`);
    expect(narrow.matvecs).toEqual(plain.matvecs);
    expect(worstRelativeError(narrow.mse, plain.mse)).toBeGreaterThan(1e-12);
    expect(worstRelativeError(narrow.mse, plain.mse)).toBeLessThan(1e-4);
  });

  test('8 bits serve and 4 do not, against OAMP with FP64 vectors, and a preview shows both', () => {
    const query = 'n=8192&kappa=150&T=40&solvers=oamp';
    const results = ['fp64', 'bf16', 'e4m3'].map((id) => solve(`${query}&vectors=${id}`)[0]);
    const [plain, eight, four] = results.map((result) => decibels(finalMse(result)));
    expect(results.map(({ target }) => decibels(target))).toEqual([plain, plain, plain]);
    expect(eight - plain).toBeLessThan(1.5);
    expect(four - plain).toBeGreaterThan(10);
    expect(Math.abs(decibels(previewOf(`${query}&vectors=bf16`).at(-1)) - eight)).toBeLessThan(2);
    expect(Math.abs(decibels(previewOf(`${query}&vectors=e4m3`).at(-1)) - four)).toBeLessThan(3);
  });

  test('an entry beyond the format’s range stops the run, and is named', () => {
    const [{ status, failure }] = solve('n=1024&T=20&solvers=oamp&vectors=e2m1');
    expect([status, failure.message]).toEqual(['overflow', expect.stringMatching(/matvec’s .* largest E2M1 number/)]);
  });

  test.each(['dd', 'mp64'])('%s is refused as too wide', (id) => {
    const { settings, faults } = parseLink(`vectors=${id}`);
    expect([settings.vectors, faults[0].problem]).toEqual(['fp64', expect.stringContaining('wider than FP64')]);
  });
});

describe('sum', () => {
  const query = 'kappa=150&solvers=wscg-r';

  test('each method gives a run and a preview of its own, and none cures the power basis', () => {
    const results = METHODS.map((sum) => solve(`${query}&n=4096&T=50&sum=${sum}`)[0]);
    expect(new Set(results.map(({ mse }) => mse[24])).size).toBe(4);
    expect(new Set(METHODS.map((sum) => previewOf(`${query}&n=8192&T=25&sum=${sum}`)[24])).size).toBe(4);
    for (const { mse, target } of results) {
      expect(worstRelativeError(mse.slice(0, 8), results[0].mse)).toBeLessThan(1e-9);
      expect(decibels(Math.min(...mse) / target)).toBeGreaterThan(10);
    }
  });

  test('only a solver that sums moments reads it', () => {
    const curves = ['wscg-r', 'epcg:basis=chebyshev', 'wscg-r:basis=lanczos', 'wscg-app', 'oa'];
    const read = curves.map((curve) => specFor(`sum=kahan&solvers=${curve}`).settings.sum === 'kahan');
    expect(read).toEqual([true, true, false, false, false]);
  });

  test.each(METHODS)(
    '%s: the heatmap and the opened sum agree on a small backward and a large forward error',
    (sum) => {
      const spec = specFor(`${query}&n=1024&T=24&sum=${sum}`);
      const rows = collect(cancellation.work(spec)).items;
      const { factor, error, bound } = rows.at(-1).power;
      const choice = { basis: 'power', format: getFormat('fp64'), summation: sum, log10Factor: factor[0] };
      const steps = rows.map(({ innerSteps }) => innerSteps);
      const opened = finish(openSum(recursionOf(spec, finish(ensembleOf(spec))), steps, choice));
      expect(opened.log10Error).toBeCloseTo(error[0], 5);
      expect(opened.log10Bound).toBeCloseTo(bound[0], 5);
      expect(opened.log10Error === opened.log10ErrorIfExact).toBe(sum === 'exact');
      expect(opened.log10BackwardError).toBeLessThan(-14);
      expect(opened.log10ErrorIfExact).toBeGreaterThan(-7);
    },
  );
});

test.each([
  ['', /^All scalars are computed in FP64\. All vectors stay in FP64\.$/],
  ['precision=fp16&solvers=oamp', /^All scalars are computed in FP64/],
  ['precision=fp16', /coefficients is rounded to FP16\. All vectors stay in FP64/],
  ['vectors=bf16', /\. The input and output of each matvec are rounded to BF16; all other/],
  ['solvers=oa,oa:vectors=e4m3', /For some curves, .* rounded to E4M3/],
])('the page says what "%s" rounds', (query, said) => {
  const link = parseLink(query);
  expect(roundingText(link.curves.map((curve) => specOf(link, curve)))).toMatch(said);
  expect(problemText(link).includes('rounded')).toBe(query.includes('vectors'));
});
