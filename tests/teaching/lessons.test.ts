import katex from 'katex';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseLink, writeLink } from '../../src/io/links/link.ts';
import { SETTINGS } from '../../src/run/settings/settings.ts';
import { PARTS } from '../../src/solvers/parts.ts';
import { gatherEvidence } from '../../bench/gather-evidence.ts';
import { openingOf } from '../../src/teaching/lessons/lesson.ts';
import { LESSONS } from '../../src/teaching/lessons/registry.ts';
import { setupOf } from '../../src/teaching/prediction.ts';
import { openLink } from '../../src/teaching/presets.ts';
import { MAX_CONTROLS } from '../../src/teaching/scene.ts';
import RELEASED from '../fixtures/lesson-links-v1.json';
import TASKS from '../fixtures/lesson-tasks.json';

const STEPS = new Map(
  LESSONS.flatMap(({ id, steps }) => steps.map((step) => [`lesson=${id}&step=${step.number}`, step])),
);

const MARKING = { strict: 'error', macros: Object.fromEntries(PARTS.map((part) => [`\\${part}`, '#1'])) };

const MAX_TEXT_LENGTH = 500;

const texIn = (prose = '') => prose.split(/\$\$?/).filter((_, i) => i % 2);

function expectTypeset(formulas) {
  for (const tex of formulas) expect(katex.renderToString(tex, { ...MARKING, displayMode: true })).toContain('katex');
}

/** For a link that a reader has edited. */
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

function stateWith(step, changes) {
  const link = `${step.link}&${changes}`.split('&').filter(Boolean);
  const query = [...new Map(link.map((pair) => [pair.split('=')[0], pair])).values()].join('&');
  const state = parseLink(query);
  return { evidence: gatherEvidence({ ...step, link: query }, state), moment: openingOf(query), state };
}

const small = (changes) => `n=64&T=6&trials=1&sweeptrials=1&sweepat=20&${changes}`;

function expectReadable(step, { evidence, moment }, context) {
  const texts = [1, moment.t].map((t) => step.follow(evidence, { ...moment, t }));
  for (const text of [...texts, step.check(evidence).text, step.task?.check(evidence, moment).text ?? 'None.']) {
    expect(text, context).toMatch(/^\S.*\.$/);
    expect(text, context).not.toMatch(/NaN|undefined|null|Infinity|\b(iteration|t =) 0\b/);
  }
}

describe.each([...STEPS])('%s', (link, step) => {
  test('opens its own settings without a fault, and its copied link opens the same', () => {
    const own = parseLink(step.link);
    expect(own).toMatchObject({ faults: [], hints: [] });
    const { settings, curves, view } = openLink(link);
    expect({ settings, curves }).toEqual({ settings: own.settings, curves: own.curves });
    expect(openLink(writeLink({ settings, curves, view }))).toMatchObject({ faults: [], settings, curves, view });
  });

  test('is short, its formulas typeset, and its sliders start within their ranges', () => {
    expect(step.text.length).toBeLessThanOrEqual(MAX_TEXT_LENGTH);
    expect(step.controls.length).toBeLessThanOrEqual(MAX_CONTROLS);
    const { text, brief, formula = '', symbols = [], notes = [], assumptions, prediction } = step;
    const prose = [text, brief, ...notes, assumptions, prediction?.question, ...symbols.map(([, meaning]) => meaning)];
    expectTypeset([formula, ...symbols.map(([tex]) => tex), ...prose.flatMap((each) => texIn(each))]);
    const { settings, view } = parseLink(step.link);
    for (const [name, [min, max]] of Object.entries(step.ranges ?? {}).filter(([name]) => name !== 'precision')) {
      const value = name in SETTINGS ? settings[name] : view[name];
      expect(value >= min && value <= max, name).toBe(true);
    }
  });

  test('reports in words on hostile settings', () => {
    for (const changes of HOSTILE) expectReadable(step, stateWith(step, small(changes)), changes);
  });

  test('reports in words on runs that fail before their first estimate', () => {
    const { evidence, moment } = stateWith(step, small('T=1'));
    const failure = { iteration: 1, message: 'ε_t rounds to zero' };
    const failed = { status: 'breakdown', failure, mse: [], matvecs: [], seconds: [], band: null, reach: null };
    const trials = [{ points: [], outcome: { status: 'breakdown', failure } }];
    const results = evidence.results.map((result) => ({ ...result, ...failed, trials }));
    expectReadable(step, { evidence: { ...evidence, results }, moment });
  });

  test('has one short sentence for presenter mode', () => {
    expect(step.brief).toMatch(/^\S.*[.?]$/);
    expect(step.brief.length).toBeLessThanOrEqual(step.text.length);
  });

  if (step.prediction)
    test('asks its prediction over another run or moment than the answer’s, and says why the answer is right', () => {
      const { setup, why } = step.prediction;
      const own = parseLink(step.link);
      const shown = setupOf(step.prediction, own);
      expect(parseLink(setup?.link ?? '', own)).toMatchObject({ faults: [], hints: [] });
      expect([writeLink(shown), setup?.panels ?? step.panels]).not.toEqual([writeLink(own), step.panels]);
      for (const { curves = [] } of setup?.panels ?? step.panels)
        expect(curves.filter((curve) => !(curve in shown.curves))).toEqual([]);
      // Its words are made only from the step's own run, and are read in the browser.
      expect(why).toBeTypeOf('function');
    });

  if (step.task)
    test('has a task that starts open, is met by its answer, and is not met by near misses', () => {
      const isDone = (changes) => {
        const { evidence, moment } = stateWith(step, changes);
        return step.task.check(evidence, moment).holds;
      };
      const { answer, misses } = TASKS[link];
      expect(['', ...misses, answer].filter(isDone)).toEqual([answer]);
      for (const name of new URLSearchParams(answer).keys()) expect(step.controls).toContain(name);
    });
});

test.each(LESSONS)('$id starts at step 1, uses each number once, and ends with a task', ({ id, steps }) => {
  const numbers = steps.map(({ number }) => number);
  expect(numbers[0]).toBe(1);
  expect(numbers.toSorted((a, b) => a - b)).toEqual(steps.map((_, i) => i + 1));
  expect(steps.at(-1).task).toBeDefined();
  expect(LESSONS.filter((other) => other.id === id)).toHaveLength(1);
});

test.each(LESSONS)(
  '$id ends with a recap, two exercises with answers, and its sources',
  ({ recap, exercises, sources }) => {
    const sentence = expect.stringMatching(/\w.*[.?$]$/s);
    expect(recap.length).toBeGreaterThanOrEqual(2);
    expect(recap).toEqual(recap.map(() => sentence));
    expect(exercises).toEqual(Array(2).fill({ question: sentence, answer: sentence }));
    expect(sources.length).toBeGreaterThan(0);
    expect(new Set(sources).size).toBe(sources.length);
  },
);

describe.each(RELEASED)('the released $link', ({ link, copied, title, retitled }) => {
  test('opens the same point, bare or as it was copied, and then with the same problem', () => {
    for (const { faults, view } of [openLink(link), openLink(copied)]) {
      expect(faults).toEqual([]);
      const step = STEPS.get(`lesson=${view.lesson}&step=${view.step}`);
      expect(step.title).toBe(retitled ?? title);
      expect(view.minuend).toBe(parseLink(step.link).view.minuend);
    }
    const { settings, curves } = parseLink(copied);
    expect(openLink(copied)).toMatchObject({ settings, curves });
  });
});

test.each([
  ['fp16', 'FP16 cannot hold'],
  ['fp32', 'has no correct digit'],
  ['fp64', 'has no correct digit'],
  ['mp64', 'the result, 1, is exact'],
])('(10¹⁶ + 1) − 10¹⁶ is computed in %s', (precision, said) => {
  const step = STEPS.get('lesson=cancellation&step=1');
  expect(step.check(stateWith(step, `precision=${precision}`).evidence).text).toContain(said);
});

test('the guide for lecturers links every lesson, and all its links open', () => {
  const links = readFileSync('docs/guides/lecturers.md', 'utf8').match(/\?lesson=[^\s`"]+/g);
  expect(links.flatMap((link) => openLink(link).faults)).toEqual([]);
  expect(new Set(links.map((link) => openLink(link).view.lesson))).toEqual(new Set(LESSONS.map(({ id }) => id)));
});
