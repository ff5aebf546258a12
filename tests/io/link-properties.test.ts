import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_STATE, parseLink, writeLink } from '../../src/io/links/link.ts';
import { SETTINGS } from '../../src/run/settings/settings.ts';
import { fitted, keysFor } from '../../src/run/settings/ranges.ts';
import { CONTROLS, VIEW } from '../../src/io/links/view-keys.ts';
import { SOLVER_IDS } from '../../src/solvers/registry.ts';

const SEEDED = { seed: 20, numRuns: 200 };

const SPECIAL = {
  precision: fc.constantFrom('fp16', 'bf16', 'fp32', 'fp64', 'dd', 'mp64', 'mp333', 'mp4096', 'e5m2', 'e11m51'),
  vectors: fc.constantFrom('fp16', 'bf16', 'fp32', 'fp64', 'e4m3', 'e11m51'),
  values: fc
    .array(fc.double({ min: 0, max: Number.MAX_VALUE, noNaN: true }), { maxLength: 6 })
    .map((values) => [...values, 1].sort((a, b) => b - a)),
  pin: fc.constantFrom('', 'v=1', 'v=1&snr=-3&solvers=oa:I=2,gd', 'v=1&values=1e21,1e-7'),
  zoom: fc.subarray([
    { chart: 'mse-iterations', axis: 'x', range: [20, 80.5] },
    { chart: 'growth-of-w', axis: 'y2', range: [-1e-7, 3] },
  ]),
  sweepat: fc.constantFrom('', '0:2.5:20', '-4,1e-3,7', 'qpsk,qam16'),
  sweepwith: fc.shuffledSubarray(['se', 'lmmse']),
  minuend: fc.constantFrom('0', '-0.1', '10000000000000001'),
  subtrahend: fc.constantFrom('1e16', '2.5e-300'),
  figure: fc.constantFrom('', '2a'),
  deck: fc.constantFrom('', 'edit', '1q1Y-K0_w'),
  lesson: fc.constantFrom('', 'two-cures'),
  panels: fc.shuffledSubarray(['story', 'mse', 'view', 'timeline', 'table']),
  sliders: fc.shuffledSubarray([...CONTROLS]),
};

function valuesOf(name, key) {
  if (name in SPECIAL) return SPECIAL[name];
  if (key.labels) return fc.constantFrom(...Object.keys(key.labels));
  if (typeof key.default === 'boolean') return fc.boolean();
  const { min, max, kind } = key;
  if (key.default === 'auto') return fc.oneof(fc.constant('auto'), fc.double({ min, max, noNaN: true }));
  if (kind === 'power of two') return fc.integer({ min: Math.log2(min), max: Math.log2(max) }).map((bits) => 2 ** bits);
  return kind === 'whole' ? fc.integer({ min, max }) : fc.double({ min, max, noNaN: true }).map((value) => value + 0);
}

const someOf = (keys, without = '') =>
  fc.record(
    Object.fromEntries(
      Object.entries(keys).flatMap(([name, key]) => (name === without ? [] : [[name, valuesOf(name, key)]])),
    ),
    { requiredKeys: [], noNullPrototype: true },
  );

const curves = fc.array(fc.record({ solver: fc.constantFrom(...SOLVER_IDS), overrides: someOf(SETTINGS, 'values') }), {
  minLength: 1,
  maxLength: 3,
});

/** Leaves out the two contradictions that a link reports. */
const states = fc
  .record({ settings: someOf(SETTINGS), curves, view: someOf(VIEW) })
  .map(({ settings, curves, view }) => ({
    settings: fitted({ ...DEFAULT_STATE.settings, ...settings }),
    curves: curves.map((curve) => ({ ...curve, overrides: fitted(curve.overrides, settings.matrix) })),
    view: { ...DEFAULT_STATE.view, ...view },
  }))
  .filter(({ settings, curves }) =>
    [{}, ...curves.map(({ overrides }) => overrides)].every((overrides) => {
      const { prior, spectrum, values } = { ...settings, ...overrides };
      return !(prior.startsWith('q') && overrides.field === 'real') && !(spectrum === 'custom' && values.length === 0);
    }),
  );

test('every state comes back from its link', () => {
  fc.assert(
    fc.property(states, (state) => {
      expect(parseLink(writeLink(state))).toEqual({ ...state, faults: [], hints: [] });
    }),
    SEEDED,
  );
});

test('it comes back through a browser’s address, a form’s encoding, HTML and the end of a sentence', () => {
  fc.assert(
    fc.property(states, (state) => {
      const query = writeLink(state);
      for (const link of [
        new URL(`https://example.org/amp/?${query}`).href,
        new URLSearchParams(query).toString(),
        `(https://example.org/#${query.replaceAll('&', '&amp;')}).`,
      ]) {
        expect(parseLink(link)).toEqual({ ...state, faults: [], hints: [] });
      }
    }),
    SEEDED,
  );
});

const fragments = fc.oneof(
  fc.constantFrom(
    ...[...Object.keys(SETTINGS), ...Object.keys(VIEW), 'solvers', 'v', '__proto__'].flatMap((name) => [
      `&${name}=`,
      `:${name}=`,
    ]),
  ),
  fc.constantFrom(...SOLVER_IDS.map((id) => `&solvers=${id}`), 'qpsk', 'real', 'custom', 'mp64', 'dB', 'toString'),
  fc.constantFrom(...'&=:,;?#%+-−. e', '%E2', '%26', '%3D', '%ud800', '&amp;', '1e308', '1,000', '0'),
  fc.nat(3000).map(String),
  fc.string({ unit: 'binary', maxLength: 3 }),
);
const texts = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.array(fragments, { maxLength: 30, size: 'max' }).map((parts) => parts.join('')),
);

test('any text opens settings within their ranges, whose own link has no fault', () => {
  fc.assert(
    fc.property(texts, (text) => {
      const { settings, curves, view } = parseLink(text);
      expect(curves.length).toBeGreaterThan(0);
      for (const given of [settings, ...curves.map(({ overrides }) => overrides)]) {
        const keys = keysFor(given.matrix ?? settings.matrix);
        for (const [name, value] of Object.entries(given))
          if (typeof value === 'number') expect(value >= keys[name].min && value <= keys[name].max).toBe(true);
      }
      expect(parseLink(writeLink({ settings, curves, view }))).toMatchObject({ settings, curves, faults: [] });
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});

test.each(['&', '1', ' ', '%', '+', ',', '.', ':', 'a', '/'])(
  'a link of 100,000 “%s” is read, and reported briefly',
  (filler) => {
    const run = filler.repeat(100_000);
    const { settings, faults } = parseLink(`${run}?T=7&kappa=${run}x&solvers=${run}x`);
    expect(settings).toEqual({ ...DEFAULT_STATE.settings, T: 7 });
    expect(JSON.stringify(faults).length).toBeLessThan(2000);
  },
);

test('half of a surrogate pair in a pinned run does not stop the link from being written', () => {
  expect(writeLink(parseLink('pin=a\ud800b'))).toBe('v=1&pin=a%EF%BF%BDb');
});
