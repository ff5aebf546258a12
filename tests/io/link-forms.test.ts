import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { DEFAULT_STATE, missingFromLink, parseLink, writeLink } from '../../src/io/links/link.ts';

const stored = JSON.parse(readFileSync(new URL('../fixtures/links-v1.json', import.meta.url), 'utf8'));

describe('links of version 1', () => {
  test.each(stored.links)('$link opens the state that it always has', ({ link, settings, curves, view }) => {
    const opened = parseLink(link);
    expect(opened).toMatchObject({
      settings: { ...stored.defaults.settings, ...settings },
      view: { ...stored.defaults.view, ...view },
      faults: [],
      hints: [],
    });
    expect(opened.curves.map(({ solver, overrides }) => [solver, overrides])).toEqual(curves ?? stored.defaults.curves);
  });

  test.each(['settings', 'view'])('every default of the %s is pinned in the stored sample', (part) => {
    expect(DEFAULT_STATE[part]).toEqual(stored.defaults[part]);
  });
});

describe('as people type and paste them', () => {
  const meant = parseLink('kappa=2000&delta=0.25&snr=-5&mu=0.2&field=complex&solvers=oa,wscg-r:I=2');
  const rest = 'field=complex&solvers=oa,wscg-r:I=2';
  const clean = `kappa=2000&delta=0.25&snr=-5&mu=0.2&${rest}`;

  test('the clean form is not the default', () => {
    expect(meant).toMatchObject({ settings: { kappa: 2000, delta: 0.25, snr: -5, mu: 0.2 }, faults: [] });
  });

  test.each([
    ['capitals', clean.toUpperCase()],
    ['Greek keys', `κ=2000&δ=0.25&snr=-5&μ=0.2&${rest}`],
    ['the micro sign', `kappa=2000&delta=0.25&snr=-5&\u00b5=0.2&${rest}`],
    ['percent-encoding', encodeURI(`?κ=2000&δ=0.25&snr=−5&μ=0.2&${rest}`)],
    ['a form’s encoding', new URLSearchParams(`κ=2000&δ=0,25&snr=-5 dB&μ=0.2&${rest}`).toString()],
    ['exponents', `kappa=2e+3&delta=25E-2&snr=-5e0&mu=.2&${rest}`],
    ['decimal commas', `kappa=2000&delta=0,25&snr=-5&mu=0,200&${rest}`],
    ['a unit', clean.replace('-5', '-5dB')],
    ['a typographic minus', clean.replace('-5', '−5')],
    ['spaces', ' kappa = 2 000 & delta= 0.25&snr =-5 dB&mu=0.2 &field=complex&solvers= oa , wscg-r : I = 2 '],
    ['a space between solvers', clean.replace('oa,', 'oa ')],
    ['&amp;', clean.replaceAll('&', '&amp;')],
    ['&amp; escaped twice', clean.replaceAll('&', '&amp;amp;')],
    ['a full stop', `https://example.org/amp/?${clean}.`],
    ['brackets', `(https://example.org/amp/index.html?${clean}),`],
    ['angle brackets and a line end', `<https://example.org/?${clean}>\n`],
    ['keys after #', `https://example.org/amp/#${clean}`],
    ['keys on both sides of #', `example.org/amp?${clean.replace('&mu', '#mu')}`],
    ['foreign keys', `?utm_source=slides&${clean}&fbclid=IwAR0_x-y&gclid`],
    ['an invisible character', clean.replace('2000', '20\u200b00')],
    ['a key repeated with one value', `kappa=2e3&${clean}`],
  ])('%s changes nothing', (_form, link) => {
    expect(parseLink(link)).toEqual(meant);
  });

  test('a decimal comma inside an override does not start a new curve', () => {
    expect(parseLink('solvers=oa:delta=0,75,gd4').curves).toEqual([
      { solver: 'oa', overrides: { delta: 0.75 } },
      { solver: 'gd4', overrides: {} },
    ]);
  });

  test('a thousands comma is taken as such where a decimal comma makes no sense', () => {
    expect(parseLink('n=4,096')).toMatchObject({ settings: { n: 4096 }, faults: [] });
  });

  test.each([
    ['solvers=VAMP,oa vamp:delta=1/4', 'solvers=oamp,oa,oamp:delta=0.25'],
    ['prior=16qam', 'prior=qam16'],
    ['prior=16-QAM', 'prior=qam16'],
    ['prior=64+QAM', 'prior=qam64'],
    ['prior=QAM-16', 'prior=qam16'],
    ['precision=float32', 'precision=fp32'],
    ['precision=single', 'precision=fp32'],
    ['solvers=gd:precision=Double,gd:precision=half', 'solvers=gd:precision=fp64,gd:precision=fp16'],
    ['n=2^10', 'n=1024'],
    ['n=2%5E10&T=2**5', 'n=1024&T=32'],
    ['kappa=10²&mu=10^-2', 'kappa=100&mu=0.01'],
    ['delta=3/4', 'delta=0.75'],
  ])('%s is read, and written as %s', (typed, usual) => {
    expect(parseLink(typed)).toEqual(parseLink(usual));
    expect(writeLink(parseLink(typed))).toBe(`v=1&${usual}`);
  });

  test.each(['delta=1/0', 'delta=0/0', 'delta=1/2/3', 'n=2^', 'n=2^99'])('%s is a fault', (link) => {
    expect(parseLink(link).faults).toHaveLength(1);
  });

  test.each([
    ['M=512', 'delta'],
    ['rho=0.2', 'mu'],
    ['snr_db=20', 'snr'],
    ['maxiter=20', 'T'],
  ])('%s is ignored, with a hint at %s', (link, key) => {
    expect(parseLink(link)).toEqual({ ...parseLink(''), hints: [expect.stringContaining(`Did you mean ${key}`)] });
  });

  test('a misspelt key is ignored, with a hint', () => {
    const { settings, faults, hints } = parseLink('kapa=10');
    expect([settings.kappa, faults, hints]).toEqual([1000, [], [expect.stringContaining('Did you mean kappa?')]]);
  });
});

describe('a bad value', () => {
  test.each([
    ['kappa=2,000', 'ambiguous', '1 to 1e6', 1000],
    ['kappa=1e7', 'out of range', '1 to 1e6', 1e6],
    ['kappa=1e999', 'out of range', '1 to 1e6', 1e6],
    ['kappa=NaN', 'not a number', '1 to 1e6', 1000],
    ['kappa=', 'not a number', '1 to 1e6', 1000],
    ['kappa=0x10', 'not a number', '1 to 1e6', 1000],
    ['delta=0', 'out of range', '0.05 to 2', 0.05],
    ['snr=-11', 'out of range', '−10 to 80 dB', -10],
    ['L=2.6', 'not a whole number', '1 to 10', 3],
    ['n=1000', 'not a power of two', '64 to 262144', 1024],
    ['seed=4294967296', 'out of range', '0 to 4294967295', 4294967295],
    ['field=constructor', 'not known', 'real, complex', 'real'],
    ['precision=mp32', 'not a known format', 'mp64 to mp4096', 'fp64'],
    ['precision=e12m52', 'not a known format', 'narrower than FP64', 'fp64'],
    ['kappa=10&kappa=20', 'given twice', 'one value', 20],
    ['field=real&prior=qpsk', 'cannot hold', 'complex', 'complex'],
    ['spectrum=custom', 'needs singular values', '', 'geometric'],
  ])('in %s is reported as %s, with what is allowed and what was used', (link, complaint, allowed, used) => {
    const [key] = link.split('=');
    const { settings, faults } = parseLink(`${link}&T=7`);
    expect(settings).toMatchObject({ [key]: used, T: 7 });
    expect(faults).toEqual([
      { problem: expect.stringMatching(`^${key}\\b.*${complaint}.*${allowed}`), remedy: `Using ${used}.` },
    ]);
  });

  test.each([
    ['v=2', /^v: .*Allowed: 1/, ['gd', 'oa', 'oamp']],
    ['values=0,0', /^values: .*not all zero/, ['gd', 'oa', 'oamp']],
    ['solvers=', /names no solver/, ['gd', 'oa', 'oamp']],
    ['solvers=oa,lamp', /"lamp" is not a solver. Allowed: amp, /, ['oa']],
    ['solvers=oa:theme=dark', /oa cannot override "theme"/, ['oa']],
    ['solvers=oa:I=17', /^I: .*out of range/, ['oa']],
    [`solvers=${Array(17).fill('cr')}`, /17 curves. Allowed: 16/, Array(16).fill('cr')],
  ])('in %s leaves a working list of solvers', (link, problem, solvers) => {
    const { curves, faults } = parseLink(link);
    expect(faults.map((fault) => fault.problem)).toEqual([expect.stringMatching(problem)]);
    expect(curves.map(({ solver }) => solver)).toEqual(solvers);
  });
});

test('a link leaves out the defaults', () => {
  expect(writeLink(DEFAULT_STATE)).toBe('v=1');
  expect(writeLink(parseLink('T=300&κ=1e2&solvers=OA:i=2'))).toBe('v=1&kappa=100&solvers=oa:I=2');
});

test('a spectrum too long for a link is left out, and that is said', () => {
  const settings = { ...DEFAULT_STATE.settings, spectrum: 'custom', values: Array(257).fill(1) };
  expect(writeLink({ ...DEFAULT_STATE, settings })).toBe('v=1&spectrum=custom');
  expect(missingFromLink({ ...DEFAULT_STATE, settings })).toBe('your 257 singular values');
  expect(missingFromLink(DEFAULT_STATE)).toBeNull();
});
