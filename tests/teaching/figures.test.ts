import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { refusalOf } from '../../src/run/limits.ts';
import { specOf, whyIgnored } from '../../src/run/spec.ts';
import { FIGURES } from '../../src/teaching/figures/registry.ts';
import { gatherEvidence } from '../../bench/gather-evidence.ts';
import { parseLink } from '../../src/io/links/link.ts';
import { openLink } from '../../src/teaching/presets.ts';

const COMMON = { delta: [0.5], mu: [0.1], snr: [35], n: [16384], L: [3], prior: ['bg'], matrix: ['transform'] };
/** From the paper's captions and text. Fig. 2's field and Fig. 7's matrix depart from it, as their notes say. */
const PAPER = {
  1: { x: 'iterations', field: ['complex'], kappa: [1000], eig: ['known', 'estimated'] },
  '2a': { x: 'iterations', field: ['real'], kappa: [100] },
  '2b': { x: 'iterations', field: ['real'], kappa: [1000] },
  '3a': { x: 'matvecs', field: ['complex'], kappa: [200, 1000] },
  '3b': { x: 'runtime', field: ['complex'], kappa: [15, 100], n: [4096], matrix: ['haar', 'gaussian'] },
  4: { x: 'iterations', field: ['complex'], kappa: [1000], n: [4096, 16384] },
  '5a': { x: 'matvecs', field: ['real'], kappa: [15], snr: [30], I: [1, 2] },
  '5b': { x: 'matvecs', field: ['real'], kappa: [500], snr: [30], I: [1, 2] },
  6: { x: 'iterations', field: ['real'], kappa: [50, 150], I: [1] },
  7: { x: 'runtime', field: ['real'], kappa: [50], I: [1] },
};

const HOSTILE = [
  'T=1',
  'kappa=1&delta=1',
  'kappa=1e6&snr=80&L=1&trials=3',
  'snr=-10&delta=0.05&mu=0.995',
  'precision=e2m1',
  'precision=fp16&trials=2&memory=1',
  'prior=qpsk&field=complex&delta=2&snr=80',
  'mu=0.005&eig=estimated&tau=2&I=3',
  'matrix=gaussian&basis=chebyshev&onsager=0',
];

/** The figure at N = 64 and a few iterations, curves that set their own included. */
function smallRun(figure, query) {
  const { settings, curves, faults } = parseLink(query, parseLink('n=64&T=16', parseLink(figure.link)));
  expect(faults).toEqual([]);
  const shrunk = curves.map(({ solver, overrides }) => ({
    solver,
    overrides: { ...overrides, n: settings.n, T: settings.T },
  }));
  return gatherEvidence(figure, { settings, curves: shrunk });
}

it('offers every panel of the paper, in order', () => {
  expect(FIGURES.map(({ id }) => id)).toEqual(Object.keys(PAPER).sort());
});

describe.each(FIGURES)('$name', (figure) => {
  const link = openLink(`figure=${figure.id}`);
  const specs = link.curves.map((curve) => specOf(link, curve));

  it('has a faultless link within the limits', () => {
    const { faults, hints, curves } = parseLink(figure.link);
    expect([...faults, ...hints]).toEqual([]);
    expect(link.curves).toEqual(curves);
    expect(specs.map((spec) => refusalOf(spec)).filter(Boolean)).toEqual([]);
  });

  it('carries the paper’s parameters', () => {
    const { x, ...wanted } = { ...COMMON, ...PAPER[figure.id] };
    expect(link.view.x).toBe(x);
    for (const [name, values] of Object.entries(wanted)) {
      const readers = specs.filter(({ settings }) => name !== 'kappa' || settings.matrix !== 'gaussian');
      expect(new Set(readers.map(({ settings }) => settings[name])), name).toEqual(new Set(values));
    }
  });

  it('draws each of its curves once, in two panels where it compares two things', () => {
    const all = [...link.curves.keys()];
    expect(figure.panels.flatMap(({ show, curves = all }) => (show === 'mse' ? curves : [])).toSorted()).toEqual(all);
    expect(figure.panels).toHaveLength(['1', '3a', '3b', '4', '6'].includes(figure.id) ? 2 : 1);
    for (const name of figure.controls) expect(specs.map((spec) => whyIgnored(name, spec))).toContain(null);
  });

  it('is documented as it stands', () => {
    const page = readFileSync('docs/figures.md', 'utf8');
    for (const text of [figure.link, figure.text, ...(figure.notes ?? [])])
      expect(page, 'Run `npm run figures`.').toContain(text);
  });

  it.each(HOSTILE)('gives a sound finding at %s', (query) => {
    const { text, details } = figure.check(smallRun(figure, query));
    expect(`${text} ${details}`).not.toMatch(/NaN|undefined|null|Infinity|false|true| [ .,;]|\.\./);
    expect(text.length).toBeLessThan(150);
  });

  it('claims nothing of runs that gave no estimate', () => {
    const evidence = smallRun(figure, 'T=1');
    const failure = { iteration: 1, message: 'it broke' };
    const results = evidence.results.map((result) => ({
      ...result,
      mse: [],
      matvecs: [],
      seconds: [],
      band: null,
      target: null,
      reach: null,
      status: 'breakdown',
      failure,
      trials: result.trials.map(() => ({ points: [], outcome: { status: 'breakdown', failure } })),
      failedTrials: result.trials.length,
    }));
    const { text, holds, details } = figure.check({ ...evidence, results });
    expect(holds).toBe(false);
    expect(`${text} ${details}`).not.toMatch(/NaN|undefined|null|Infinity|reached|ended/);
  });
});
