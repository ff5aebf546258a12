import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { drawProblem, readLink, readSpectrum, solveExperiment, warningsOf } from '../../src/index.ts';

describe('a problem file', () => {
  const experiment = readLink('n=256&seed=2');
  const drawn = drawProblem(experiment.settings);
  const warningsWith = (changes) => warningsOf({ ...experiment, file: { ...drawn, ...changes } });
  const scaled = (factor) => ({
    x: drawn.x.map((x) => factor * x),
    y: drawn.y.map((y) => factor * y),
    noiseVariance: factor ** 2 * drawn.noiseVariance,
  });

  test('that the model draws gets no warning, however small or sparse', () => {
    const link = fc.record({
      n: fc.constantFrom(64, 512),
      delta: fc.constantFrom(0.05, 0.5, 2),
      mu: fc.constantFrom(0.005, 0.1, 0.9),
      snr: fc.constantFrom(-10, 30, 80),
      prior: fc.constantFrom('bg', 'bg', 'gaussian', 'bpsk', 'qam16'),
      field: fc.constantFrom('real', 'complex'),
      seed: fc.nat(),
    });
    const property = fc.property(link, (keys) => {
      const file = drawProblem(readLink(`${new URLSearchParams(keys)}`).settings);
      expect(warningsOf({ ...experiment, file })).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test.each([100, 3, 0.2, 1e-4])('scaled by %d gets one warning, and none once its advice is taken', (factor) => {
    const [warning, ...others] = warningsWith(scaled(factor));
    expect(others).toEqual([]);
    const [, divisor] = /unit power.*Divide x and y by (\S+),/.exec(warning);
    expect(warningsWith(scaled(factor / Number(divisor)))).toEqual([]);
  });

  test.each([
    ['point to rows that count from 1', { rows: drawn.rows.map((row) => row + 1) }],
    ['point to a standard deviation', { noiseVariance: Math.sqrt(drawn.noiseVariance) }],
    ['point to a precision', { noiseVariance: 1 / drawn.noiseVariance }],
    ['Usual causes: rows', { y: drawn.y.toReversed() }],
  ])('whose y does not fit says "%s"', (cause, changes) => {
    expect(warningsWith(changes)).toEqual([expect.stringMatching(`^y − Ax does not fit.*${cause}`)]);
  });
});

describe('a list of eigenvalues', () => {
  const squares = Array.from({ length: 64 }, (_, i) => 100 - i);
  const withValues = (link, eigenvalues) => {
    const { settings, curves } = readLink(`${link}&T=5&solvers=oamp`);
    const values = [...readSpectrum(eigenvalues.join('\n'), { kind: 'eigen' }).singularValues];
    return { curves, settings: { ...settings, spectrum: 'custom', values } };
  };
  const mseOf = (experiment) => solveExperiment(experiment)[0].mse;

  test.each([
    ['a tall AAᴴ', 'n=64&delta=2', 64, 1e-15],
    ['a wide AᴴA', 'n=256&delta=0.25', 192, 1e-15],
    ['a product in FP32', 'n=64&delta=1.25', 16, 1e-6],
  ])('of %s loses its structural zeros, with a note', (_, link, count, roundoff) => {
    const padded = withValues(link, [...squares, ...Array.from({ length: count }, (_, i) => roundoff * (i - 7))]);
    expect(mseOf(padded)).toEqual(mseOf(withValues(link, squares)));
    expect(warningsOf(padded)).toEqual([expect.stringContaining(`Left out ${count} structural zeros`)]);
  });

  test('keeps the zeros of a matrix of low rank, and small values that are not roundoff', () => {
    const half = squares.slice(32);
    expect(warningsOf(withValues('n=64&delta=2', [...half, ...half.map(() => 0)]))).toEqual([]);
    const twoLevel = withValues('n=64&delta=2', [...squares, ...squares.map(() => 1e-9)]);
    expect(warningsOf(twoLevel)).toEqual([expect.stringContaining('128 values, resampled')]);
  });
});
