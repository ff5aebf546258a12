import katex from 'katex';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { gatherEvidence } from '../../src/teaching/gather.ts';
import { LESSONS } from '../../src/teaching/lessons/registry.ts';
import { parseLink } from '../../src/io/links/link.ts';
import { openLink } from '../../src/teaching/presets.ts';

const STEPS = LESSONS.flatMap(({ id, steps }) => steps.map((step, i) => [`lesson=${id}&step=${i + 1}`, step]));
const stepOf = (link) => new Map(STEPS).get(link);

const HOSTILE = [
  'T=1',
  'kappa=1&delta=1',
  'kappa=1e6&snr=80&delta=2&L=10',
  'snr=-10&delta=0.05&mu=0.995',
  'mu=0.005&snr=80&L=1&I=3&memory=1',
  'precision=e2m1',
  'precision=fp16&eig=estimated&onsager=off',
  'prior=qpsk&snr=80&delta=2&basis=chebyshev',
  'trials=2&delta=0.05&precision=bf16',
];

function evidenceWith(step, changes) {
  return gatherEvidence(step, parseLink(changes, parseLink('n=64&T=6&trials=1', parseLink(step.link))));
}

function expectReadable(step, evidence, context) {
  const { text, holds } = step.check(evidence);
  expect(text, context).toMatch(/^\S.*\.$/);
  expect(text, context).not.toMatch(/NaN|undefined|null|Infinity|\b(iteration|t =) 0\b/);
  expect(holds, context).toBeTypeOf('boolean');
}

describe.each(STEPS)('%s', (link, step) => {
  test('opens its own settings without a fault', () => {
    const own = parseLink(step.link);
    expect(own).toMatchObject({ faults: [], hints: [] });
    expect(openLink(link)).toMatchObject({ faults: [], settings: own.settings, curves: own.curves });
  });

  test('has a formula that typesets, and a text short enough to leave room for the charts', () => {
    expect(katex.renderToString(step.formula, { strict: 'error' })).toContain('katex-html');
    expect(step.text.length).toBeLessThanOrEqual(300);
  });

  test('reports in words on hostile settings', () => {
    for (const changes of HOSTILE) expectReadable(step, evidenceWith(step, changes), changes);
  });

  test('reports in words on runs that fail before their first estimate', () => {
    const { results } = evidenceWith(step, 'T=1');
    const failure = { iteration: 1, message: 'ε_t rounds to zero' };
    const failed = { status: 'breakdown', failure, mse: [], matvecs: [], seconds: [], band: null, reach: null };
    const trials = [{ points: [], outcome: { status: 'breakdown', failure } }];
    const none = results.map(() => []);
    expectReadable(step, {
      results: results.map((result) => ({ ...result, ...failed, trials })),
      ...{ inspect: none, cancellation: none, evolution: none, storedTraces: none },
    });
  });
});

test('every lesson has its own id, and asks for one or two predictions', () => {
  expect(new Set(LESSONS.map(({ id }) => id)).size).toBe(LESSONS.length);
  for (const { id, steps } of LESSONS) expect([1, 2], id).toContain(steps.filter((step) => step.prediction).length);
});

test.each([
  ['fp16', 'FP16 cannot even hold'],
  ['fp32', 'FP32 gives 0.'],
  ['fp64', 'FP64 gives 0.'],
  ['mp64', '64-bit gives 1.'],
])('(10¹⁶ + 1) − 10¹⁶ is computed in %s', (precision, said) => {
  const step = stepOf('lesson=cancellation&step=1');
  expect(step.check(evidenceWith(step, `precision=${precision}`)).text).toContain(said);
});

test('the guide for lecturers links every lesson, and all its links open', () => {
  const links = readFileSync('docs/teaching.md', 'utf8').match(/\?lesson=[^\s`"]+/g);
  expect(links.flatMap((link) => openLink(link).faults)).toEqual([]);
  expect(new Set(links.map((link) => openLink(link).view.lesson))).toEqual(new Set(LESSONS.map(({ id }) => id)));
});
